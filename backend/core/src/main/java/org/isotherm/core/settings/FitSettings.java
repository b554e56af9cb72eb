package org.isotherm.core.settings;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * Everything that defines a fit, apart from its rows. A null part takes its default. Construction accepts any values,
 * so that a request can be read first and judged by {@link #validate()} afterwards.
 */
public record FitSettings(
        List<String> outputs,
        List<Confounder> confounders,
        MeanSettings mean,
        CovarianceSettings covariance,
        ValidationSettings validation,
        LimitSettings limit,
        Missing missing)
        implements Serializable {
    public static final int MAX_CONFOUNDERS = 3;
    public static final int MAX_OUTPUTS = 512;

    public FitSettings(
            @Nullable List<String> outputs,
            @Nullable List<Confounder> confounders,
            @Nullable MeanSettings mean,
            @Nullable CovarianceSettings covariance,
            @Nullable ValidationSettings validation,
            @Nullable LimitSettings limit,
            @Nullable Missing missing) {
        this.outputs = outputs == null ? List.of() : outputs.stream().toList();
        this.confounders =
                confounders == null ? List.of() : confounders.stream().toList();
        this.mean = mean == null ? MeanSettings.of(MeanSettings.Method.LOCAL_LINEAR) : mean;
        this.covariance = covariance == null ? CovarianceSettings.of(CovarianceSettings.Method.KERNEL) : covariance;
        this.validation = validation == null ? ValidationSettings.DEFAULT : validation;
        this.limit = limit == null ? LimitSettings.DEFAULT : limit;
        this.missing = missing == null ? Missing.SKIP : missing;
    }

    /** The defaults: a tuned local-linear mean, a tuned kernel covariance, and a limit calibrated to 1%. */
    public static FitSettings of(List<String> outputs, String confounder) {
        return new FitSettings(outputs, List.of(Confounder.of(confounder)), null, null, null, null, null);
    }

    public FitSettings withConfounders(List<Confounder> value) {
        return new FitSettings(outputs, value, mean, covariance, validation, limit, missing);
    }

    public FitSettings withMean(MeanSettings value) {
        return new FitSettings(outputs, confounders, value, covariance, validation, limit, missing);
    }

    public FitSettings withCovariance(CovarianceSettings value) {
        return new FitSettings(outputs, confounders, mean, value, validation, limit, missing);
    }

    public FitSettings withValidation(ValidationSettings value) {
        return new FitSettings(outputs, confounders, mean, covariance, value, limit, missing);
    }

    public FitSettings withLimit(LimitSettings value) {
        return new FitSettings(outputs, confounders, mean, covariance, validation, value, missing);
    }

    public FitSettings withMissing(Missing value) {
        return new FitSettings(outputs, confounders, mean, covariance, validation, limit, value);
    }

    /** The channels that a row must supply: the outputs, then each confounder's channel once. */
    public List<String> channels() {
        return Stream.concat(
                        outputs.stream(),
                        confounders.stream().map(Confounder::channel).distinct())
                .toList();
    }

    /** Whether a confounder has a lag, so that rows need times. */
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
