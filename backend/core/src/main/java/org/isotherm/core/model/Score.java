package org.isotherm.core.model;

import java.util.List;
import org.isotherm.core.numeric.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One row's conditional Mahalanobis distance (Neumann et al. 2025, Eq. (5)), and what explains it. NaN marks what the
 * row does not have: the distance and limit of an unscored row, and the entries of missing channels.
 *
 * @param dof the number of outputs observed; 0 if unscored
 * @param limit the control limit for that many outputs
 * @param at the confounders' values, after any lag
 * @param expected each output's mean at that point, with what covariates, season and trend add
 * @param residuals each output less its mean
 * @param contributions for each output, {@code d2} less the distance without that output
 * @param bands for each output, half the width of the band around {@code expected} that a healthy value leaves at about
 *     the false-alarm rate
 * @param imputed the covariates that were missing or wild, and were estimated
 */
public record Score(
        double d2,
        int dof,
        double limit,
        boolean extrapolated,
        double[] at,
        double[] expected,
        double[] residuals,
        double[] contributions,
        @Nullable Unscored unscored,
        double[] bands,
        List<String> imputed) {
    /** A score without bands. */
    public Score(
            double d2,
            int dof,
            double limit,
            boolean extrapolated,
            double[] at,
            double[] expected,
            double[] residuals,
            double[] contributions,
            @Nullable Unscored unscored) {
        this(
                d2,
                dof,
                limit,
                extrapolated,
                at,
                expected,
                residuals,
                contributions,
                unscored,
                Vectors.scaled(Double.NaN, expected),
                List.of());
    }

    public boolean alarm() {
        return d2 > limit;
    }
}
