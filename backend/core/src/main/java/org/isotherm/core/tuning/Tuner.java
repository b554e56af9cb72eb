package org.isotherm.core.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.ValidationSettings;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.sums.SumsPass;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the mean's and the covariance's parameters. However many candidates and folds there are, it takes one pass for
 * the folds' sums, and a bounded sample for the constant term of the squared loss.
 */
public final class Tuner {
    private final PassRunner runner;
    private final ReferenceRows rows;
    private final Grid grid;
    private final Survey survey;
    private FitSettings settings;

    /** The rows' groups, of which the first {@code judged} are held out in turn. */
    record Split(Partition partition, int judged) {
        static Split of(ValidationSettings validation, Survey survey) {
            Blocks blocks = survey.tuningBlocks();
            Double holdout = validation.holdout();
            int folds = validation.foldsOrDefault();
            return holdout != null
                    ? new Split(blocks.holdout(holdout, validation.seedOrDefault()), 1)
                    : new Split(blocks.folds(folds, validation.seedOrDefault()), folds);
        }
    }

    /** The rows' lags and scales must be chosen already. */
    public Tuner(PassRunner runner, ReferenceRows rows, Grid grid, Survey survey) {
        this.runner = runner;
        this.rows = rows;
        this.grid = grid;
        this.survey = survey;
        settings = rows.settings();
    }

    /** The confounders with no lag where it is to be tuned, and the ratio of their spans where a scale is. */
    public static List<Confounder> provisional(FitSettings settings, Grid grid) {
        List<Confounder> confounders = new ArrayList<>();
        for (Confounder given : settings.confounders()) {
            double ratio = grid.spreads().get(confounders.size()).span()
                    / grid.spreads().get(0).span();
            confounders.add(new Confounder(
                    given.channel(),
                    Objects.requireNonNullElse(given.scale(), Grid.rounded(Math.max(1e-27, Math.min(1e27, ratio)))),
                    Lag.AUTO.equals(given.lag()) ? null : given.lag()));
        }
        return confounders;
    }

    /** The pass that sums the folds; null if the settings leave neither the mean nor the covariance open. */
    public @Nullable SumsPass pass() {
        return settings.mean().open() || settings.covariance().open()
                ? new SumsPass(
                        grid.lattice(settings, candidates()),
                        settings.outputs().size(),
                        Split.of(settings.validation(), survey).partition())
                : null;
    }

    private double[] candidates() {
        return grid.candidates(settings, survey.tally().used(), false);
    }

    /**
     * Tunes.
     *
     * @param sums the result of the {@link #pass}, if there is one
     * @param confounderCurves those by which the lags and scales were chosen
     * @param pairCurves whether the squared loss of each pair is wanted even if another loss decides
     */
    public Tuning tune(
            @Nullable List<NodeSums> sums, List<Tuning.Curve> confounderCurves, boolean pairCurves, Progress progress) {
        Split split = Split.of(settings.validation(), survey);
        List<Tuning.Curve> meanCurves = List.of();
        Tuning.Curve covarianceCurve = null;
        List<Tuning.Curve> pairs = new ArrayList<>();
        if (sums != null) {
            double[] candidates = candidates();
            Folds folds = Folds.of(sums, split.judged(), settings);
            MeanSearch mean = new MeanSearch(folds, settings, candidates, progress.part(0, 0.4));
            meanCurves = mean.curves();
            settings = settings.withMean(mean.chosen());
            if (settings.covariance().open()) {
                CovarianceSearch search = new CovarianceSearch(folds, settings, candidates, progress.part(0.4, 0.9));
                covarianceCurve = chooseCovariance(search, split, pairCurves, pairs, progress.part(0.9, 1));
            }
        }
        Blocks blocks = survey.tuningBlocks();
        ValidationSettings given = settings.validation();
        ValidationSettings used = new ValidationSettings(
                given.holdout() == null ? split.judged() : null,
                given.holdout(),
                blocks.duration(),
                blocks.rows(),
                given.seedOrDefault());
        return new Tuning(
                settings.mean(),
                settings.covariance(),
                settings.confounders(),
                used,
                blocks.size(),
                meanCurves,
                covarianceCurve,
                List.copyOf(pairs),
                List.copyOf(confounderCurves),
                settings.covariates(),
                settings.safeguarded());
    }

    private Tuning.Curve chooseCovariance(
            CovarianceSearch search, Split split, boolean pairCurves, List<Tuning.Curve> pairs, Progress progress) {
        List<String> outputs = settings.outputs();
        CovarianceSettings.Loss loss = settings.covariance().lossOrDefault();
        Losses total = search.likelihood();
        double[][] best = new double[outputs.size()][outputs.size()];
        if (pairCurves || loss == CovarianceSettings.Loss.SQUARED) {
            double[] fourth =
                    search.fourthMoments(runner, rows.sample(survey.tally().used()), split.partition(), progress);
            for (int j = 0; j < outputs.size(); j++) {
                for (int k = j; k < outputs.size(); k++) {
                    Losses pair = search.squared(Triangle.index(j, k), fourth);
                    pairs.add(pair.curve(List.of(outputs.get(j), outputs.get(k)), "bandwidth"));
                    best[j][k] = pair.best();
                    best[k][j] = best[j][k];
                }
            }
            total = loss == CovarianceSettings.Loss.SQUARED ? search.squared(fourth) : total;
        }
        boolean pairwise = settings.covariance().method() == CovarianceSettings.Method.PAIRWISE;
        settings = settings.withCovariance(
                (pairwise ? CovarianceSettings.pairwise(best) : CovarianceSettings.kernel(total.best()))
                        .withLoss(loss));
        return total.curve(List.of(), "bandwidth");
    }
}
