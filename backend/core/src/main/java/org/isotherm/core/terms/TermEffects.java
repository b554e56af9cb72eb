package org.isotherm.core.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Effects;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/** What each covariate and the season add to one output, in the output's unit. */
public record TermEffects(Terms terms, int output) {
    private static final int SETTLED_TIME_CONSTANTS = 8;

    public List<Effects.CovariateEffect> covariates() {
        return IntStream.range(0, terms.design().settings().covariates().size())
                .mapToObj(this::covariate)
                .toList();
    }

    /** Null without a season. */
    public Effects.@Nullable SeasonEffect season() {
        TermDesign design = terms.design();
        if (!design.settings().season()) {
            return null;
        }
        List<Integer> days =
                IntStream.iterate(1, day -> day <= 365, day -> day + 7).boxed().toList();
        int first = design.firstColumn(design.inputs().size());
        double[] row = new double[design.size()];
        List<Double> effect = new ArrayList<>();
        for (int day : days) {
            design.timeColumns((day - 1) * Micros.DAY, row);
            effect.add(IntStream.range(first, design.size())
                    .filter(k -> k != design.trendColumn())
                    .mapToDouble(k -> perUnit(k) * (row[k] - design.mean(k)))
                    .sum());
        }
        return new Effects.SeasonEffect(Collections.max(effect) - Collections.min(effect), days, effect);
    }

    private Effects.CovariateEffect covariate(int c) {
        TermDesign design = terms.design();
        double[] coefficients = terms.coefficients()[output];
        int first = design.firstColumn(c);
        int end = design.firstColumn(c + 1);
        double variance = 0;
        for (int j = first; j < end; j++) {
            for (int k = first; k < end; k++) {
                variance += coefficients[j] * design.correlation(j, k) * coefficients[k];
            }
        }
        long[] lags = design.lags(c);
        double longest = Arrays.stream(lags).max().orElse(0);
        double shortest = Arrays.stream(lags).min().orElse(1);
        double[] after = DoubleStream.concat(
                        DoubleStream.of(0),
                        DoubleStream.iterate(
                                shortest / 4, time -> time <= SETTLED_TIME_CONSTANTS * longest, time -> 2 * time))
                .toArray();
        return new Effects.CovariateEffect(
                design.settings().covariates().get(c).channel(),
                Math.sqrt(Math.max(0, variance)),
                response(c, Double.POSITIVE_INFINITY),
                Vectors.boxed(Vectors.scaled(1.0 / Micros.HOUR, after)),
                Arrays.stream(after).mapToObj(time -> response(c, time)).toList());
    }

    /** What a lasting rise of one unit has added after some microseconds. */
    private double response(int c, double time) {
        int first = terms.design().firstColumn(c);
        long[] lags = terms.design().lags(c);
        return perUnit(first)
                + IntStream.range(0, lags.length)
                        .mapToDouble(l -> -perUnit(first + 1 + l) * Math.expm1(-time / lags[l]))
                        .sum();
    }

    private double perUnit(int column) {
        return terms.coefficients()[output][column] * terms.design().scale(column);
    }
}
