package org.isotherm.core.model;

import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.isotherm.core.report.Effects;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.terms.TermDesign;
import org.isotherm.core.terms.TermEffects;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/** Works out a model's {@link Effects}. */
final class ModelEffects {
    private static final int POINTS = 41;

    private ModelEffects() {}

    static Effects of(Model model) {
        int d = model.settings().confounders().size();
        List<double[][]> means =
                IntStream.range(0, d).mapToObj(c -> means(model, c)).toList();
        double[] deviations = model.surface().residualDeviations();
        Terms terms = model.parts().terms();
        return new Effects(IntStream.range(0, deviations.length)
                .mapToObj(j -> new Effects.OutputEffects(
                        model.outputs().get(j),
                        deviations[j],
                        IntStream.range(0, d)
                                .mapToObj(c -> confounder(model, c, means.get(c), j))
                                .toList(),
                        terms == null ? List.of() : new TermEffects(terms, j).covariates(),
                        terms == null ? null : new TermEffects(terms, j).season(),
                        trend(model.description(), j)))
                .toList());
    }

    private static double value(Model model, int c, int point) {
        Range range = model.description().reference().ranges().get(c);
        return Math.min(range.max(), range.min() + range.width() * point / (POINTS - 1));
    }

    /** The outputs' mean at each point along a confounder. */
    private static double[][] means(Model model, int c) {
        BiConsumer<double[], double[]> mean = model.surface().mean().reader();
        double[][] means = new double[POINTS][model.outputs().size()];
        double[] z = new double[model.settings().confounders().size()];
        for (int point = 0; point < POINTS; point++) {
            Arrays.setAll(z, other -> value(model, other, POINTS / 2));
            z[c] = value(model, c, point);
            mean.accept(z, means[point]);
        }
        return means;
    }

    private static Effects.ConfounderEffect confounder(Model model, int c, double[][] means, int j) {
        List<Double> effect =
                Arrays.stream(means).map(mean -> mean[j] - means[POINTS / 2][j]).toList();
        return new Effects.ConfounderEffect(
                model.settings().confounders().get(c).channel(),
                Collections.max(effect) - Collections.min(effect),
                IntStream.range(0, POINTS)
                        .mapToObj(point -> value(model, c, point))
                        .toList(),
                effect);
    }

    /** A model without stored trends may have its drift check's, which has no interval. */
    private static Effects.@Nullable TrendEffect trend(ModelDescription description, int j) {
        List<Report.Trend> trends = description.report().trends();
        if (trends != null) {
            Report.Trend trend = trends.get(j);
            return new Effects.TrendEffect(
                    trend.perYear(),
                    trend.lower(),
                    trend.upper(),
                    description.settings().trend());
        }
        Report.Drift drift = description.report().drift();
        Duration period = description.reference().period();
        return drift == null || period == null || period.toMillis() == 0
                ? null
                : new Effects.TrendEffect(
                        drift.outputs().get(j).change() * TermDesign.YEAR / 1000 / period.toMillis(),
                        null,
                        null,
                        false);
    }
}
