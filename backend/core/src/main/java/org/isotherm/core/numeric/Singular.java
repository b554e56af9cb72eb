package org.isotherm.core.numeric;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The singular value decomposition U diag(s) Vᵀ of a Cholesky factor whose rows were divided by scales. The squares of
 * s are the eigenvalues of the scaled covariance, and the small ones keep twice the digits that its own
 * eigendecomposition would leave them.
 *
 * @param values s, falling
 * @param left the columns of U, one to a row
 * @param right the columns of V, one to a row
 */
public record Singular(double[] values, double[][] left, double[][] right) {
    public static Singular of(double[] factor, double[] scales) {
        int size = scales.length;
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k <= j; k++) {
                matrix.set(j, k, factor[Triangle.index(j, k)] / scales[j]);
            }
        }
        double largest = CommonOps_DDRM.elementMaxAbs(matrix);
        CommonOps_DDRM.divide(matrix, largest);
        var svd = DecompositionFactory_DDRM.svd(size, size, true, true, false);
        if (!svd.decompose(matrix)) {
            throw new ArithmeticException("The singular value decomposition did not converge.");
        }
        double[] found = svd.getSingularValues();
        int[] order = IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -found[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Singular(
                Vectors.scaled(largest, Vectors.select(found, order)),
                columns(svd.getU(null, false), order),
                columns(svd.getV(null, false), order));
    }

    /** U Vᵀ row by row. With the standard deviations as scales, it turns L⁻¹ r into R^(-1/2) D⁻¹ r. */
    public double[] rotation() {
        int size = values.length;
        double[] rotation = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    rotation[j * size + k] += left[i][j] * right[i][k];
                }
            }
        }
        return rotation;
    }

    /** Writes a {@link #rotation()} times a vector. */
    public static void rotate(double[] rotation, double[] vector, double[] result) {
        int size = result.length;
        // Two rows at a time share their loop; of an odd number the last is done twice.
        for (int j = 0; j < size; j += 2) {
            int next = Math.min(j + 1, size - 1);
            double one = 0;
            double other = 0;
            for (int k = 0; k < size; k++) {
                one += rotation[j * size + k] * vector[k];
                other += rotation[next * size + k] * vector[k];
            }
            result[j] = one;
            result[next] = other;
        }
    }

    private static double[][] columns(DMatrixRMaj matrix, int[] order) {
        double[][] columns = new double[order.length][order.length];
        for (int i = 0; i < order.length; i++) {
            for (int j = 0; j < order.length; j++) {
                columns[i][j] = matrix.get(j, order[i]);
            }
        }
        return columns;
    }
}
