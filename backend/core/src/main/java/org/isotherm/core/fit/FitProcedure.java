package org.isotherm.core.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Spread;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.sums.SumsPass;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.tuning.ConfounderTuner;
import org.isotherm.core.tuning.Grid;
import org.isotherm.core.tuning.Tuner;
import org.jspecify.annotations.Nullable;

/** The steps of one fit, in order. Every reading of the rows is a pass that the runner executes. */
final class FitProcedure {
    private final PassRunner runner;
    private final FitSettings requested;
    private final Stages stages;
    private final Grid grid;

    private ReferenceRows rows;
    private @Nullable Survey survey;

    /** Samples the confounders, which places the lattices of all passes. */
    FitProcedure(PassRunner runner, RowRanges chosen, FitSettings requested, Progress progress) {
        this.runner = runner;
        this.requested = requested;
        stages = new Stages(new SteadyProgress(progress));
        grid = grid(runner, chosen, requested, stages.next(0.02));
        rows = ReferenceRows.of(
                chosen, requested.withConfounders(Tuner.provisional(requested, grid)), grid.plausible());
    }

    static Grid grid(PassRunner runner, RowRanges chosen, FitSettings settings, Progress progress) {
        Map<String, Spread> spreads = new HashMap<>();
        long seed = settings.validation().seedOrDefault();
        return new Grid(settings.confounders().stream()
                .map(confounder -> spreads.computeIfAbsent(
                        confounder.channel(), channel -> Spread.of(runner, chosen, channel, seed, progress)))
                .toList());
    }

    Model fit() {
        Tuning tuning = requested.needsTuning() ? tune(false, 0.3) : null;
        return requested.limit().method() == LimitSettings.Method.CALIBRATED ? calibrated(tuning) : plain(tuning);
    }

    /** Chooses what the settings leave open. The bandwidths take {@code share} of the work that is left by then. */
    Tuning tune(boolean pairCurves, double share) {
        List<Tuning.Curve> confounderCurves = List.of();
        if (requested.confoundersOpen()) {
            ConfounderTuner tuner = new ConfounderTuner(runner, rows, requested, grid, survey(), stages.next(0.45));
            confounderCurves = tuner.curves();
            rows = rows.withConfounders(tuner.chosen(), rows.plausible());
            // Blocks are dealt into folds by the first confounder.
            survey = Lag.AUTO.equals(requested.confounders().get(0).lag()) ? null : survey;
        }
        Tuning tuning = new Tuner(runner, rows, grid, survey()).tune(confounderCurves, pairCurves, stages.next(share));
        rows = rows.withSettings(rows.settings()
                .withMean(tuning.mean())
                .withCovariance(tuning.covariance())
                .withValidation(tuning.validation()));
        return tuning;
    }

    private Survey survey() {
        Survey known = survey;
        if (known == null) {
            known = Survey.of(runner, rows, stages.next(0.1));
            known.tally().requireEnough(requested);
            survey = known;
        }
        return known;
    }

    private Model plain(@Nullable Tuning tuning) {
        var summed = runner.run(rows, fineSums(), stages.next(0.95), "Summing the rows");
        summed.tally().requireEnough(requested);
        NodeSums sums = summed.value().get(0);
        return model(summed.tally(), sums, smooth(sums), null, tuning);
    }

    private Model calibrated(@Nullable Tuning tuning) {
        Calibration calibration = new Calibration(runner, rows, grid, survey());
        var summed = runner.run(rows, fineSums().and(calibration.pass()), stages.next(0.4), "Summing the rows");
        NodeSums sums = summed.value().first().get(0);
        Surface surface = smooth(sums);
        Calibration.Result result = calibration.judge(summed.value().second(), surface, sums, stages.next(0.99));
        return model(summed.tally(), sums, surface, result, tuning);
    }

    private SumsPass fineSums() {
        FitSettings settings = rows.settings();
        return new SumsPass(
                grid.lattice(settings, Resolution.FINE), settings.outputs().size(), Partition.WHOLE);
    }

    private Surface smooth(NodeSums sums) {
        Progress progress = stages.next(0);
        return Surface.fit(sums, rows.settings(), () -> progress.report(0, "Smoothing"));
    }

    private Model model(
            Tally tally, NodeSums sums, Surface surface, Calibration.@Nullable Result result, @Nullable Tuning tuning) {
        FitSettings settings = rows.settings();
        Progress progress = stages.next(0);
        Coverage coverage = Coverage.of(surface, sums, settings, () -> progress.report(0, "Looking for thin data"));
        double rate = settings.limit().falseAlarmRate();
        Limit limit = result != null
                ? result.limit()
                : new Limit(
                        LimitSettings.Method.CHI_SQUARE,
                        rate,
                        ChiSquare.limit(sums.outputs(), rate),
                        null,
                        null,
                        List.of());
        Report report = result != null
                ? new Report(coverage.thin(), result.heldOut(), result.forward(), result.drift())
                : new Report(coverage.thin(), null, null, null);
        Moments total = sums.total();
        Reference reference = new Reference(
                rows.ranges().count(),
                tally.used(),
                tally.interpolated(),
                tally.leftOut(),
                runner.timeOf(tally.firstRow()),
                runner.timeOf(tally.lastRow()),
                IntStream.range(0, total.least().length)
                        .mapToObj(c -> new Range(total.least()[c], total.greatest()[c]))
                        .toList(),
                rows.plausible());
        List<Warning> warnings = Warnings.of(
                settings, limit.value(), reference, total, report, coverage, result != null && result.acrossGaps());
        return Model.of(
                new ModelDescription(requested, settings, limit, reference, report, warnings, tuning), surface, total);
    }
}
