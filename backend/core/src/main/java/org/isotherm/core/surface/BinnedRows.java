package org.isotherm.core.surface;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Vectors;

/**
 * How rows lie along one confounder, each shared linearly between the two nodes around it.
 *
 * @param nodes evenly spaced values, from the confounder's least to its greatest
 * @param counts the number of rows at each node
 */
public record BinnedRows(double[] nodes, double[] counts) {
    double extent() {
        return nodes[nodes.length - 1] - nodes[0];
    }

    /** The weight of one row at each node in a Gaussian-weighted average around a node. All rows' weights sum to 1. */
    double[] kernelWeights(int at, double bandwidth) {
        double step = extent() / (nodes.length - 1);
        double[] kernel = IntStream.range(0, nodes.length)
                .mapToDouble(node -> (node - at) * step / bandwidth)
                .map(u -> Math.exp(-0.5 * u * u))
                .toArray();
        return Vectors.scaled(1 / Vectors.dot(kernel, counts), kernel);
    }

    /** The confounder's mean under such weights. */
    double mean(double[] weights) {
        return nodes[0] + average(weights, z -> z - nodes[0]);
    }

    double variance(double[] weights) {
        double mean = mean(weights);
        return average(weights, z -> (z - mean) * (z - mean));
    }

    private double average(double[] weights, DoubleUnaryOperator value) {
        return IntStream.range(0, nodes.length)
                .mapToDouble(node -> weights[node] * counts[node] * value.applyAsDouble(nodes[node]))
                .sum();
    }
}
