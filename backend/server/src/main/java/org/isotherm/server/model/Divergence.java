package org.isotherm.server.model;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.isotherm.server.web.ApiException;

/**
 * The symmetric Kullback-Leibler divergence of two normal distributions, KL(a‖b) + KL(b‖a). With δ the difference of
 * the means, it is ½ tr(Σa⁻¹ (Σb + δδᵀ)) + ½ tr(Σb⁻¹ (Σa + δδᵀ)) − p: the average rise in d² when each model
 * scores the other's rows.
 */
final class Divergence {
    private Divergence() {}

    static double between(double[] meanA, double[][] covarianceA, double[] meanB, double[][] covarianceB) {
        double sum = expectedDistance(meanA, covarianceA, meanB, covarianceB)
                + expectedDistance(meanB, covarianceB, meanA, covarianceA);
        return Math.max(0, sum / 2 - meanA.length);
    }

    /** The mean d² that the judge gives to the other's rows, worked out in units of its standard deviations. */
    private static double expectedDistance(double[] mean, double[][] judge, double[] otherMean, double[][] other) {
        int p = mean.length;
        DMatrixRMaj correlation = new DMatrixRMaj(p, p);
        DMatrixRMaj moments = new DMatrixRMaj(p, p);
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < p; k++) {
                double scale = Math.sqrt(judge[j][j]) * Math.sqrt(judge[k][k]);
                correlation.set(j, k, judge[j][k] / scale);
                moments.set(j, k, (other[j][k] + (otherMean[j] - mean[j]) * (otherMean[k] - mean[k])) / scale);
            }
        }
        DMatrixRMaj solved = new DMatrixRMaj(p, p);
        if (!CommonOps_DDRM.solveSPD(correlation, moments, solved)) {
            throw ApiException.unusable("A covariance is too close to singular for the models to be compared.");
        }
        return CommonOps_DDRM.trace(solved);
    }
}
