package org.isotherm.core.surface;

/**
 * The distances of the usual rows, which have all outputs and one confounder that is not in a gap. Rows are taken a
 * tile at a time and a step at a time, so that the look-ups of many rows are under way at once. It belongs to one
 * thread.
 */
public final class QuickDistances {
    private static final int TILE = 32;

    private final Surface surface;
    private final Place place = new Place(1);
    private final double[] positions = new double[TILE];
    private final double[][] residuals;

    QuickDistances(Surface surface) {
        this.surface = surface;
        residuals = new double[TILE][surface.outputs];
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
            subtract(outputs, from, count);
            solve(from, count, d2);
        }
    }

    private void locate(double[] confounder, int from, int count, double[] d2, boolean[] extrapolated) {
        LineSupport support = (LineSupport) surface.support;
        for (int i = 0; i < count; i++) {
            double value = confounder[from + i];
            boolean missing = Double.isNaN(value);
            extrapolated[from + i] = support.place(missing ? support.least() : value, place);
            positions[i] = surface.blockedFactors.position(place.point[0]);
            surface.mean.function().at(place.point, residuals[i]);
            d2[from + i] = missing || place.share > 0 ? Double.NaN : 0;
        }
    }

    /** Turns means into residuals. Two outputs share a loop; of an odd number the last is simply done twice. */
    private void subtract(double[][] outputs, int from, int count) {
        for (int j = 0; j < surface.outputs; j += 2) {
            int k = Math.min(j + 1, surface.outputs - 1);
            double[] first = outputs[j];
            double[] second = outputs[k];
            for (int i = 0; i < count; i++) {
                double[] row = residuals[i];
                double one = first[from + i] - row[j];
                double other = second[from + i] - row[k];
                row[j] = one;
                row[k] = other;
            }
        }
    }

    private void solve(int from, int count, double[] d2) {
        for (int i = 0; i < count; i++) {
            int index = (int) positions[i];
            // A NaN that marks an unusual row stays.
            d2[from + i] +=
                    BlockedFactor.distance(surface.blockedFactors.node(index), positions[i] - index, residuals[i]);
        }
    }
}
