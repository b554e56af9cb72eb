package org.isotherm.core.report;

import java.util.List;
import java.util.Objects;
import org.isotherm.core.settings.Bandwidth;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.ValidationSettings;
import org.jspecify.annotations.Nullable;

/**
 * The settings that held-out blocks chose, in the form that a fit takes, with the losses behind them. Every loss is an
 * average over held-out rows. What the user gave is passed through and has no curve.
 *
 * @param validation the folds and the block length that were used
 * @param blocks the number of blocks that were dealt into the folds
 * @param meanCurves Neumann et al. 2025, Eq. (3), for each output
 * @param covarianceCurve the chosen loss over all entries
 * @param pairCurves Eq. (4) for each pair of outputs, variances included
 * @param confounderCurves the likelihood loss against each tuned lag and scale
 * @param covariates with their lags filled in
 * @param safeguards whether they were on; give it with the bandwidths, which would otherwise turn them off
 */
public record Tuning(
        MeanSettings mean,
        CovarianceSettings covariance,
        List<Confounder> confounders,
        ValidationSettings validation,
        int blocks,
        List<Curve> meanCurves,
        @Nullable Curve covarianceCurve,
        List<Curve> pairCurves,
        List<Curve> confounderCurves,
        List<Covariate> covariates,
        Boolean safeguards) {
    /** Null covariates and safeguards, as in the file of an earlier release, are none and off. */
    public Tuning(
            MeanSettings mean,
            CovarianceSettings covariance,
            List<Confounder> confounders,
            ValidationSettings validation,
            int blocks,
            List<Curve> meanCurves,
            @Nullable Curve covarianceCurve,
            List<Curve> pairCurves,
            List<Curve> confounderCurves,
            @Nullable List<Covariate> covariates,
            @Nullable Boolean safeguards) {
        this.mean = mean;
        this.covariance = covariance;
        this.confounders = confounders;
        this.validation = validation;
        this.blocks = blocks;
        this.meanCurves = meanCurves;
        this.covarianceCurve = covarianceCurve;
        this.pairCurves = pairCurves;
        this.confounderCurves = confounderCurves;
        this.covariates = Objects.requireNonNullElse(covariates, List.of());
        this.safeguards = Objects.requireNonNullElse(safeguards, false);
    }

    /** A tuning without covariates and safeguards. */
    public Tuning(
            MeanSettings mean,
            CovarianceSettings covariance,
            List<Confounder> confounders,
            ValidationSettings validation,
            int blocks,
            List<Curve> meanCurves,
            @Nullable Curve covarianceCurve,
            List<Curve> pairCurves,
            List<Curve> confounderCurves) {
        this(
                mean,
                covariance,
                confounders,
                validation,
                blocks,
                meanCurves,
                covarianceCurve,
                pairCurves,
                confounderCurves,
                null,
                null);
    }

    /**
     * A loss against one parameter.
     *
     * @param channels the output, the pair or the confounder that it concerns; empty for all outputs together
     * @param parameter {@code bandwidth}, {@code breakpoint}, {@code penalty}, {@code scale} or {@code lagHours}
     * @param candidates the parameter's values, ascending; in the form of bandwidths because the last may be infinite
     * @param best the index of the candidate that was chosen
     */
    public record Curve(
            List<String> channels, String parameter, List<Bandwidth> candidates, List<Double> losses, int best) {}
}
