package org.isotherm.core.settings;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** The rules that settings obey whatever the data. A field that the chosen method would ignore is refused. */
final class SettingsRules {
    private static final Duration LONGEST = Duration.ofDays(36_500);
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final int MAX_FOLDS = 20;
    private static final int MAX_LAGS = 12;

    private SettingsRules() {}

    static void check(FitSettings settings) {
        outputs(settings.outputs());
        confounders(settings);
        terms(settings);
        mean(settings.mean(), settings.outputs().size(), settings.confounders().size());
        covariance(settings.covariance(), settings.outputs().size());
        validation(settings.validation());
        limit(settings.limit());
    }

    private static void outputs(List<String> outputs) {
        require(!outputs.isEmpty(), "outputs must name at least one channel.");
        require(
                outputs.size() <= FitSettings.MAX_OUTPUTS,
                "outputs may name at most " + FitSettings.MAX_OUTPUTS + " channels: memory grows with their square.");
        Set<String> seen = new HashSet<>();
        for (String output : outputs) {
            require(output != null, "outputs must not hold null.");
            require(seen.add(output), "The output '" + output + "' is listed twice.");
        }
    }

    private static void confounders(FitSettings settings) {
        List<Confounder> confounders = settings.confounders();
        require(
                !confounders.isEmpty() && confounders.size() <= FitSettings.MAX_CONFOUNDERS,
                "confounders must name one to three channels.");
        Set<List<Object>> seen = new HashSet<>();
        for (Confounder confounder : confounders) {
            require(confounder != null && confounder.channel() != null, "Each of the confounders needs a channel.");
            String name = "'" + confounder.channel() + "'";
            require(
                    !settings.outputs().contains(confounder.channel()),
                    name + " cannot be both an output and a confounder.");
            Double scale = confounder.scale();
            require(
                    scale == null || (scale >= 1e-30 && scale <= 1e30),
                    "The scale of " + name + " must be a positive number, from 1e-30 to 1e30.");
            Duration lag = confounder.lag() == null ? null : confounder.lag().duration();
            if (lag != null && !lag.isZero()) {
                length(lag, "The lag of " + name);
            }
            require(
                    Lag.AUTO.equals(confounder.lag()) || seen.add(List.of(name, confounder.lagMicros())),
                    "The confounder " + name + " is listed twice with the same lag.");
        }
        Double first = confounders.get(0).scale();
        require(first == null || first == 1, "The scale of the first confounder is 1; set the bandwidths instead.");
    }

    private static void mean(MeanSettings mean, int outputs, int confounders) {
        require(
                confounders == 1 || !mean.method().needsOneConfounder(),
                "The " + mean.method().name().toLowerCase(Locale.ROOT) + " mean is a curve over one confounder and has "
                        + "no form for several. Use local-linear or kernel.");
        MeanParameter.checkAll(mean, outputs);
    }

    private static void terms(FitSettings settings) {
        require(
                settings.covariates().size() <= FitSettings.MAX_COVARIATES,
                "covariates may name at most " + FitSettings.MAX_COVARIATES + " channels.");
        require(
                !settings.hasTerms() || settings.mean().method().carriesTerms(),
                "The zero mean cannot carry covariates, a season or a trend. Use the constant mean.");
        Set<String> seen = new HashSet<>();
        for (Covariate covariate : settings.covariates()) {
            require(covariate != null && covariate.channel() != null, "Each of the covariates needs a channel.");
            String name = "'" + covariate.channel() + "'";
            require(
                    !settings.outputs().contains(covariate.channel()),
                    name + " cannot be both an output and a covariate.");
            require(
                    seen.add(covariate.channel()),
                    "The covariate " + name + " is listed twice. Give it all its lags at once.");
            List<Duration> lags = Objects.requireNonNullElse(covariate.lags(), List.of());
            require(
                    lags.size() <= MAX_LAGS && lags.stream().allMatch(Objects::nonNull),
                    "The lags of " + name + " must be up to " + MAX_LAGS + " durations.");
            lags.forEach(lag -> length(lag, "Each lag of " + name));
        }
    }

