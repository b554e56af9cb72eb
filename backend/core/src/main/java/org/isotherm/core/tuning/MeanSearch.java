package org.isotherm.core.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.surface.MeanEstimator;
import org.isotherm.core.surface.Residuals;
import org.isotherm.core.surface.SupportedMean;

/**
 * Chooses each output's bandwidth, breakpoint or penalty by the held-out squared error: Neumann et al. 2025, Eq. (3).
 */
final class MeanSearch {
    private final Folds folds;
    private final FitSettings settings;
    private final MeanEstimator estimator;
    private final List<Losses> losses;

    MeanSearch(Folds folds, FitSettings settings, double[] bandwidths, Progress progress) {
        this.folds = folds;
        this.settings = settings;
        estimator = MeanEstimator.of(settings.mean().method());
        losses = Stream.generate(Losses::new).limit(settings.outputs().size()).toList();
        if (!settings.mean().open()) {
            return;
        }
        Range range = new Range(folds.all().least()[0], folds.all().greatest()[0]);
        tryForAll(estimator.candidates(range, bandwidths), progress.part(0, 0.7));
        tryEach(estimator.refinements(range, best()), progress.part(0.7, 1));
    }

    /** The settings that were given, or else the best. */
    MeanSettings chosen() {
        return settings.mean().open() ? MeanSettings.of(settings.mean().method(), best()) : settings.mean();
    }

    List<Tuning.Curve> curves() {
        return IntStream.range(0, settings.mean().open() ? losses.size() : 0)
                .mapToObj(j -> losses.get(j).curve(List.of(settings.outputs().get(j)), estimator.parameterName()))
                .toList();
    }

    private double[] best() {
        return losses.stream().mapToDouble(Losses::best).toArray();
    }

    private void tryForAll(double[] candidates, Progress progress) {
        tryEach(
                Arrays.stream(candidates)
                        .mapToObj(value -> DoubleStream.generate(() -> value)
                                .limit(losses.size())
                                .toArray())
                        .toList(),
                progress);
    }

    private void tryEach(List<double[]> candidates, Progress progress) {
        int tasks = candidates.size() * folds.size();
        List<double[]> squares = Parallel.map(tasks, task -> {
            progress.report((double) task / tasks, "Tuning the mean");
            Folds.Fold fold = folds.list().get(task % folds.size());
            SupportedMean mean = SupportedMean.fit(
                    fold.training(), fold.frame(), settings.mean().method(), candidates.get(task / folds.size()));
            return Residuals.heldOutSquares(fold.validation(), mean);
        });
        double rows = folds.rows();
        for (int i = 0; i < candidates.size(); i++) {
            double[] loss = new double[losses.size()];
            squares.subList(i * folds.size(), (i + 1) * folds.size())
                    .forEach(part -> Vectors.add(loss, 1 / rows, part));
            for (int j = 0; j < loss.length; j++) {
                losses.get(j).put(candidates.get(i)[j], Math.max(0, loss[j]));
            }
        }
    }
}
