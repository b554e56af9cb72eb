package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * A mean fitted by least squares on a {@link Basis}: the bilinear mean and the spline. A term that the rows cannot tell
 * from the others is dropped.
 *
 * @param offsets what was subtracted from each output first
 * @param factors the Cholesky factor of each output's normal equations, for its leverages
 */
record RegressionMean(Basis basis, double[] offsets, double[][] coefficients, double[][] factors)
        implements MeanFunction {
    private static final double DEPENDENT = 1e-12;
    private static final double MAX_LEVERAGE = 0.999;

    static RegressionMean fit(NodeSums sums, Basis basis) {
        int size = basis.size();
        double[] offsets = sums.total().outputMean();
        double[][] coefficients = new double[offsets.length][size];
        double[][] factors = new double[offsets.length][Triangle.size(size)];
        for (int j = 0; j < offsets.length; j++) {
            double[] normal = new double[Triangle.size(size)];
            for (Moments node : sums.nodes()) {
                // Two half rows, a standard deviation to either side, have the node's own means, variance and slope.
                double deviation = Math.sqrt(Math.max(0, node.product(0, 0)) / node.weight());
                double rise = deviation > 1e-6 * sums.lattice().spacing(0)
                        ? node.product(0, 1 + j) / node.weight() / deviation
                        : 0;
                for (int side = -1; side <= 1; side += 2) {
                    double[] terms = basis.terms(j, node.mean()[0] + side * deviation);
                    addSparse(normal, node.weight() / 2, terms);
                    Vectors.add(
                            coefficients[j],
                            node.weight() / 2 * (node.mean()[1 + j] - offsets[j] + side * rise),
                            terms);
                }
            }
            basis.penalise(j, sums.total().weight(), normal);
            solve(normal, factors[j], coefficients[j]);
        }
        return new RegressionMean(basis, offsets, coefficients, factors);
    }

    /** Writes the factor of the normal equations, and replaces their right side by the solution. */
    static void solve(double[] normal, double[] factor, double[] right) {
        Triangle.factor(normal, right.length, DEPENDENT, factor);
        Triangle.solve(factor, right.length, right);
        Triangle.solveTransposed(factor, right.length, right);
    }

    static RegressionMean read(Decoder in, Basis basis) {
        int p = basis.outputs();
        RegressionMean mean = new RegressionMean(basis, in.doubles(p), new double[p][], new double[p][]);
        Arrays.setAll(mean.coefficients, j -> in.doubles(basis.size()));
        Arrays.setAll(mean.factors, j -> in.doubles(Triangle.size(basis.size())));
        return mean;
    }

    @Override
    public void write(Encoder out) {
        out.putDoubles(offsets);
        Arrays.stream(coefficients).forEach(out::putDoubles);
        Arrays.stream(factors).forEach(out::putDoubles);
    }

    @Override
    public void at(double[] z, double[] result) {
        for (int j = 0; j < offsets.length; j++) {
            result[j] = offsets[j] + basis.value(j, z[0], coefficients[j]);
        }
    }

    @Override
    public boolean without(double[] z, double[] outputs, double[] result) {
        at(z, result);
        boolean alone = false;
        for (int j = 0; j < offsets.length; j++) {
            if (!Double.isNaN(outputs[j])) {
                double leverage = Triangle.solve(factors[j], basis.size(), basis.terms(j, z[0]));
                alone |= leverage > MAX_LEVERAGE;
                result[j] = outputs[j] - (outputs[j] - result[j]) / (1 - Math.min(leverage, MAX_LEVERAGE));
            }
        }
        return alone;
    }

    @Override
    public long sizeInBytes() {
        return (long) Double.BYTES * offsets.length * Triangle.size(basis.size() + 1);
    }

    private static void addSparse(double[] normal, double weight, double[] terms) {
        for (int j = 0; j < terms.length; j++) {
            for (int k = 0; k <= j && terms[j] != 0; k++) {
                normal[Triangle.size(j) + k] += weight * terms[j] * terms[k];
            }
        }
    }
}
