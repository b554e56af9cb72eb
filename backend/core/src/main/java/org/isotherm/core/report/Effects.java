package org.isotherm.core.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each confounder, covariate, the season and the trend add to each output's mean, in the output's unit. Channels
 * that move together share their effect, so that the part of one alone means little.
 */
public record Effects(List<OutputEffects> outputs) {
    /**
     * The effects on one output.
     *
     * @param residualDeviation the standard deviation of what they leave
     * @param season null without one in the mean
     * @param trend null without times, and where time cannot be told from the rest
     */
    public record OutputEffects(
            String output,
            double residualDeviation,
            List<ConfounderEffect> confounders,
            List<CovariateEffect> covariates,
            @Nullable SeasonEffect season,
            @Nullable TrendEffect trend) {}

    /**
     * The mean along one confounder, less its value in the middle of the range. Other confounders stay in the middle of
     * theirs, as far as the reference rows reach, and the terms stay at their average.
     *
     * @param span the greatest effect less the least
     */
    public record ConfounderEffect(String channel, double span, List<Double> at, List<Double> effect) {}

    /**
     * The effect of one covariate with all its lags.
     *
     * @param deviation the standard deviation of what it adds over the reference rows
     * @param perUnit what a lasting rise of one unit adds in the end
     * @param response what that rise has added at each of {@code afterHours}
     */
    public record CovariateEffect(
            String channel, double deviation, double perUnit, List<Double> afterHours, List<Double> response) {}

    /** The season's effect through the year, and its greatest value less its least. */
    public record SeasonEffect(double span, List<Integer> dayOfYear, List<Double> effect) {}

    /**
     * An output's change per year that nothing else explains.
     *
     * @param lower with {@code upper}, the 95% interval; null in a model that has none stored
     * @param inMean whether the expected values follow it
     */
    public record TrendEffect(
            double perYear,
            @Nullable Double lower,
            @Nullable Double upper,
            boolean inMean) {}
}
