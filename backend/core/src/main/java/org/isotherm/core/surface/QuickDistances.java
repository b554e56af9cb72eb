package org.isotherm.core.surface;

import org.jspecify.annotations.Nullable;

/**
 * The distances of the usual rows, which have all outputs and one confounder that is neither in a gap nor where the mean is continued. Rows are taken a
 * tile at a time and a step at a time, so that the look-ups of many rows are under way at once. It belongs to one
 * thread.
 */
public final class QuickDistances {
    private static final int TILE = 32;

    private final Surface surface;
    private final @Nullable LatticeTable meanTable;
    private final Placement place = new Placement(1);
    private final double[] points = new double[TILE];
    private final double[] squares = new double[TILE];
    private final double[][] residuals;

    /** Each row's nodes in the table of the step at hand, and its share of the way from one to the other. */
    private final double[][] below = new double[TILE][];

    private final double[][] above = new double[TILE][];
    private final double[] shares = new double[TILE];

    QuickDistances(Surface surface) {
        this.surface = surface;
        meanTable = surface.mean.function() instanceof KernelMean kernel ? kernel.line() : null;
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
            locate(confounder, from, count, extrapolated);
            findMeans(count);
            subtract(outputs, from, count);
            surface.blockedFactors.nodes(points, count, below, null, shares);
            BlockedFactor.addDistances(below, shares, residuals, count, squares);
            System.arraycopy(squares, 0, d2, from, count);
        }
    }

    private void locate(double[] confounder, int from, int count, boolean[] extrapolated) {
        LineSupport support = (LineSupport) surface.support;
        for (int i = 0; i < count; i++) {
            double value = confounder[from + i];
            boolean missing = Double.isNaN(value);
            extrapolated[from + i] = support.place(missing ? support.least() : value, place);
            points[i] = place.point[0];
            boolean continued = extrapolated[from + i] && surface.extrapolation != null;
            squares[i] = missing || continued || place.share > 0 ? Double.NaN : 0;
        }
    }

    private void findMeans(int count) {
        if (meanTable != null) {
            meanTable.nodes(points, count, below, above, shares);
            return;
        }
        for (int i = 0; i < count; i++) {
            place.point[0] = points[i];
            surface.mean.function().at(place.point, residuals[i]);
            below[i] = residuals[i];
            above[i] = residuals[i];
            shares[i] = 0;
        }
    }

    /** Two outputs share a loop; of an odd number the last is simply done twice. */
    private void subtract(double[][] outputs, int from, int count) {
        for (int j = 0; j < surface.outputs; j += 2) {
            int k = Math.min(j + 1, surface.outputs - 1);
            double[] first = outputs[j];
            double[] second = outputs[k];
            for (int i = 0; i < count; i++) {
                double[] low = below[i];
                double[] high = above[i];
                double one = first[from + i] - (low[j] + shares[i] * (high[j] - low[j]));
                double other = second[from + i] - (low[k] + shares[i] * (high[k] - low[k]));
                residuals[i][j] = one;
                residuals[i][k] = other;
            }
        }
    }
}
