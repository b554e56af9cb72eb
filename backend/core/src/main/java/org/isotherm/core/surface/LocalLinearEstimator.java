package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.stream.IntStream;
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
        double[] counts = rows.counts();
        double[] weights = rows.kernelWeights(at, scale * parameter);
        double mean = IntStream.range(0, counts.length)
                .mapToDouble(node -> weights[node] * counts[node] * node)
                .sum();
        double variance = IntStream.range(0, counts.length)
                .mapToDouble(node -> weights[node] * counts[node] * (node - mean) * (node - mean))
                .sum();
        // Rows within a node of each other have one value of the confounder, and show no slope.
        if (variance > 1) {
            Arrays.setAll(weights, node -> weights[node] * (1 + (at - mean) * (node - mean) / variance));
        }
        return weights;
    }

    @Override
    public double bandwidth(double parameter) {
        return parameter;
    }
}
