package org.isotherm.server.scoring;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row's score as the API gives it. Missing outputs are null in each of the maps, and the maps themselves are null
 * in a run that was made without explanations.
 *
 * @param row its number in the dataset, or in the request
 * @param d2 the squared conditional Mahalanobis distance; null if unscored
 * @param dof the number of outputs that it rests on
 * @param limit the control limit for that many outputs
 * @param contributions for each output, {@code d2} less the distance without it
 * @param unscored why the row has no distance
 * @param at the confounders' values, after any lag
 * @param expected each output's mean at that point, with what covariates, season and trend add
 * @param bands each output's half-width of the band around {@code expected} that holds a healthy value
 * @param imputed the covariates that were missing or wild, and took their expectation
 */
public record RowScore(
        long row,
        @Nullable Instant time,
        @Nullable Double d2,
        int dof,
        @Nullable Double limit,
        boolean alarm,
        boolean extrapolated,
        @Nullable Map<String, @Nullable Double> contributions,
        @Nullable String unscored,
        double[] at,
        @Nullable Map<String, @Nullable Double> observed,
        @Nullable Map<String, @Nullable Double> expected,
        @Nullable Map<String, @Nullable Double> bands,
        List<String> imputed) {}
