package org.isotherm.core.settings;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * Everything that defines a fit, apart from its rows. A null part takes its default. Construction accepts any values,
 * so that a request can be read first and judged by {@link #validate()} afterwards.
 *
 * @param covariates channels that enter the mean linearly, with their lags; none by default
 * @param season whether the mean has a yearly cycle; off by default
 * @param trend whether the mean rises or falls with time, also beyond the period; off by default
 * @param safeguards null for the default, which {@link #safeguarded()} gives
 */
public record FitSettings(
        List<String> outputs,
        List<Confounder> confounders,
        MeanSettings mean,
        CovarianceSettings covariance,
        ValidationSettings validation,
        LimitSettings limit,
        Missing missing,
        List<Covariate> covariates,
        Boolean season,
        Boolean trend,
        @Nullable Boolean safeguards)
        implements Serializable {
    public static final int MAX_CONFOUNDERS = 3;
    public static final int MAX_OUTPUTS = 512;
    public static final int MAX_COVARIATES = 64;

    /** After this many time constants, the start of a moving average weighs less than a double's rounding. */
    private static final int TIME_CONSTANTS = 37;

    public FitSettings(
            @Nullable List<String> outputs,
            @Nullable List<Confounder> confounders,
            @Nullable MeanSettings mean,
            @Nullable CovarianceSettings covariance,
            @Nullable ValidationSettings validation,
            @Nullable LimitSettings limit,
            @Nullable Missing missing,
            @Nullable List<Covariate> covariates,
            @Nullable Boolean season,
            @Nullable Boolean trend,
            @Nullable Boolean safeguards) {
        this.outputs = outputs == null ? List.of() : outputs.stream().toList();
        this.confounders =
                confounders == null ? List.of() : confounders.stream().toList();
        this.mean = mean == null ? MeanSettings.of(MeanSettings.Method.LOCAL_LINEAR) : mean;
        this.covariance = covariance == null ? CovarianceSettings.of(CovarianceSettings.Method.KERNEL) : covariance;
        this.validation = validation == null ? ValidationSettings.DEFAULT : validation;
        this.limit = limit == null ? LimitSettings.DEFAULT : limit;
        this.missing = missing == null ? Missing.SKIP : missing;
        this.covariates = covariates == null ? List.of() : covariates.stream().toList();
        this.season = Objects.requireNonNullElse(season, false);
        this.trend = Objects.requireNonNullElse(trend, false);
        this.safeguards = safeguards;
    }

    /** Settings without covariates, season and trend. */
    public FitSettings(
            @Nullable List<String> outputs,
            @Nullable List<Confounder> confounders,
            @Nullable MeanSettings mean,
            @Nullable CovarianceSettings covariance,
            @Nullable ValidationSettings validation,
            @Nullable LimitSettings limit,
            @Nullable Missing missing) {
        this(outputs, confounders, mean, covariance, validation, limit, missing, null, null, null, null);
    }

    /** The defaults: a tuned local-linear mean, a tuned kernel covariance, and a limit calibrated to 1%. */
    public static FitSettings of(List<String> outputs, String confounder) {
        return new FitSettings(outputs, List.of(Confounder.of(confounder)), null, null, null, null, null);
    }

    public FitSettings withConfounders(List<Confounder> value) {
        return new FitSettings(
                outputs, value, mean, covariance, validation, limit, missing, covariates, season, trend, safeguards);
    }

    public FitSettings withMean(MeanSettings value) {
        return new FitSettings(
                outputs,
                confounders,
                value,
                covariance,
                validation,
                limit,
                missing,
                covariates,
                season,
                trend,
                safeguards);
    }

    public FitSettings withCovariance(CovarianceSettings value) {
        return new FitSettings(
                outputs, confounders, mean, value, validation, limit, missing, covariates, season, trend, safeguards);
    }

    public FitSettings withValidation(ValidationSettings value) {
        return new FitSettings(
                outputs, confounders, mean, covariance, value, limit, missing, covariates, season, trend, safeguards);
    }

    public FitSettings withLimit(LimitSettings value) {
        return new FitSettings(
                outputs,
                confounders,
                mean,
                covariance,
                validation,
                value,
                missing,
                covariates,
                season,
                trend,
                safeguards);
    }

    public FitSettings withMissing(Missing value) {
        return new FitSettings(
                outputs,
                confounders,
                mean,
                covariance,
                validation,
                limit,
                value,
                covariates,
                season,
                trend,
                safeguards);
    }

    public FitSettings withCovariates(List<Covariate> value) {
        return new FitSettings(
                outputs, confounders, mean, covariance, validation, limit, missing, value, season, trend, safeguards);
    }

    public FitSettings withSeason(boolean value) {
        return new FitSettings(
                outputs,
                confounders,
                mean,
                covariance,
                validation,
                limit,
                missing,
                covariates,
                value,
                trend,
                safeguards);
    }

    public FitSettings withTrend(boolean value) {
        return new FitSettings(
                outputs,
                confounders,
                mean,
                covariance,
                validation,
                limit,
                missing,
                covariates,
                season,
                value,
                safeguards);
    }

    public FitSettings withSafeguards(@Nullable Boolean value) {
        return new FitSettings(
                outputs, confounders, mean, covariance, validation, limit, missing, covariates, season, trend, value);
    }

    /** The channels that a row supplies: the outputs, then each confounder's and each covariate's channel once. */
    public List<String> channels() {
        Stream<String> others = Stream.concat(
                confounders.stream().map(Confounder::channel),
                covariates.stream().map(Covariate::channel));
        return Stream.concat(outputs.stream(), others.distinct()).toList();
    }

    /** Whether the mean has covariates, a season or a trend. */
    public boolean hasTerms() {
        return !covariates.isEmpty() || season || trend;
    }

    /**
     * Whether the fit leaves out outliers and stuck stretches, counts thin data in days, and continues the mean beyond
     * its range. Unless {@code safeguards} says, it does except where a bandwidth is given or the limit is the χ² one.
     */
    public boolean safeguarded() {
        boolean given = mean.bandwidth() != null
                || mean.bandwidths() != null
                || covariance.bandwidth() != null
                || covariance.bandwidths() != null;
        return safeguards != null ? safeguards : !given && limit.method() == LimitSettings.Method.CALIBRATED;
    }

    /** Whether there is a season, a trend, or a covariate with a given lag. */
    public boolean termsNeedTimes() {
        return season || trend || covariates.stream().anyMatch(covariate -> covariate.lagMicros().length > 0);
    }

    /** Whether rows need times, and must come in their order. */
    public boolean needsTimes() {
        return lagged() || termsNeedTimes();
    }

    /** The longest time constant of a confounder or a covariate, in microseconds; 0 for none. */
    public long longestLagMicros() {
        return LongStream.concat(
                        confounders.stream().mapToLong(Confounder::lagMicros),
                        covariates.stream().flatMapToLong(covariate -> Arrays.stream(covariate.lagMicros())))
                .max()
                .orElse(0);
    }

    /** How far back earlier rows bear on a row, in microseconds. */
    public long warmUpMicros() {
        // Without a lag, a covariate's last value may still stand in for a missing one.
        return warmUpMicros(Math.max(longestLagMicros(), termsNeedTimes() && !covariates.isEmpty() ? Micros.DAY : 0));
    }

    /** How far back earlier rows bear on a moving average with this time constant, both in microseconds. */
    public static long warmUpMicros(long lag) {
        return TIME_CONSTANTS * lag;
    }

    /** Whether a confounder has a lag. */
    public boolean lagged() {
        return confounders.stream().anyMatch(Confounder::lagged);
    }

    /** Whether a lag or a scale is left to be tuned. A scale matters only to a kernel. */
    public boolean confoundersOpen() {
        boolean kernel = mean.method().usesKernel() || covariance.method() != CovarianceSettings.Method.CONSTANT;
        return confounders.stream().anyMatch(confounder -> Lag.AUTO.equals(confounder.lag()))
                || (kernel && confounders.stream().skip(1).anyMatch(confounder -> confounder.scale() == null));
    }

    /** Whether anything is left to be tuned. */
    public boolean needsTuning() {
        return mean.open() || covariance.open() || confoundersOpen();
    }

    /** The same as {@link #needsTuning()}. */
    public boolean open() {
        return needsTuning();
    }

    /**
     * Checks all that can be checked without data.
     *
     * @throws UnusableInputException naming the field at fault
     */
    public void validate() {
        SettingsRules.check(this);
    }
}
