package org.isotherm.server.model;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.model.Estimate;

/** The mean, covariance and correlation of some or all of a model's outputs at one point. */
record EstimateView(
        String model,
        double[] at,
        List<String> outputs,
        double[] mean,
        double[][] covariance,
        double[][] correlation,
        double effectiveRows,
        boolean extrapolated,
        boolean repaired) {

    static EstimateView of(StoredModel stored, List<String> outputs, double[] at, boolean raw) {
        Estimate estimate =
                raw ? stored.model().rawEstimate(at) : stored.model().estimate(at);
        int[] kept =
                outputs.stream().mapToInt(stored.model().outputs()::indexOf).toArray();
        return new EstimateView(
                stored.id(),
                at,
                outputs,
                pick(estimate.mean(), kept),
                pick(estimate.covariance(), kept),
                pick(estimate.correlation(), kept),
                estimate.effectiveRows(),
                estimate.extrapolated(),
                estimate.repaired());
    }

    private static double[] pick(double[] values, int[] kept) {
        return Arrays.stream(kept).mapToDouble(j -> values[j]).toArray();
    }

    private static double[][] pick(double[][] matrix, int[] kept) {
        return Arrays.stream(kept).mapToObj(j -> pick(matrix[j], kept)).toArray(double[][]::new);
    }
}
