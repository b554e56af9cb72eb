package org.isotherm.core.numeric;

import java.util.Arrays;

/** Symmetric and lower triangular matrices, packed row by row: entry (j, k) with k ≤ j is at j (j + 1) / 2 + k. */
public final class Triangle {
    private Triangle() {}

    /** The number of entries of a matrix with this many rows, and so the index at which the next row would start. */
    public static int size(int rows) {
        return rows * (rows + 1) / 2;
    }

    public static int index(int j, int k) {
        return j >= k ? size(j) + k : size(k) + j;
    }

    /**
     * The Cholesky factor. Each pivot is judged against its own diagonal entry, which is the same as factoring the
     * correlation matrix, so units play no part. A row whose pivot fails gets a zero column.
     *
     * @param tolerance the least share of a variance that the earlier rows must leave unexplained
     * @return the first row whose pivot failed, or -1
     */
    public static int factor(double[] matrix, int rows, double tolerance, double[] factor) {
        int failed = -1;
        for (int j = 0; j < rows; j++) {
            double pivot = eliminate(matrix, j, factor);
            boolean sound = pivot > tolerance * matrix[index(j, j)] && pivot > 0;
            factor[index(j, j)] = sound ? Math.sqrt(pivot) : 0;
            if (!sound && failed < 0) {
                failed = j;
            }
        }
        return failed;
    }

    /** Fills row j of the factor but for its diagonal entry, and returns the square of that. */
    static double eliminate(double[] matrix, int j, double[] factor) {
        int row = size(j);
        double pivot = matrix[row + j];
        for (int k = 0, other = 0; k < j; k++, other += k) {
            double sum = matrix[row + k];
            for (int i = 0; i < k; i++) {
                sum -= factor[row + i] * factor[other + i];
            }
            double entry = factor[other + k] == 0 ? 0 : sum / factor[other + k];
            factor[row + k] = entry;
            pivot -= entry * entry;
        }
        return pivot;
    }

    /** Replaces b by L⁻¹ b and returns its squared length. The entry of a zero column becomes 0. */
    public static double solve(double[] factor, int rows, double[] b) {
        double squares = 0;
        int j = 0;
        for (; j < rows % 4; j++) {
            int row = size(j);
            double sum = b[j] - (j > 0 ? factor[row] * b[0] : 0) - (j > 1 ? factor[row + 1] * b[1] : 0);
            b[j] = over(sum, factor[row + j]);
            squares += b[j] * b[j];
        }
        // Four rows at a time make few loops, whose starts would otherwise cost more than their steps.
        for (; j < rows; j += 4) {
            int row0 = size(j);
            int row1 = row0 + j + 1;
            int row2 = row1 + j + 2;
            int row3 = row2 + j + 3;
            double b0 = b[j];
            double b1 = b[j + 1];
            double b2 = b[j + 2];
            double b3 = b[j + 3];
            for (int k = 0; k < j; k++) {
                b0 -= factor[row0 + k] * b[k];
                b1 -= factor[row1 + k] * b[k];
                b2 -= factor[row2 + k] * b[k];
                b3 -= factor[row3 + k] * b[k];
            }
            b0 = over(b0, factor[row0 + j]);
            b1 = over(b1 - factor[row1 + j] * b0, factor[row1 + j + 1]);
            b2 = over(b2 - factor[row2 + j] * b0 - factor[row2 + j + 1] * b1, factor[row2 + j + 2]);
            b3 -= factor[row3 + j] * b0 + factor[row3 + j + 1] * b1;
            b3 = over(b3 - factor[row3 + j + 2] * b2, factor[row3 + j + 3]);
            b[j] = b0;
            b[j + 1] = b1;
            b[j + 2] = b2;
            b[j + 3] = b3;
            squares += (b0 * b0 + b1 * b1) + (b2 * b2 + b3 * b3);
        }
        return squares;
    }

    /** A reciprocal does not wait for the solution, as a division would. */
    private static double over(double value, double pivot) {
        return pivot == 0 ? 0 : value * (1 / pivot);
    }

