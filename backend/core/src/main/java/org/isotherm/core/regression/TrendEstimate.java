package org.isotherm.core.regression;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Report;
import org.jspecify.annotations.Nullable;

/**
 * The slope of an output against time, with a 95% interval for autocorrelated residuals. With u the part of time that
 * the other regressors leave, the slope is Σ u r / Σ u t. Its error treats the residuals' means over some dozens of
 * blocks as a first-order autoregression, and takes Student's quantile for as many independent blocks as they are worth.
 */
public final class TrendEstimate {
    private static final int MOST_BLOCKS = 40;
    private static final int FEWEST_BLOCKS = 8;
    private static final double MOST_CORRELATION = 0.95;
    private static final double FEWEST_DEGREES = 3;

    /** The least share of time's variance that the other regressors must leave. */
    private static final double LEAST_SHARE = 1e-6;

    private TrendEstimate() {}

    /**
     * Null if time cannot be told from the other regressors.
     *
     * @param years each row's time, less their mean
     * @param u the residuals of time
     * @param residuals those of the output, from the same regressors; they are overwritten
     */
    public static Report.@Nullable Trend of(String output, double[] years, double[] u, double[] residuals) {
        double information = Vectors.dot(u, years);
        double slope = Vectors.dot(years, residuals) / information;
        if (!(information > LEAST_SHARE * Vectors.dot(years, years)) || !Double.isFinite(slope)) {
            return null;
        }
        Vectors.add(residuals, -slope, u);
        double reach = u.length < FEWEST_BLOCKS ? Double.NaN : reach(u, residuals) / information;
        return Double.isFinite(reach)
                ? new Report.Trend(output, slope, slope - reach, slope + reach)
                : new Report.Trend(output, slope, null, null);
    }

    /** Half the interval of Σ u e. */
    private static double reach(double[] u, double[] errors) {
        int blocks = Math.min(MOST_BLOCKS, u.length);
        double[] weights = new double[blocks];
        double[] means = new double[blocks];
        double variance = 0;
        for (int b = 0; b < blocks; b++) {
            int from = b * u.length / blocks;
            int to = (b + 1) * u.length / blocks;
            weights[b] = Vectors.sum(u, from, to);
            means[b] = Vectors.sum(errors, from, to) / (to - from);
            double within = -weights[b] * means[b];
            for (int i = from; i < to; i++) {
                within += u[i] * errors[i];
            }
            variance += within * within;
        }
        double squares = Vectors.dot(means, means);
        double measured = squares > 0 ? Vectors.dot(Arrays.copyOfRange(means, 1, blocks), means) / squares : 0;
        // Taking out a mean and a slope lowers the correlation of what is left by about this much.
        double correlation = Math.max(0, Math.min(MOST_CORRELATION, measured + (2 + 5 * measured) / blocks));
        double blockVariance = squares / (blocks - 2) * (1 - measured * measured) / (1 - correlation * correlation);
        for (int a = 0; a < blocks; a++) {
            for (int b = 0; b < blocks; b++) {
                variance += blockVariance * weights[a] * weights[b] * Math.pow(correlation, Math.abs(a - b));
            }
        }
        double degrees = Math.max(FEWEST_DEGREES, blocks * (1 - correlation) / (1 + correlation) - 2);
        return TDistribution.of(degrees).inverseSurvivalProbability(0.025) * Math.sqrt(variance);
    }
}
