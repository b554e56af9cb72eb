package org.isotherm.core.terms;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A flexible function of the confounders, beside which the terms are fitted so that they do not take over a bend of
 * m(z). Its columns are 1, each standardised confounder z, and max(z − knot, 0) at evenly spaced knots.
 */
public record ConfounderBasis(double[] centres, double[] scales, double[] firstKnots, double[] knotSteps, int knots)
        implements Serializable {
    /** The column of ones alone. */
    public static final ConfounderBasis CONSTANT =
            new ConfounderBasis(new double[0], new double[0], new double[0], new double[0], 0);

    private static final int MOST_KNOTS = 15;
    private static final int ROWS_PER_KNOT = 50;

    /** The basis over the range of the first {@code rows} values of each confounder. */
    public static ConfounderBasis of(double[][] confounders, int rows) {
        int d = confounders.length;
        int knots = Math.min(MOST_KNOTS, rows / ROWS_PER_KNOT / d);
        ConfounderBasis basis = new ConfounderBasis(new double[d], new double[d], new double[d], new double[d], knots);
        for (int c = 0; c < d; c++) {
            var values = Arrays.stream(confounders[c], 0, rows).summaryStatistics();
            double width = values.getMax() - values.getMin();
            // An even spread over this range has the variance 1.
            basis.scales[c] = width > 0 ? Math.sqrt(12) / width : 0;
            basis.centres[c] = values.getAverage();
            basis.knotSteps[c] = Math.sqrt(12) / (knots + 1);
            basis.firstKnots[c] = (values.getMin() - values.getAverage()) * basis.scales[c] + basis.knotSteps[c];
        }
        return basis;
    }

    public int size() {
        return straight() + centres.length * knots;
    }

    /** The number of columns before the first knot's. */
    public int straight() {
        return 1 + centres.length;
    }

    /** One column's value in row i of the confounders. */
    public double value(int column, double[][] confounders, int i) {
        if (column == 0) {
            return 1;
        }
        int c = (column - 1) % centres.length;
        int knot = (column - 1) / centres.length - 1;
        double z = (confounders[c][i] - centres[c]) * scales[c];
        return knot < 0 ? z : Math.max(0, z - firstKnots[c] - knot * knotSteps[c]);
    }
}