    /** Replaces b by L⁻ᵀ b. The entry of a zero column becomes 0. */
    public static void solveTransposed(double[] factor, int rows, double[] b) {
        for (int j = rows - 1; j >= 0; j--) {
            int row = size(j);
            double value = factor[row + j] == 0 ? 0 : b[j] / factor[row + j];
            b[j] = value;
            for (int k = 0; k < j; k++) {
                b[k] -= factor[row + k] * value;
            }
        }
    }

    /** Writes L⁻¹, which is lower triangular too. */
    public static void invert(double[] factor, int rows, double[] inverse) {
        for (int j = 0, row = 0; j < rows; j++, row += j) {
            double reciprocal = 1 / factor[row + j];
            for (int k = 0; k < j; k++) {
                double sum = 0;
                for (int i = k, at = size(k) + k; i < j; i++, at += i) {
                    sum += factor[row + i] * inverse[at];
                }
                inverse[row + k] = -sum * reciprocal;
            }
            inverse[row + j] = reciprocal;
        }
    }

    /** Entry (j, k) of L Lᵀ. */
    public static double product(double[] factor, int j, int k) {
        int first = size(j);
        int second = size(k);
        double sum = 0;
        for (int i = Math.min(j, k); i >= 0; i--) {
            sum += factor[first + i] * factor[second + i];
        }
        return sum;
    }

    /** L Lᵀ. */
    public static double[] square(double[] factor, int rows) {
        double[] matrix = new double[size(rows)];
        for (int j = 0, at = 0; j < rows; j++) {
            for (int k = 0; k <= j; k++) {
                matrix[at++] = product(factor, j, k);
            }
        }
        return matrix;
    }

    /** Adds weight · v vᵀ. */
    public static void addOuter(double[] matrix, int rows, double weight, double[] v) {
        for (int j = 0, row = 0; j < rows; j++, row += j) {
            double scaled = weight * v[j];
            for (int k = 0; k <= j; k++) {
                matrix[row + k] += scaled * v[k];
            }
        }
    }

    /** Turns L into the factor of L Lᵀ + v vᵀ by Givens rotations, which are stable however long v is. Overwrites v. */
    public static void update(double[] factor, int rows, double[] v) {
        for (int k = 0; k < rows; k++) {
            double pivot = factor[index(k, k)];
            double length = Math.sqrt(pivot * pivot + v[k] * v[k]);
            double cosine = pivot / length;
            double sine = v[k] / length;
            factor[index(k, k)] = length;
            for (int j = k + 1, at = index(j, k); j < rows; j++, at += j) {
                double entry = factor[at];
                factor[at] = cosine * entry + sine * v[j];
                v[j] = cosine * v[j] - sine * entry;
            }
        }
    }

    /** The logarithm of the determinant of L Lᵀ. */
    public static double logDeterminant(double[] factor, int rows) {
        double logarithm = 0;
        double product = 1;
        for (int j = 0; j < rows; j++) {
            product *= factor[index(j, j)];
            // One logarithm serves many entries, as long as their product stays far from overflow and underflow.
            if (product > 1e100 || product < 1e-100) {
                logarithm += Math.log(product);
                product = 1;
            }
        }
        return 2 * (logarithm + Math.log(product));
    }

    /** A symmetric matrix in full. */
    public static double[][] unpack(double[] matrix, int rows) {
        double[][] full = new double[rows][rows];
        for (int j = 0; j < rows; j++) {
            for (int k = 0; k < rows; k++) {
                full[j][k] = matrix[index(j, k)];
            }
        }
        return full;
    }

    /** The inverse of a positive definite matrix; of any other it is not finite. */
    public static double[] inverse(double[] matrix, int rows) {
        double[] factor = new double[matrix.length];
        factor(matrix, rows, 0, factor);
        double[] lower = new double[matrix.length];
        invert(factor, rows, lower);
        double[] inverse = new double[matrix.length];
        for (int j = 0; j < rows; j++) {
            addOuter(inverse, j + 1, 1, Arrays.copyOfRange(lower, size(j), size(j + 1)));
        }
        return inverse;
    }

    /** The entries of some rows in the same columns. */
    public static double[] select(double[] matrix, int[] rows) {
        double[] part = new double[size(rows.length)];
        for (int j = 0, at = 0; j < rows.length; j++) {
            for (int k = 0; k <= j; k++) {
                part[at++] = matrix[index(rows[j], rows[k])];
            }
        }
        return part;
    }
}
