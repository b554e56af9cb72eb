package org.isotherm.core.regression;

import java.util.Arrays;
import org.isotherm.core.numeric.Triangle;

/**
 * Ridge regression from a Gram matrix: the packed sums of products of the regressors, followed by the responses. The
 * first regressor is 1, so the matrix starts with the number of rows.
 */
final class RidgeSolver {
    private static final double DEPENDENT = 1e-12;

    private final double[] gram;
    private final int size;
    private final double[] factor;

    /** Minimises the mean squared error plus each coefficient's square times its penalty. */
    RidgeSolver(double[] gram, double[] penalties) {
        this.gram = gram;
        size = penalties.length;
        double[] normal = Arrays.copyOf(gram, Triangle.size(size));
        for (int k = 0; k < size; k++) {
            normal[Triangle.index(k, k)] += gram[0] * penalties[k];
        }
        factor = new double[normal.length];
        Triangle.factor(normal, size, DEPENDENT, factor);
    }

    /** The coefficients of a response, which count from 0. */
    double[] coefficients(int response) {
        int row = Triangle.size(size + response);
        return solve(Arrays.copyOfRange(gram, row, row + size));
    }

    /** The coefficients by which the first {@code count} regressors alone best follow a combination of all. */
    double[] projection(double[] combination, int count) {
        double[] products = new double[count];
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < size; k++) {
                products[j] += gram[Triangle.index(j, k)] * combination[k];
            }
        }
        return solve(products);
    }

    /** A response's sum of squared errors in the rows of a Gram matrix. */
    static double squaredError(double[] gram, int response, double[] coefficients) {
        int size = coefficients.length;
        double sum = gram[Triangle.index(size + response, size + response)];
        for (int j = 0, row = 0; j < size; j++, row += j) {
            double mixed = -gram[Triangle.index(size + response, j)];
            for (int k = 0; k < j; k++) {
                mixed += gram[row + k] * coefficients[k];
            }
            sum += coefficients[j] * (2 * mixed + gram[row + j] * coefficients[j]);
        }
        return sum;
    }

    private double[] solve(double[] right) {
        Triangle.solve(factor, right.length, right);
        Triangle.solveTransposed(factor, right.length, right);
        return right;
    }
}
