package org.isotherm.core.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Columns;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/**
 * How long residuals remember their past. They are decorrelated from each other first, since a distance weighs a slow
 * difference between twin sensors as much as the noise that both share.
 */
final class Autocorrelation {
    private static final int MOST_BINS = 1000;
    private static final double FORGOTTEN = 0.2;

    /** Of many directions the slowest is so by chance, so the one at this quantile counts. */
    private static final double QUANTILE = 0.75;

    private Autocorrelation() {}

    /** The lag up to which the autocorrelation stays above 0.2, as a share of the rows; at most a fifth. */
    static double memory(double[][] residuals) {
        int p = residuals.length;
        int n = residuals[0].length;
        Columns columns = new Columns(p, n);
        IntStream.range(0, p).forEach(j -> System.arraycopy(residuals[j], 0, columns.get(j), 0, n));
        double[] products = new double[Triangle.size(p)];
        columns.addProducts(n, products);
        double[] factor = new double[products.length];
        Triangle.factor(Vectors.scaled(1.0 / n, products), p, 1e-12, factor);
        int bins = Math.min(MOST_BINS, n);
        double[][] means = new double[bins][p];
        for (int b = 0; b < bins; b++) {
            int from = b * n / bins;
            int to = (b + 1) * n / bins;
            Arrays.setAll(means[b], j -> Vectors.sum(residuals[j], from, to) / (to - from));
            Triangle.solve(factor, p, means[b]);
        }
        int[] lags = IntStream.range(0, p)
                .map(j -> lastRemembered(means, j))
                .sorted()
                .toArray();
        return (double) lags[(int) (QUANTILE * p)] / bins;
    }

    private static int lastRemembered(double[][] means, int j) {
        int bins = means.length;
        for (int lag = 1; lag <= bins / 5; lag++) {
            double sum = 0;
            for (int b = lag; b < bins; b++) {
                sum += means[b][j] * means[b - lag][j];
            }
            if (!(sum / bins >= FORGOTTEN)) {
                return lag - 1;
            }
        }
        return bins / 5;
    }
}
