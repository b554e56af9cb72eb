package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.report.Range;

/** Two straight lines that meet at a breakpoint, which is the parameter. */
final class BilinearEstimator extends RegressionEstimator {
    /** The candidates cut the range into this many steps. */
    private static final int STEPS = 40;

    @Override
    Basis basis(double start, double extent, double[] parameters) {
        return new Bilinear(start, extent, parameters);
    }

    @Override
    public String parameterName() {
        return "breakpoint";
    }

    @Override
    public double[] candidates(Range range, double[] bandwidths) {
        double step = range.width() / STEPS;
        return IntStream.range(1, STEPS)
                .mapToDouble(i -> range.min() + i * step)
                .toArray();
    }

    /** Eighths of a step to either side. */
    @Override
    public List<double[]> refinements(Range range, double[] best) {
        double step = range.width() / STEPS;
        return IntStream.rangeClosed(-7, 7)
                .filter(i -> i != 0)
                .mapToObj(i ->
                        Arrays.stream(best).map(value -> value + i * step / 8).toArray())
                .toList();
    }

    /** Across a node the mean counts as straight, which at the kink it is not. Many outputs make nodes expensive. */
    @Override
    public int leastNodes(Resolution resolution, int confounders, int outputs) {
        return resolution != Resolution.FINE ? 256 : outputs <= 32 ? 8192 : 2048;
    }

    /** 1, z and max(z − b, 0). A breakpoint beyond the range is moved to its end, where it leaves one straight line. */
    private record Bilinear(double start, double extent, double[] breakpoints) implements Basis {
        @Override
        public int size() {
            return 3;
        }

        @Override
        public int outputs() {
            return breakpoints.length;
        }

        @Override
        public double[] terms(int output, double z) {
            return new double[] {1, (z - start) / extent, hinge(output, z)};
        }

        @Override
        public double value(int output, double z, double[] coefficients) {
            return coefficients[0] + coefficients[1] * (z - start) / extent + coefficients[2] * hinge(output, z);
        }

        @Override
        public void penalise(int output, double rows, double[] normal) {}

        private double hinge(int output, double z) {
            double breakpoint = breakpoints[output];
            return z > breakpoint && breakpoint > start && breakpoint < start + extent ? (z - breakpoint) / extent : 0;
        }
    }
}