    private static void covariance(CovarianceSettings covariance, int outputs) {
        CovarianceSettings.Method method = covariance.method();
        require(
                covariance.bandwidth() == null || method == CovarianceSettings.Method.KERNEL,
                "covariance.bandwidth applies only to the kernel covariance; pairwise takes covariance.bandwidths.");
        List<List<Bandwidth>> matrix = covariance.bandwidths();
        require(
                matrix == null || method == CovarianceSettings.Method.PAIRWISE,
                "covariance.bandwidths applies only to the pairwise covariance.");
        require(
                method != CovarianceSettings.Method.PAIRWISE || covariance.loss() != CovarianceSettings.Loss.LIKELIHOOD,
                "covariance.loss must be squared for the pairwise covariance: the likelihood has no part for one pair.");
        if (matrix == null) {
            positive(covariance.bandwidthOf(0, 0), "covariance.bandwidth");
            return;
        }
        perOutput(matrix, outputs, "covariance.bandwidths");
        matrix.forEach(row -> perOutput(row, outputs, "Each row of covariance.bandwidths"));
        for (int j = 0; j < outputs; j++) {
            for (int k = 0; k <= j; k++) {
                positive(covariance.bandwidthOf(j, k), "Each of covariance.bandwidths");
                require(
                        covariance.bandwidthOf(j, k) == covariance.bandwidthOf(k, j),
                        "covariance.bandwidths must be symmetric, but [" + j + "][" + k + "] differs from [" + k + "]["
                                + j + "].");
            }
        }
    }

    private static void validation(ValidationSettings validation) {
        notBoth(validation.folds(), validation.holdout(), "validation.folds", "validation.holdout");
        int folds = validation.foldsOrDefault();
        require(folds >= 2 && folds <= MAX_FOLDS, "validation.folds must lie between 2 and " + MAX_FOLDS + ".");
        Double holdout = validation.holdout();
        require(holdout == null || (holdout > 0 && holdout < 1), "validation.holdout must be a share between 0 and 1.");
        block(validation.block(), validation.blockRows(), "validation");
    }

    private static void limit(LimitSettings limit) {
        double rate = limit.falseAlarmRate();
        require(rate >= 1e-12 && rate < 1, "limit.falseAlarmRate must be a share between 0 and 1, such as 0.01.");
        require(
                limit.method() == LimitSettings.Method.CALIBRATED
                        || (limit.block() == null && limit.blockRows() == null),
                "limit.block and limit.blockRows apply only to the calibrated limit.");
        block(limit.block(), limit.blockRows(), "limit");
    }

    private static void block(@Nullable Duration block, @Nullable Long rows, String parent) {
        notBoth(block, rows, parent + ".block", parent + ".blockRows");
        require(rows == null || rows > 0, parent + ".blockRows must be positive.");
        if (block != null) {
            length(block, parent + ".block");
        }
    }

    private static void length(Duration duration, String field) {
        require(
                duration.compareTo(SHORTEST) >= 0 && duration.compareTo(LONGEST) <= 0,
                field + " must lie between a millisecond and a hundred years.");
    }

    static void perOutput(@Nullable List<?> values, int outputs, String field) {
        require(
                values == null || (values.size() == outputs && values.stream().allMatch(Objects::nonNull)),
                field + " must have " + outputs + " entries, one for each output.");
    }

    static void positive(double bandwidth, String field) {
        require(bandwidth > 0, field + " must be positive or \"infinite\", not " + bandwidth + ".");
    }

    static void notBoth(@Nullable Object one, @Nullable Object other, String oneName, String otherName) {
        require(one == null || other == null, "Give " + oneName + " or " + otherName + ", not both.");
    }

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new UnusableInputException(message);
        }
    }
}
