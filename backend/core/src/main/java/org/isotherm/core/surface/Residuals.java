package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * The sums of residual products that a mean leaves at each node, found from the node's moments without its rows. Across
 * the node the mean is replaced by the plane through its values a standard deviation or so to either side of the rows'
 * centre, which is right on average even where the mean is curved.
 */
public final class Residuals {
    private final int d;
    private final int p;
    private final Lattice lattice;
    private final Supplier<BiConsumer<double[], double[]>> means;

    private Residuals(NodeSums sums, Supplier<BiConsumer<double[], double[]>> means) {
        lattice = sums.lattice();
        d = lattice.dimensions();
        p = sums.outputs();
        this.means = means;
    }

    /** The packed products of the rows that the mean was fitted on. */
    public static NodeValues products(NodeSums sums, MeanFunction mean, Runnable checkpoint) {
        Residuals residuals = new Residuals(sums, () -> mean::at);
        return NodeValues.of(sums, node -> {
            checkpoint.run();
            return residuals.of(node, true);
        });
    }

    /** The packed products of other rows, which may lie where the mean is extrapolated. */
    public static NodeValues heldOutProducts(NodeSums sums, SupportedMean mean) {
        Residuals residuals = new Residuals(sums, mean::reader);
        return NodeValues.of(sums, node -> residuals.of(node, true));
    }

    /** Each output's sum of squares over other rows. */
    public static double[] heldOutSquares(NodeSums sums, SupportedMean mean) {
        BiConsumer<double[], double[]> reader = mean.reader();
        Residuals residuals = new Residuals(sums, () -> reader);
        double[] squares = new double[sums.outputs()];
        sums.nodes().forEach(node -> Vectors.add(squares, 1, residuals.of(node, false)));
        return squares;
    }

    private double[] of(Moments node, boolean pairs) {
        double weight = node.weight();
        double[] axes = axes(node);
        double reach = Math.sqrt(d);
        double[] offset = new double[p];
        double[][] slopes = new double[d][p];
        double[] z = new double[d];
        double[] value = new double[p];
        BiConsumer<double[], double[]> mean = means.get();
        for (int c = 0; c < d; c++) {
            for (int side = -1; side <= 1; side += 2) {
                for (int k = 0; k < d; k++) {
                    z[k] = node.mean()[k] + (k < c ? 0 : side * reach * axes[Triangle.index(k, c)]);
                }
                mean.accept(z, value);
                for (int j = 0; j < p; j++) {
                    double residual = node.mean()[d + j] - value[j];
                    offset[j] += residual / (2 * d);
                    slopes[c][j] -= side * residual / (2 * reach);
                }
            }
        }
        // The rows' own slopes along the same axes: what is left is their scatter around those, plus the difference.
        double[][] own = new double[d][p];
        for (int j = 0; j < p; j++) {
            for (int c = 0; c < d; c++) {
                z[c] = node.product(c, d + j) / weight;
            }
            Triangle.solve(axes, d, z);
            for (int c = 0; c < d; c++) {
                own[c][j] = z[c];
                slopes[c][j] -= z[c];
            }
        }
        double[] result = pairs ? node.outputProducts() : new double[p];
        if (!pairs) {
            Arrays.setAll(result, j -> node.product(d + j, d + j));
        }
        for (int c = 0; c < d; c++) {
            add(result, -weight, own[c], pairs);
            add(result, weight, slopes[c], pairs);
        }
        add(result, weight, offset, pairs);
        return result;
    }

    private void add(double[] result, double weight, double[] vector, boolean pairs) {
        if (pairs) {
            Triangle.addOuter(result, p, weight, vector);
        } else {
            for (int j = 0; j < p; j++) {
                result[j] += weight * vector[j] * vector[j];
            }
        }
    }

    /** The Cholesky factor of the covariance of the node's confounders, without directions that are only rounding. */
    private double[] axes(Moments node) {
        double[] covariance = Vectors.scaled(1 / node.weight(), Arrays.copyOf(node.products(), Triangle.size(d)));
        for (int c = 0; c < d; c++) {
            if (covariance[Triangle.index(c, c)] < 1e-12 * lattice.spacing(c) * lattice.spacing(c)) {
                covariance[Triangle.index(c, c)] = 0;
            }
        }
        double[] axes = new double[covariance.length];
        Triangle.factor(covariance, d, 1e-8, axes);
        return axes;
    }
}
