package org.isotherm.core.surface;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.surface.DayWeights.Cluster;
import org.isotherm.core.surface.DayWeights.Day;

/**
 * One Gaussian kernel over the clusters of {@link DayWeights}. A cluster's weight is the kernel's integral over the
 * cluster's own Gaussian, which is a wider and lower Gaussian around its centre.
 */
final class DayKernel {
    /** A cluster has no weight beyond five of its widths. */
    private static final int REACH_SQUARED = 25;

    private static final int STEPS_PER_UNIT = 32;

    /** exp(−s / 2) along the squared distance s, to 3e-5. It is strict, so that all machines score alike. */
    private static final double[] GAUSSIAN = IntStream.rangeClosed(0, REACH_SQUARED * STEPS_PER_UNIT)
            .mapToDouble(step -> StrictMath.exp(-0.5 * step / STEPS_PER_UNIT))
            .toArray();

    private final double[] counts;
    /** For each day, the index after its last cluster. */
    private final int[] ends;

    private final double[] heights;
    /** By confounder and cluster. */
    private final double[][] centres;

    private final double[][] inverseWidths;

    /** The bandwidth must be finite. */
    DayKernel(List<Day> days, double bandwidth, double[] scales) {
        int size = days.stream().mapToInt(day -> day.clusters().size()).sum();
        counts = days.stream().mapToDouble(Day::count).toArray();
        ends = new int[days.size()];
        heights = new double[size];
        centres = new double[scales.length][size];
        inverseWidths = new double[scales.length][size];
        int i = 0;
        for (int day = 0; day < ends.length; day++) {
            for (Cluster cluster : days.get(day).clusters()) {
                heights[i] = cluster.rows();
                for (int c = 0; c < scales.length; c++) {
                    double width = bandwidth * scales[c];
                    double spread = cluster.deviations()[c] / width;
                    double widening = Math.sqrt(1 + spread * spread);
                    heights[i] /= widening;
                    centres[c][i] = cluster.centre()[c];
                    inverseWidths[c][i] = 1 / (width * widening);
                }
                i++;
            }
            ends[day] = i;
        }
    }

    /** (Σ W)² / Σ W² of the days' summed weights W around a point; at least 1. */
    double effectiveDays(double[] z) {
        double[] distances = new double[heights.length];
        for (int c = 0; c < z.length; c++) {
            addSquares(z[c], centres[c], inverseWidths[c], distances);
        }
        double sum = 0;
        double squares = 0;
        for (int day = 0, i = 0; day < ends.length; day++) {
            double weight = 0;
            for (; i < ends[day]; i++) {
                if (distances[i] < REACH_SQUARED) {
                    weight += heights[i] * gaussian(distances[i]);
                }
            }
            sum += counts[day] * weight;
            squares += counts[day] * weight * weight;
        }
        return squares > 0 ? Math.max(1, sum * sum / squares) : 1;
    }

    private static void addSquares(double value, double[] centres, double[] inverseWidths, double[] distances) {
        for (int i = 0; i < distances.length; i++) {
            double u = (value - centres[i]) * inverseWidths[i];
            distances[i] += u * u;
        }
    }

    private static double gaussian(double squaredDistance) {
        double position = squaredDistance * STEPS_PER_UNIT;
        int step = (int) position;
        return GAUSSIAN[step] + (position - step) * (GAUSSIAN[step + 1] - GAUSSIAN[step]);
    }
}
