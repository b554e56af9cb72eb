package org.isotherm.core.report;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A model's checks of itself. All but {@code thin}, {@code trends} and {@code memory} need a calibrated limit, and are
 * null without one. The last three are also null in a model of a release that did not have them.
 *
 * @param thin where along the first confounder the reference data are thin or absent
 * @param forward null also if the period is too short to be cut
 * @param drift null also if time and the confounder cannot be told apart
 * @param trends one for each output; null without times, and if time cannot be told from the confounders
 * @param memory how long the residuals' autocorrelation stays above 0.2; null without times
 */
public record Report(
        List<Thin> thin,
        @Nullable HeldOut heldOut,
        @Nullable Forward forward,
        @Nullable Drift drift,
        @Nullable List<Trend> trends,
        @Nullable Duration memory,
        @Nullable Charts charts) {
    /** A report without trends and without checks of the charts. */
    public Report(List<Thin> thin, @Nullable HeldOut heldOut, @Nullable Forward forward, @Nullable Drift drift) {
        this(thin, heldOut, forward, drift, null, null, null);
    }

    /**
     * An output's change per year that nothing else in the mean explains, in its unit.
     *
     * @param lower with {@code upper}, the 95% interval; null if there are too few rows
     */
    public record Trend(
            String output,
            double perYear,
            @Nullable Double lower,
            @Nullable Double upper) {}

    /**
     * How the charts did on the reference rows.
     *
     * @param adaptive at its default memory; null without times
     * @param levelShare the part of the held-out distances that the residuals' slow level makes up
     */
    public record Charts(
            ChartCheck hotelling,
            @Nullable ChartCheck adaptive,
            @Nullable Double levelShare) {}

    /**
     * How one chart did.
     *
     * @param forwardRate the share of later rows within range that it flagged, after fits of the first two thirds and five sixths
     * @param rule the quickest that promises few false episodes
     * @param falseEpisodesPerYear how many to expect under it; null without times
     */
    public record ChartCheck(
            @Nullable Double forwardRate,
            Rule rule,
            @Nullable Double falseEpisodesPerYear) {}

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
