package org.isotherm.core.surface;

import java.math.BigDecimal;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.report.Range;

/** A penalised cubic spline. The parameter is the weight of the roughness penalty per row. */
final class SplineEstimator extends RegressionEstimator {
    @Override
    Basis basis(double start, double extent, double[] parameters) {
        return new Spline(start, extent, parameters);
    }

    @Override
    public String parameterName() {
        return "penalty";
    }

    /** From 1e-8 to 1e3 in steps of √10, to three digits. */
    @Override
    public double[] candidates(Range range, double[] bandwidths) {
        return IntStream.rangeClosed(-16, 6)
                .mapToDouble(step -> BigDecimal.valueOf(step % 2 == 0 ? 1 : 3.16)
                        .scaleByPowerOfTen(Math.floorDiv(step, 2))
                        .doubleValue())
                .toArray();
    }

    @Override
    public int leastNodes(Resolution resolution, int confounders, int outputs) {
        return resolution == Resolution.FINE ? 2048 : 256;
    }

    /**
     * Cubic B-splines on equal segments, with a penalty on their coefficients' second differences (Eilers and Marx).
     */
    private record Spline(double start, double extent, double[] penalties) implements Basis {
        private static final int SEGMENTS = 32;

        @Override
        public int size() {
            return SEGMENTS + 3;
        }

        @Override
        public int outputs() {
            return penalties.length;
        }

        @Override
        public double[] terms(int output, double z) {
            double position = (z - start) / extent * SEGMENTS;
            int segment = segment(position);
            double[] terms = new double[size()];
            for (int i = 0; i < 4; i++) {
                terms[segment + i] = piece(i, position - segment);
            }
            return terms;
        }

        @Override
        public double value(int output, double z, double[] coefficients) {
            double position = (z - start) / extent * SEGMENTS;
            int segment = segment(position);
            double sum = 0;
            for (int i = 0; i < 4; i++) {
                sum += coefficients[segment + i] * piece(i, position - segment);
            }
            return sum;
        }

        @Override
        public void penalise(int output, double rows, double[] normal) {
            double[] difference = {1, -2, 1};
            for (int first = 0; first + 2 < size(); first++) {
                for (int j = 0; j < 3; j++) {
                    for (int k = 0; k <= j; k++) {
                        normal[Triangle.index(first + j, first + k)] +=
                                rows * penalties[output] * difference[j] * difference[k];
                    }
                }
            }
        }

        private static int segment(double position) {
            return Math.max(0, Math.min(SEGMENTS - 1, (int) position));
        }

        private static double piece(int index, double t) {
            double s = index < 2 ? 1 - t : t;
            return index == 0 || index == 3 ? s * s * s / 6 : (1 + 3 * s * (1 + s * (1 - s))) / 6;
        }
    }
}
