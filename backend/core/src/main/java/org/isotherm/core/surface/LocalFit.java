package org.isotherm.core.surface;

import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Moments;

/**
 * A Gaussian-weighted constant (Neumann et al. 2025, Eq. (2)) or plane for some outputs, from weighted sums of their
 * values x and, for a plane, of z, z zᵀ and z x.
 *
 * @param slopes the number of confounders for a plane, and 0 for a constant
 * @param centre what is subtracted from each row first: its confounders' and outputs' overall means
 * @param deviations the confounders' overall standard deviations
 */
record LocalFit(int slopes, double[] centre, double[] deviations, int[] outputs) {
    /** A slope fades where the weighted variance of z is below this share of the squared bandwidth. */
    private static final double FADE = 1e-4;

    /** A confounder's overall standard deviation as the slope rule takes it: at least a thousandth of its range. */
    static double deviation(double squares, double weight, double extent) {
        return Math.max(Math.sqrt(Math.max(0, squares) / weight), 1e-3 * extent);
    }

    /**
     * The slope rule: 1 / variance, for the weighted variance of a confounder. Where that is too small to show a slope,
     * the result falls to 0 with it instead of growing.
     */
    static double fadingReciprocal(double variance, double bandwidth, double deviation) {
        double unit = Math.min(bandwidth, deviation);
        double pivot = Math.max(0, variance);
        double bounded = Math.max(pivot, FADE * unit * unit);
        return pivot / bounded / bounded;
    }

    /** The number of sums. */
    int width() {
        return (1 + slopes) * outputs.length + slopes + Triangle.size(slopes);
    }

    /** A node's sums: for each term of 1 and z its products with x, then z, then z zᵀ. */
    double[] sums(Moments node) {
        int d = deviations.length;
        double[] sums = new double[width()];
        int at = 0;
        for (int output : outputs) {
            sums[at++] = node.weight() * (node.mean()[d + output] - centre[d + output]);
        }
        for (int c = 0; c < slopes; c++) {
            for (int output : outputs) {
                sums[at++] = product(node, c, d + output);
            }
        }
        for (int c = 0; c < slopes; c++) {
            sums[at++] = node.weight() * (node.mean()[c] - centre[c]);
        }
        for (int c = 0; c < slopes; c++) {
            for (int k = 0; k <= c; k++) {
                sums[at++] = product(node, c, k);
            }
        }
        return sums;
    }

    /** The mean of each output at a point, and then the leverage that a row at the point has on it. */
    double[] at(Smoother smoother, double[] scales, double[] z) {
        Smoother.Sum sum = smoother.values(z);
        double[] means = Vectors.scaled(1 / sum.weight(), sum.values());
        int count = outputs.length;
        int first = (1 + slopes) * count;
        double[] offset = new double[slopes];
        double[] covariance = new double[Triangle.size(slopes)];
        for (int c = 0; c < slopes; c++) {
            offset[c] = z[c] - centre[c] - means[first + c];
            for (int k = 0; k <= c; k++) {
                int entry = Triangle.index(c, k);
                covariance[entry] = means[first + slopes + entry] - means[first + c] * means[first + k];
            }
        }
        double[] pull = solveFading(covariance, offset, smoother.bandwidth(), scales);
        double[] result = new double[count + 1];
        for (int j = 0; j < count; j++) {
            double mean = means[j];
            for (int c = 0; c < slopes; c++) {
                mean += pull[c] * (means[(1 + c) * count + j] - means[first + c] * means[j]);
            }
            result[j] = centre[deviations.length + outputs[j]] + mean;
        }
        result[count] = (1 + Vectors.dot(pull, offset)) / sum.weight();
        return result;
    }

    /** Solves by elimination, with the slope rule for each pivot. */
    private double[] solveFading(double[] matrix, double[] right, double bandwidth, double[] scales) {
        double[] solution = right.clone();
        double[] reciprocals = new double[slopes];
        for (int c = 0; c < slopes; c++) {
            reciprocals[c] = fadingReciprocal(matrix[Triangle.index(c, c)], bandwidth * scales[c], deviations[c]);
            for (int j = c + 1; j < slopes; j++) {
                double multiple = matrix[Triangle.index(j, c)] * reciprocals[c];
                solution[j] -= multiple * solution[c];
                for (int k = c + 1; k <= j; k++) {
                    matrix[Triangle.index(j, k)] -= multiple * matrix[Triangle.index(k, c)];
                }
            }
        }
        for (int c = slopes - 1; c >= 0; c--) {
            for (int j = c + 1; j < slopes; j++) {
                solution[c] -= matrix[Triangle.index(j, c)] * solution[j];
            }
            solution[c] *= reciprocals[c];
        }
        return solution;
    }

    private double product(Moments node, int j, int k) {
        return node.product(j, k) + node.weight() * (node.mean()[j] - centre[j]) * (node.mean()[k] - centre[k]);
    }
}
