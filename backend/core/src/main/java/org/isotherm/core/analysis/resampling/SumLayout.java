package org.isotherm.core.analysis.resampling;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.model.Model;
import org.isotherm.core.surface.BinnedRows;
import org.isotherm.core.surface.MeanEstimator;

/**
 * What {@link BlockSums} sums, and where. Rows are spread over fine nodes of the confounder, and the nodes are smoothed
 * to points. Every point is a node, so a kernel is one table by distance.
 *
 * @param outputs indices into the model's outputs
 * @param entries the upper triangle of their covariance matrix, row by row
 * @param kernels each distinct kernel's weight by the distance in nodes
 */
record SumLayout(
        Model model, int along, int[] outputs, Axis points, Axis nodes, List<Entry> entries, List<double[]> kernels) {
    private static final int FEWEST_NODES = 200;
    private static final int MOST_NODES = 2000;
    private static final int NODES_PER_BANDWIDTH = 20;

    /** Sums that are smoothed by the model's covariance kernel. */
    static SumLayout smoothed(Model model, ResamplingPlan plan, int points) {
        int along = plan.along();
        int[] outputs = plan.outputs();
        ToDoubleBiFunction<Integer, Integer> bandwidths =
                (j, k) -> scale(model, along) * model.settings().covariance().bandwidthOf(j, k);
        double narrowest = Double.POSITIVE_INFINITY;
        for (int j : outputs) {
            narrowest =
                    Math.min(narrowest, scale(model, along) * estimator(model).bandwidth(meanParameter(model, j)));
            for (int k : outputs) {
                narrowest = Math.min(narrowest, bandwidths.applyAsDouble(j, k));
            }
        }
        Axis axis = Axis.of(model, along, points - 1);
        double wanted = NODES_PER_BANDWIDTH * axis.range().width() / narrowest;
        int perPoint = (int) Math.ceil(Math.max(FEWEST_NODES, Math.min(MOST_NODES, wanted)) / axis.steps());
        return of(model, along, outputs, axis, perPoint, bandwidths);
    }

    /** Sums in which each point holds only the rows next to it. */
    static SumLayout binned(Model model, ResamplingPlan plan, int points) {
        int along = plan.along();
        return of(model, along, plan.outputs(), Axis.of(model, along, points - 1), 1, (j, k) -> 0);
    }

    private static SumLayout of(
            Model model,
            int along,
            int[] outputs,
            Axis points,
            int nodesPerPoint,
            ToDoubleBiFunction<Integer, Integer> bandwidthOf) {
        Axis nodes = new Axis(points.range(), points.steps() * nodesPerPoint);
        List<Double> bandwidths = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        for (int j = 0; j < outputs.length; j++) {
            for (int k = j; k < outputs.length; k++) {
                double bandwidth = bandwidthOf.applyAsDouble(outputs[j], outputs[k]);
                if (!bandwidths.contains(bandwidth)) {
                    bandwidths.add(bandwidth);
                }
                entries.add(new Entry(j, k, bandwidths.indexOf(bandwidth)));
            }
        }
        List<double[]> kernels =
                bandwidths.stream().map(h -> gaussian(nodes, h)).toList();
        return new SumLayout(model, along, outputs, points, nodes, entries, kernels);
    }

    private static double[] gaussian(Axis nodes, double bandwidth) {
        double[] weights = new double[nodes.steps() + 1];
        weights[0] = 1;
        for (int distance = 1; distance < weights.length; distance++) {
            double u = distance * nodes.step() / bandwidth;
            weights[distance] = Math.exp(-0.5 * u * u);
        }
        return weights;
    }

    /** What the model's bandwidths are multiplied by along one confounder. */
    private static double scale(Model model, int confounder) {
        Double scale = model.settings().confounders().get(confounder).scale();
        return scale == null ? 1 : scale;
    }

    /** An output's bandwidth, breakpoint or penalty. */
    private static double meanParameter(Model model, int output) {
        return model.settings().mean().parameters(model.outputs().size())[output];
    }

    private static MeanEstimator estimator(Model model) {
        return MeanEstimator.of(model.settings().mean().method());
    }

    /** The weight that a row at each node has in the mean of one of the layout's outputs at a point. */
    double[] meanWeights(BinnedRows rows, int output, int point) {
        return estimator(model)
                .weights(rows, nodeOf(point), meanParameter(model, outputs[output]), scale(model, along));
    }

    int nodeOf(int point) {
        return point * (nodes.steps() / points.steps());
    }

    /** The index of the entry that is an output's variance. */
    int varianceOf(int output) {
        return output * outputs.length - output * (output - 1) / 2;
    }

    String name(int output) {
        return model.outputs().get(outputs[output]);
    }

    String confounder() {
        return model.settings().confounders().get(along).channel();
    }

    long bytesPerBlock() {
        return Double.BYTES
                * ((nodes.steps() + 1L) * (outputs.length + 1)
                        + (points.steps() + 1L) * (entries.size() + kernels.size()));
    }

    /** An entry of the covariance matrix, by indices into the outputs and the kernels. */
    record Entry(int first, int second, int kernel) {}
}
