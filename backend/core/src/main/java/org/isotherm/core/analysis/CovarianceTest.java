package org.isotherm.core.analysis;

import java.util.List;
import org.isotherm.core.report.Warning;

/**
 * The test of the hypothesis that the residuals' covariance is the same at every value of one confounder.
 *
 * @param p the overall p-value, which is the smallest adjusted one
 * @param verdict the outcome in words
 */
public record CovarianceTest(
        String confounder,
        double level,
        double p,
        boolean rejected,
        String verdict,
        Blocks blocks,
        List<PairTest> pairs,
        List<Warning> warnings) {

    /**
     * The test of one covariance, or of a variance if both outputs are the same.
     *
     * @param statistic 1 on average if the entry is constant
     * @param adjustedP the p-value corrected for the number of pairs
     */
    public record PairTest(List<String> outputs, double statistic, double p, double adjustedP, boolean rejected) {}
}
