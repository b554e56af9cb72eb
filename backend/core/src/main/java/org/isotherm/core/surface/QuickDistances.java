package org.isotherm.core.surface;

/**
 * The distances of the usual rows, which have all outputs and one confounder that is not in a gap. Rows are taken a
 * tile at a time and a step at a time, so that the look-ups of many rows are under way at once. It belongs to one
 * thread.
 */
public final class QuickDistances {
    private static final int TILE = 32;

    private final Surface surface;
    private final int padding;
    private final Place place = new Place(1);
    private final double[] points = new double[TILE];
    private final Table.Cells cells = new Table.Cells(TILE);
    private final double[][] residuals;

    QuickDistances(Surface surface) {
        this.surface = surface;
        padding = BlockedFactor.padding(surface.outputs);
        residuals = new double[TILE][padding + surface.outputs];
    }

    /**
     * Writes the squared distance of each row from {@code start} up to {@code end}, and whether it is extrapolated. The
     * distance of an unusual row is NaN, and is left to a {@link Probe}.
     *
     * @param outputs starts with a column for each output
     */
    public void of(double[] confounder, double[][] outputs, int start, int end, double[] d2, boolean[] extrapolated) {
        for (int from = start; from < end; from += TILE) {
            int count = Math.min(TILE, end - from);
            locate(confounder, from, count, d2, extrapolated);
            surface.mean.function().residuals(points, count, outputs, from, cells, residuals, padding);
            surface.blockedFactors.find(points, count, cells);
            solve(from, count, d2);
        }
    }

    private void locate(double[] confounder, int from, int count, double[] d2, boolean[] extrapolated) {
        LineSupport support = (LineSupport) surface.support;
        for (int i = 0; i < count; i++) {
            double value = confounder[from + i];
            boolean missing = Double.isNaN(value);
            extrapolated[from + i] = support.place(missing ? support.least() : value, place);
            points[i] = place.point[0];
            d2[from + i] = missing || place.share > 0 ? Double.NaN : 0;
        }
    }

    private void solve(int from, int count, double[] d2) {
        for (int i = 0; i < count; i++) {
            // A NaN that marks an unusual row stays.
            d2[from + i] +=
                    BlockedFactor.distance(cells.low()[i], cells.high()[i], cells.shares()[i], residuals[i], padding);
        }
    }
}
