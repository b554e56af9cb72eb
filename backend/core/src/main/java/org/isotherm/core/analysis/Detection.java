package org.isotherm.core.analysis;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How two control charts respond to a change that is added to healthy rows, trial after trial.
 *
 * @param rows the rows of all trials
 * @param exceed with {@code of}, the rule by which a trial counts as detected
 * @param bins stretches of the first confounder
 * @param after numbers of rows since the change began, from 0
 * @param mewma null for a model with a χ² limit, which has no MEWMA limits
 */
public record Detection(
        long rows,
        int trials,
        int horizonRows,
        double lambda,
        int exceed,
        int of,
        String confounder,
        List<Bin> bins,
        int[] after,
        ChartResponse hotelling,
        @Nullable ChartResponse mewma) {

    /**
     * One chart's response.
     *
     * @param shareDetected the share of changed rows above the limit
     * @param falseAlarmRate the same share without the change
     * @param trialsDetected the share of trials that met the rule
     * @param trialsFalselyDetected the same share without the change
     * @param medianDelayRows the rows from the onset until the rule was met, over all trials; null if most never met it
     * @param medianDelay the same in time; null also without times
     * @param detectedBy the share of trials that had met the rule, along {@code after}
     * @param exceeding the share of trials above the limit, along {@code after}
     * @param shareByConfounder {@code shareDetected} by bin
     */
    public record ChartResponse(
            double limit,
            double shareDetected,
            double falseAlarmRate,
            double trialsDetected,
            double trialsFalselyDetected,
            @Nullable Integer medianDelayRows,
            @Nullable Duration medianDelay,
            double[] detectedBy,
            double[] exceeding,
            double[] shareByConfounder) {}
}
