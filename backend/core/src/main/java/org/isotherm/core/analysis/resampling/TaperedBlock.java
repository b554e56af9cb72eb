package org.isotherm.core.analysis.resampling;

import java.util.Arrays;
import org.isotherm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The sums of the rows around one border between blocks, weighted by a triangle that reaches across both blocks: a
 * window.
 *
 * @param rows by node
 * @param residuals by output and node
 * @param weights the denominator of Neumann et al. 2025, Eq. (1), by point and kernel
 * @param products its numerator, by point and entry
 */
record TaperedBlock(double[] rows, double[][] residuals, double[][] weights, double[][] products) {
    /** Gathers the rows of one window after another. */
    static final class Builder {
        private final SumLayout layout;
        /** For each node: the rows, the residuals and then the products. */
        private final double[][] sums;

        Builder(SumLayout layout) {
            this.layout = layout;
            sums = new double[layout.nodes().steps() + 1]
                    [1 + layout.outputs().length + layout.entries().size()];
        }

        /** {@code terms} are a row's 1, its residuals, and their products in the order of the layout's entries. */
        void add(int node, double share, double[] terms) {
            Vectors.add(sums[node], share, terms);
        }

        /** Smooths the sums to the points, and starts anew. Null if there were no rows. */
        @Nullable
        TaperedBlock finish() {
            if (Arrays.stream(sums).allMatch(ofNode -> ofNode[0] == 0)) {
                return null;
            }
            int points = layout.points().steps() + 1;
            TaperedBlock window = new TaperedBlock(
                    new double[sums.length],
                    new double[layout.outputs().length][sums.length],
                    new double[points][layout.kernels().size()],
                    new double[points][layout.entries().size()]);
            int[] kernelOf =
                    layout.entries().stream().mapToInt(SumLayout.Entry::kernel).toArray();
            for (int node = 0; node < sums.length; node++) {
                if (sums[node][0] != 0) {
                    smooth(node, kernelOf, window);
                    Arrays.fill(sums[node], 0);
                }
            }
            return window;
        }

        private void smooth(int node, int[] kernelOf, TaperedBlock window) {
            double[] ofNode = sums[node];
            int outputs = window.residuals().length;
            window.rows()[node] = ofNode[0];
            for (int j = 0; j < outputs; j++) {
                window.residuals()[j][node] = ofNode[1 + j];
            }
            double[] weights = new double[layout.kernels().size()];
            for (int point = 0; point < window.products().length; point++) {
                int distance = Math.abs(node - layout.nodeOf(point));
                for (int h = 0; h < weights.length; h++) {
                    weights[h] = layout.kernels().get(h)[distance];
                    window.weights()[point][h] += weights[h] * ofNode[0];
                }
                double[] products = window.products()[point];
                for (int e = 0; e < products.length; e++) {
                    products[e] += weights[kernelOf[e]] * ofNode[1 + outputs + e];
                }
            }
        }
    }
}
