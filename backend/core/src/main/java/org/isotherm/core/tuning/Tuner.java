package org.isotherm.core.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.ValidationSettings;
import org.isotherm.core.sums.Accumulator;

/**
 * Fills in what settings leave open. It reads the rows a fixed number of times, however many candidates and folds there
 * are: once to cut them into blocks, once for the folds' sums, twice more for lags or scales, and once more for the
 * constant term of the squared loss.
 */
public final class Tuner {
    private final RowSource source;
    private final RowRanges ranges;
    private final Grid grid;
    private FitSettings settings;
    private Survey survey;
    private List<Tuning.Curve> confounderCurves = List.of();

    /** The rows' groups, of which the first {@code judged} are held out in turn. */
    record Split(Partition partition, int judged) {}

    /** What was chosen, and the survey of the rows as they are with the chosen lags. */
    public record Result(Tuning tuning, Survey survey) {}

    private Tuner(RowSource source, RowRanges ranges, FitSettings settings, Grid grid, Progress progress) {
        this.source = source;
        this.ranges = ranges;
        this.grid = grid;
        this.settings = settings.withConfounders(provisional(settings, grid));
        survey = new Survey(ReferenceRows.of(source, ranges, this.settings, grid.plausible()), progress);
        survey.tally().requireEnough(settings);
    }

    /**
     * Tunes.
     *
     * @param pairCurves whether the squared loss of each pair is wanted even if another loss decides
     */
    public static Result tune(
            RowSource source,
            RowRanges ranges,
            FitSettings settings,
            Grid grid,
            boolean pairCurves,
            Progress progress) {
        double searched = settings.confoundersOpen() ? 0.6 : 0.15;
        Tuner tuner = new Tuner(source, ranges, settings, grid, progress.part(0, 0.15));
        if (settings.confoundersOpen()) {
            tuner.tuneConfounders(settings, progress.part(0.15, searched));
        }
        return new Result(tuner.tuneBandwidths(pairCurves, progress.part(searched, 1)), tuner.survey);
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

    private void tuneConfounders(FitSettings requested, Progress progress) {
        ConfounderSearch search =
                new ConfounderSearch(rows(), requested, grid, survey.tally(), split(), progress.part(0, 0.9));
        confounderCurves = search.curves();
        settings = settings.withConfounders(search.chosen());
        if (Lag.AUTO.equals(requested.confounders().get(0).lag())) {
            survey = new Survey(rows(), progress.part(0.9, 1));
        }
    }

    private Tuning tuneBandwidths(boolean pairCurves, Progress progress) {
        Split split = split();
        List<Tuning.Curve> meanCurves = List.of();
        Tuning.Curve covarianceCurve = null;
        List<Tuning.Curve> pairs = new ArrayList<>();
        if (settings.mean().open() || settings.covariance().open()) {
            double[] candidates = grid.candidates(settings, survey.tally().used(), false);
            Accumulator sums = new Accumulator(
                    grid.lattice(settings, candidates), settings.outputs().size(), split.partition());
            rows().forEach(false, progress.part(0, 0.4), "Summing the folds", sums::add);
            Folds folds = Folds.of(sums.finish(), split.judged(), settings);
            MeanSearch mean = new MeanSearch(folds, settings, candidates, progress.part(0.4, 0.6));
            meanCurves = mean.curves();
            settings = settings.withMean(mean.chosen());
            if (settings.covariance().open()) {
                CovarianceSearch search = new CovarianceSearch(folds, settings, candidates, progress.part(0.6, 0.9));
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
                List.copyOf(confounderCurves));
    }

    private Tuning.Curve chooseCovariance(
            CovarianceSearch search, Split split, boolean pairCurves, List<Tuning.Curve> pairs, Progress progress) {
        List<String> outputs = settings.outputs();
        CovarianceSettings.Loss loss = settings.covariance().lossOrDefault();
        Losses total = search.likelihood();
        double[][] best = new double[outputs.size()][outputs.size()];
        if (pairCurves || loss == CovarianceSettings.Loss.SQUARED) {
            double[] fourth = search.fourthMoments(rows().sample(survey.tally().used()), split.partition(), progress);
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

    private Split split() {
        ValidationSettings validation = settings.validation();
        Blocks blocks = survey.tuningBlocks();
        Double holdout = validation.holdout();
        return holdout != null
                ? new Split(blocks.holdout(holdout, validation.seedOrDefault()), 1)
                : new Split(
                        blocks.folds(validation.foldsOrDefault(), validation.seedOrDefault()),
                        validation.foldsOrDefault());
    }

    private ReferenceRows rows() {
        return ReferenceRows.of(source, ranges, settings, grid.plausible());
    }
}
