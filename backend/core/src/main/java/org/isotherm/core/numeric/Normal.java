package org.isotherm.core.numeric;

import java.util.Arrays;

/**
 * A mean and the Cholesky factor of a covariance, with room to work in. Its owner fills both arrays and may refill
 * them for each row, so nothing is allocated per row. It belongs to one thread. NaN marks a missing output.
 */
public final class Normal {
    private static final int COLUMNS = 4;

    private final int outputs;
    private final double[] mean;
    private final double[] factor;
    private final double[] solved;
    private final int[] observed;
    private final double[] inverse;
    private double[] block = {};
    private int dof;

    public Normal(int outputs) {
        this.outputs = outputs;
        mean = new double[outputs];
        factor = new double[Triangle.size(outputs)];
        solved = new double[outputs];
        observed = new int[outputs];
        inverse = new double[COLUMNS * outputs];
    }

    public Normal copy() {
        Normal copy = new Normal(outputs);
        System.arraycopy(mean, 0, copy.mean, 0, outputs);
        System.arraycopy(factor, 0, copy.factor, 0, factor.length);
        return copy;
    }

    public double[] mean() {
        return mean;
    }

    public double[] factor() {
        return factor;
    }

    /** The squared Mahalanobis distance of the observed outputs, which are the first entries of {@code values}. */
    public double distance(double[] values) {
        int count = 0;
        for (int j = 0; j < outputs; j++) {
            if (!Double.isNaN(values[j])) {
                observed[count] = j;
                solved[count++] = values[j] - mean[j];
            }
        }
        dof = count;
        if (count < outputs) {
            factorObserved();
        }
        return finite(Triangle.solve(observedFactor(), count, solved));
    }

    /** A distance that overflowed is still an alarm, and must still be a number. */
    public static double finite(double distance) {
        return distance <= Double.MAX_VALUE ? distance : Double.MAX_VALUE;
    }

    /** The number of outputs that the last {@link #distance} observed. */
    public int dof() {
        return dof;
    }

    /** The log density of the row last given to {@link #distance}, which returned {@code d2}. */
    public double logDensity(double d2) {
        return -0.5 * (dof * Math.log(2 * Math.PI) + Triangle.logDeterminant(observedFactor(), dof) + d2);
    }

    /** For the row last given to {@link #distance}: by how much its distance falls without each output. */
    public void contributions(double[] result) {
        Arrays.fill(result, Double.NaN);
        for (int first = 0; first < dof; first += COLUMNS) {
            invertColumns(first);
            for (int k = first; k < Math.min(dof, first + COLUMNS); k++) {
                double projection = 0;
                double precision = 0;
                for (int j = k, at = COLUMNS * k + k - first; j < dof; j++, at += COLUMNS) {
                    projection += inverse[at] * solved[j];
                    precision += inverse[at] * inverse[at];
                }
                result[observed[k]] = finite(projection / precision * projection);
            }
        }
    }

    /** Four columns of L⁻¹, side by side so that they share their loops. */
    private void invertColumns(int first) {
        double[] lower = observedFactor();
        for (int j = first; j < dof; j++) {
            int row = Triangle.size(j);
            double a = j == first ? 1 : 0;
            double b = j == first + 1 ? 1 : 0;
            double c = j == first + 2 ? 1 : 0;
            double d = j == first + 3 ? 1 : 0;
            for (int i = first; i < j; i++) {
                double entry = lower[row + i];
                a -= entry * inverse[COLUMNS * i];
                b -= entry * inverse[COLUMNS * i + 1];
                c -= entry * inverse[COLUMNS * i + 2];
                d -= entry * inverse[COLUMNS * i + 3];
            }
            double reciprocal = 1 / lower[row + j];
            inverse[COLUMNS * j] = a * reciprocal;
            inverse[COLUMNS * j + 1] = b * reciprocal;
            inverse[COLUMNS * j + 2] = c * reciprocal;
            inverse[COLUMNS * j + 3] = d * reciprocal;
        }
    }

    /** The residuals of a row, in which a missing output takes its expectation given the observed ones. */
    public double[] completedResiduals(double[] values) {
        distance(values);
        double[] weights = Arrays.copyOf(solved, dof);
        Triangle.solveTransposed(observedFactor(), dof, weights);
        double[] residuals = new double[outputs];
        for (int j = 0; j < outputs; j++) {
            if (Double.isNaN(values[j])) {
                for (int i = 0; i < dof; i++) {
                    residuals[j] += Triangle.product(factor, j, observed[i]) * weights[i];
                }
            } else {
                residuals[j] = values[j] - mean[j];
            }
        }
        return residuals;
    }

    /** L⁻¹ times the {@link #completedResiduals}. The result is overwritten by the next call of any method. */
    public double[] standardised(double[] values) {
        distance(values);
        return standardisedAgain(values);
    }

    /** The same for the row last given to {@link #distance}, which spares solving for it twice. */
    public double[] standardisedAgain(double[] values) {
        if (dof < outputs) {
            System.arraycopy(completedResiduals(values), 0, solved, 0, outputs);
            Triangle.solve(factor, outputs, solved);
        }
        return solved;
    }

    /** The mean plus L times a vector, which undoes {@link #standardised}. */
    public double[] outputsOf(double[] standardised) {
        double[] values = new double[outputs];
        for (int j = 0; j < outputs; j++) {
            for (int k = 0; k <= j; k++) {
                values[j] += factor[Triangle.index(j, k)] * standardised[k];
            }
            values[j] += mean[j];
        }
        return values;
    }

    /** Each output's standard deviation. */
    public double[] deviations() {
        double[] deviations = new double[outputs];
        Arrays.setAll(deviations, j -> Math.sqrt(Triangle.product(factor, j, j)));
        return deviations;
    }

    private double[] observedFactor() {
        return dof < outputs ? block : factor;
    }

    private void factorObserved() {
        if (block.length == 0) {
            block = new double[factor.length];
        }
        for (int j = 0; j < dof; j++) {
            for (int k = 0; k <= j; k++) {
                block[Triangle.index(j, k)] = Triangle.product(factor, observed[j], observed[k]);
            }
            // Fewer outputs never explain more, so the full factor's entry bounds what rounding may do to this one.
            double least = factor[Triangle.index(observed[j], observed[j])];
            block[Triangle.index(j, j)] = Math.sqrt(Math.max(Triangle.eliminate(block, j, block), least * least));
        }
    }
}
