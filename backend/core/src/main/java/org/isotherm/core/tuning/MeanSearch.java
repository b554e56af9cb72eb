package org.isotherm.core.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.surface.Residuals;
import org.isotherm.core.surface.SupportedMean;

/**
 * Chooses each output's bandwidth, breakpoint or penalty by the held-out squared error: Neumann et al. 2025, Eq. (3).
 */
final class MeanSearch {
    private static final int BREAKPOINTS = 40;

    private final Folds folds;
    private final FitSettings settings;
    private final List<Losses> losses;

    MeanSearch(Folds folds, FitSettings settings, double[] bandwidths, Progress progress) {
        this.folds = folds;
        this.settings = settings;
        losses = Stream.generate(Losses::new).limit(settings.outputs().size()).toList();
        if (!settings.mean().open()) {
            return;
        }
        switch (settings.mean().method()) {
            case BILINEAR -> searchBreakpoints(progress);
            case SPLINE ->
                tryForAll(
                        IntStream.rangeClosed(-16, 6).mapToDouble(step -> Grid.rounded(Math.pow(10, step / 2.0))),
                        progress);
            default -> tryForAll(Arrays.stream(bandwidths), progress);
        }
    }

    /** The settings that were given, or else the best. */
    MeanSettings chosen() {
        return settings.mean().open() ? MeanSettings.of(settings.mean().method(), best()) : settings.mean();
    }

    List<Tuning.Curve> curves() {
        String parameter = switch (settings.mean().method()) {
            case BILINEAR -> "breakpoint";
            case SPLINE -> "penalty";
            default -> "bandwidth";
        };
        return IntStream.range(0, settings.mean().open() ? losses.size() : 0)
                .mapToObj(j -> losses.get(j).curve(List.of(settings.outputs().get(j)), parameter))
                .toList();
    }

    /** A grid over the range, and then a finer one around each output's best. */
    private void searchBreakpoints(Progress progress) {
        double least = folds.all().least()[0];
        double step = (folds.all().greatest()[0] - least) / BREAKPOINTS;
        tryForAll(IntStream.range(1, BREAKPOINTS).mapToDouble(i -> least + i * step), progress.part(0, 0.7));
        double[] coarse = best();
        tryEach(
                IntStream.rangeClosed(-7, 7)
                        .filter(i -> i != 0)
                        .mapToObj(i -> Arrays.stream(coarse)
                                .map(value -> value + i * step / 8)
                                .toArray())
                        .toList(),
                progress.part(0.7, 1));
    }

    private double[] best() {
        return losses.stream().mapToDouble(Losses::best).toArray();
    }

    private void tryForAll(DoubleStream candidates, Progress progress) {
        tryEach(
                candidates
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
