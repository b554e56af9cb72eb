package org.isotherm.core.analysis;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the control charts respond to a change that is added to healthy rows, trial after trial.
 *
 * @param rows the rows of all trials
 * @param exceed with {@code of}, the rule by which a trial counts as detected
 * @param bins stretches of the first confounder
 * @param after numbers of rows since the change began, from 0
 * @param mewma null for a model with a χ² limit, which has no MEWMA limits
 * @param memory that of the adaptive chart; null if {@code adaptive} is
 * @param adaptive null if the model has no limit for that chart, or the rows have no times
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
        @Nullable ChartResponse mewma,
        @Nullable Duration memory,
        @Nullable ChartResponse adaptive) {

    /** A result without the adaptive chart. */
    public Detection(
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
        this(rows, trials, horizonRows, lambda, exceed, of, confounder, bins, after, hotelling, mewma, null, null);
    }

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
     * @param drift null but for the adaptive chart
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
            double[] shareByConfounder,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            DriftResponse drift) {

        /** The response of a chart that does not judge drift. */
        public ChartResponse(
                double limit,
                double shareDetected,
                double falseAlarmRate,
                double trialsDetected,
                double trialsFalselyDetected,
                @Nullable Integer medianDelayRows,
                @Nullable Duration medianDelay,
                double[] detectedBy,
                double[] exceeding,
                double[] shareByConfounder) {
            this(
                    limit,
                    shareDetected,
                    falseAlarmRate,
                    trialsDetected,
                    trialsFalselyDetected,
                    medianDelayRows,
                    medianDelay,
                    detectedBy,
                    exceeding,
                    shareByConfounder,
                    null);
        }
    }

    /**
     * The adaptive chart absorbs a slow change into its level, and then finds it as drift. The fields are those of a
     * {@link ChartResponse}, with the rule applied to the rows whose level has moved too far.
     *
     * @param trialsDetectedByEither the share of trials that met the rule by exceeding the limit or by drifting
     */
    public record DriftResponse(
            double trialsDetected,
            double trialsFalselyDetected,
            @Nullable Integer medianDelayRows,
            @Nullable Duration medianDelay,
            double[] detectedBy,
            double trialsDetectedByEither) {}
}
