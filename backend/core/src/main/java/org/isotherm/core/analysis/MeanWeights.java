package org.isotherm.core.analysis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.surface.Basis;

/** The weight that a row at each node has in a model's mean at a point. Every mean is such a weighted sum of the rows. */
final class MeanWeights {
    private static final double DEPENDENT = 1e-12;

    private final SumLayout layout;
    private final double[] rows;
    private final MeanSettings settings;

    MeanWeights(SumLayout layout, double[] rowsByNode) {
        this.layout = layout;
        this.rows = rowsByNode;
        this.settings = layout.model().settings().mean();
    }

    /** {@code output} is an index into the layout's outputs. */
    double[] at(int output, int point) {
        double[] parameter = {SumLayout.meanParameter(layout.model(), layout.outputs()[output])};
        double start = layout.nodes().range().min();
        double width = layout.nodes().range().width();
        return switch (settings.method()) {
            case ZERO -> new double[rows.length];
            case CONSTANT, KERNEL, LOCAL_LINEAR -> local(parameter[0], layout.nodeOf(point));
            case BILINEAR -> leastSquares(new Basis.Bilinear(start, width, parameter), point);
            case SPLINE -> leastSquares(new Basis.Spline(start, width, parameter), point);
        };
    }

    private double[] local(double bandwidth, int centre) {
        double[] kernel =
                SumLayout.gaussian(layout.nodes(), SumLayout.scale(layout.model(), layout.along()) * bandwidth);
        double[] near = IntStream.range(0, rows.length)
                .mapToDouble(node -> kernel[Math.abs(node - centre)])
                .toArray();
        double[] weights = Vectors.scaled(1 / Vectors.dot(near, rows), near);
        if (settings.method() != MeanSettings.Method.LOCAL_LINEAR) {
            return weights;
        }
        double mean = IntStream.range(0, rows.length)
                .mapToDouble(node -> weights[node] * rows[node] * node)
                .sum();
        double variance = IntStream.range(0, rows.length)
                .mapToDouble(node -> weights[node] * rows[node] * (node - mean) * (node - mean))
                .sum();
        // Rows within a node of each other have one value of the confounder, and show no slope.
        if (variance > 1) {
            Arrays.setAll(weights, node -> weights[node] * (1 + (centre - mean) * (node - mean) / variance));
        }
        return weights;
    }

    private double[] leastSquares(Basis basis, int point) {
        int size = basis.size();
        double[][] terms = Arrays.stream(layout.nodes().edges())
                .mapToObj(z -> basis.terms(0, z))
                .toArray(double[][]::new);
        double[] normal = new double[Triangle.size(size)];
        for (int node = 0; node < rows.length; node++) {
            Triangle.addOuter(normal, size, rows[node], terms[node]);
        }
        basis.penalise(0, Arrays.stream(rows).sum(), normal);
        double[] factor = new double[normal.length];
        Triangle.factor(normal, size, DEPENDENT, factor);
        double[] solved = terms[layout.nodeOf(point)].clone();
        Triangle.solve(factor, size, solved);
        Triangle.solveTransposed(factor, size, solved);
        return Arrays.stream(terms)
                .mapToDouble(ofNode -> Vectors.dot(ofNode, solved))
                .toArray();
    }
}
