package org.isotherm.core.surface;

import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.settings.MeanSettings;

/** The terms of a least-squares mean over one confounder, which may differ from output to output. */
public sealed interface Basis {
    static Basis of(MeanSettings.Method method, Frame frame, double[] parameters) {
        return method == MeanSettings.Method.BILINEAR
                ? new Bilinear(frame.least()[0], frame.extents()[0], parameters)
                : new Spline(frame.least()[0], frame.extents()[0], parameters);
    }

    int size();

    int outputs();

    /** The value of each term. */
    double[] terms(int output, double z);

    /** The sum of the terms times their coefficients. */
    double value(int output, double z, double[] coefficients);

    /** Adds the roughness penalty of this many rows to the normal equations. */
    void penalise(int output, double rows, double[] normal);

    /** 1, z and max(z − b, 0). A breakpoint beyond the range is moved to its end, where it leaves one straight line. */
    record Bilinear(double start, double extent, double[] breakpoints) implements Basis {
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

    /**
     * Cubic B-splines on equal segments, with a penalty on their coefficients' second differences (Eilers and Marx).
     */
    record Spline(double start, double extent, double[] penalties) implements Basis {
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
