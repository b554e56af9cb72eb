package org.isotherm.core.report;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model's checks of itself. All but {@code thin} need a calibrated limit, and are null without one.
 *
 * @param thin where along the first confounder the reference data are thin or absent
 * @param forward null also if the period is too short to be cut
 * @param drift null also if time and the confounder cannot be told apart
 */
public record Report(
        List<Thin> thin,
        @Nullable HeldOut heldOut,
        @Nullable Forward forward,
        @Nullable Drift drift) {

    /**
     * A stretch with too few rows of its own.
     *
     * @param gap whether it has none, so that estimates are interpolated; otherwise they borrow from a wider kernel
     */
    public record Thin(double from, double to, boolean gap) {}

    /**
     * The out-of-fold distances against the limit. The overall rate is met by construction; the bands are not.
     *
     * @param rows the rows judged: those within their training folds' range
     * @param rowsBeyondRange the rows not judged
     * @param chiSquareRate the rate that the χ² limit would have given
     * @param logLikelihood the Gaussian log density of a held-out row, on average over all of them
     * @param residualDeviations each output's root mean square held-out residual
     * @param bands by the first confounder
     */
    public record HeldOut(
            long rows,
            long rowsBeyondRange,
            int blocks,
            double falseAlarmRate,
            double chiSquareRate,
            double logLikelihood,
            List<Double> residualDeviations,
            List<Band> bands) {}

    /** The held-out rows in one stretch of the first confounder; the rate is null if there are none. */
    public record Band(
            double from,
            double to,
            long rows,
            long alarms,
            @Nullable Double falseAlarmRate) {}

    /** Alarms among later reference rows, judged within range by fits of the earlier ones. */
    public record Forward(long rows, double falseAlarmRate, List<Cut> cuts) {}

    /** One fit of the first {@code share} of the reference rows; the rate is null if no later row was in its range. */
    public record Cut(
            double share, long rows, long alarms, @Nullable Double falseAlarmRate) {}

    /**
     * The trend of the residuals over the reference period.
     *
     * @param statistic the squared size of the trend against the remaining noise
     * @param limit the 99% χ² quantile, above which the model warns
     * @param times the middle of each stretch of {@link OutputDrift#residuals()}, or null without times
     * @param rows the same as row numbers
     */
    public record Drift(
            double statistic,
            double limit,
            List<OutputDrift> outputs,
            @Nullable List<Instant> times,
            List<Long> rows) {}

    /**
     * One output's trend, in its own unit.
     *
     * @param change the drift over the whole period
     * @param deviation the standard deviation of what remains
     * @param contribution the statistic less the statistic without this output
     * @param residuals the mean residual in each of at most 200 stretches of the period
     */
    public record OutputDrift(
            String output, double change, double deviation, double contribution, List<Double> residuals) {}
}
