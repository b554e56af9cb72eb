package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.sums.NodeSums;

/**
 * The value at z of a plane fitted to the rows by least squares with Gaussian weights. Unlike the kernel mean it has no
 * bias at the ends of the range. Where the weighted confounders hardly vary, it turns into the kernel mean.
 */
final class LocalLinearEstimator extends MeanEstimator {
    @Override
    public MeanFunction fit(NodeSums sums, Frame frame, double[] parameters) {
        return KernelMean.fit(sums, frame, true, parameters);
    }

    @Override
    MeanFunction read(Decoder in, Frame frame, double[] parameters) {
        return KernelMean.read(in, frame, true, parameters);
    }

    @Override
    public double[] weights(BinnedRows rows, int at, double parameter, double scale) {
        double bandwidth = scale * parameter;
        double[] even = rows.kernelWeights(at, Double.POSITIVE_INFINITY);
        double deviation = LocalFit.deviation(rows.variance(even), 1, rows.extent());
        double[] weights = rows.kernelWeights(at, bandwidth);
        double[] z = rows.nodes();
        double mean = rows.mean(weights);
        double pull = (z[at] - mean) * LocalFit.fadingReciprocal(rows.variance(weights), bandwidth, deviation);
        Arrays.setAll(weights, node -> weights[node] * (1 + pull * (z[node] - mean)));
        return weights;
    }

    @Override
    public double bandwidth(double parameter) {
        return parameter;
    }
}
