package org.isotherm.core.surface;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.isotherm.core.numeric.Triangle;

/**
 * Repairs a pairwise estimate S, which is often not positive definite, by blending it towards the one-bandwidth
 * estimate G. Clipping its eigenvalues instead would leave directions of almost no variance, in which every healthy row
 * alarms.
 */
final class PairwiseBlend {
    private static final double FLOOR = 0.5;

    private PairwiseBlend() {}

    /** G's smallest share in a blend with S that has at least half G's variance in every direction. Takes G's factor. */
    static double share(double[] pairwise, double[] factor, int outputs) {
        double[][] half = Triangle.unpack(pairwise, outputs);
        for (double[] row : half) {
            Triangle.solve(factor, outputs, row);
        }
        DMatrixRMaj relative = new DMatrixRMaj(outputs, outputs);
        double[] column = new double[outputs];
        for (int k = 0; k < outputs; k++) {
            for (int j = 0; j < outputs; j++) {
                column[j] = half[j][k];
            }
            Triangle.solve(factor, outputs, column);
            for (int j = 0; j <= k; j++) {
                relative.set(j, k, column[j]);
                relative.set(k, j, column[j]);
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(outputs, false, true);
        if (!eigen.decompose(relative)) {
            return 1;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < outputs; i++) {
            least = Math.min(least, eigen.getEigenvalue(i).real);
        }
        return least >= FLOOR ? 0 : (FLOOR - least) / (1 - least);
    }
}
