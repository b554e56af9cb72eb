package org.isotherm.core.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.health.LoneRows;
import org.isotherm.core.model.Model;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Spread;
import org.isotherm.core.regression.TermPlan;
import org.isotherm.core.regression.TermRegression;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.screening.OutlierPass;
import org.isotherm.core.screening.OutlierScreen;
import org.isotherm.core.screening.Screening;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.sums.SumsPass;
import org.isotherm.core.surface.DayWeights;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.terms.Terms;
import org.isotherm.core.tuning.ConfounderTuner;
import org.isotherm.core.tuning.Grid;
import org.isotherm.core.tuning.Tuner;
import org.jspecify.annotations.Nullable;

/**
 * The steps of one fit, in order. Every reading of the rows is a pass that the runner executes, and {@link #fit} lists
 * them.
 */
final class FitProcedure {
    private final PassRunner runner;
    private final RowRanges chosen;
    private final FitSettings requested;
    private final Stages stages;
    private final Grid grid;

    /** The plan as far as it is known, with the outputs as they were measured. */
    private ReferenceRows rows;

    /** This and the next two are of {@link #rows}, and null once those have changed. */
    private @Nullable Pilot pilot;

    private @Nullable TermRegression regression;
    private @Nullable List<NodeSums> foldSums;
    private Screening stuck = Screening.NONE;
    private Screening outliers = Screening.NONE;
    private List<Tuning.Curve> confounderCurves = List.of();

    /** Samples the confounders, which places the lattices of all passes. */
    FitProcedure(PassRunner runner, RowRanges chosen, FitSettings requested, Progress progress) {
        this.runner = runner;
        this.chosen = chosen;
        this.requested = requested;
        stages = new Stages(new SteadyProgress(progress));
        grid = grid(runner, chosen, requested, stages.next(0.02));
        FitSettings settings =
                requested.withConfounders(Tuner.provisional(requested, grid)).withSafeguards(requested.safeguarded());
        RowRanges dated = requested.safeguarded() ? LoneRows.without(runner, chosen) : chosen;
        rows = ReferenceRows.of(dated, settings, grid.plausible());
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
        prepare();
        Tuning tuning = requested.needsTuning() ? tuneBandwidths(false, 0.15) : null;
        Calibration.Result calibrated = null;
        NodeSums sums;
        Surface surface;
        if (requested.limit().method() == LimitSettings.Method.CALIBRATED) {
            Calibration calibration = new Calibration(runner, adjusted(), grid, pilot(), regression());
            var summed = sum(calibration.pass(), 0.4).value();
            sums = summed.first().get(0);
            surface = smooth(sums);
            calibrated = calibration.judge(summed.second(), surface, sums, stages.next(0.95));
        } else {
            sums = sumAndSurvey();
            surface = smooth(sums);
        }
        if (!requested.safeguarded()) {
            screenToWarn(sums);
        }
        Progress progress = stages.next(0);
        return new ModelAssembly(runner, adjusted(), chosen, pilot(), regression(), stuck, outliers)
                .model(requested, tuning, sums, surface, calibrated, () -> progress.report(0, "Checking the model"));
    }

    Tuning tune() {
        prepare();
        return tuneBandwidths(true, 1);
    }

    /** The passes that settle which rows are used, and with which confounders and terms. */
    private void prepare() {
        if (requested.hasTerms()) {
            planTerms();
        }
        if (requested.safeguarded()) {
            stuck = pilot().stuck();
            leaveOut(stuck);
            outliers = findOutliers();
            leaveOut(outliers);
        }
        if (requested.confoundersOpen()) {
            tuneConfounders();
        }
    }

    private void planTerms() {
        TermPlan plan = TermPlan.of(runner, rows.ranges(), rows.settings(), stages.next(0.02));
        change(rows.withSettings(plan.settings()).withTerms(Terms.unfitted(plan.design())));
        RowBatch sample = pilot().sample();
        plan.requireCarried(pilot().used(), sample);
        change(rows.withTerms(Terms.unfitted(plan.design().standardised(sample.terms(), sample.size()))));
    }

    /** With terms, values are judged by what those leave, so the terms are first fitted without the grossest. */
    private Screening findOutliers() {
        RowBatch sample = pilot().sample();
        OutlierScreen screen = OutlierScreen.of(sample);
        boolean finalRows = !requested.confoundersOpen();
        Terms terms = null;
        if (requested.hasTerms()) {
            RowBatch passing = screen.passing(sample);
            finalRows &= passing.size() == sample.size();
            terms = (passing.size() == sample.size() ? regression() : regress(passing)).terms();
            screen = OutlierScreen.of(sample.less(terms));
        }
        // Most periods have no outliers, and then the folds' sums from the same reading serve the tuning.
        SumsPass folds = finalRows ? tuner().pass() : null;
        if (folds == null) {
            return outliers(rows.withTerms(terms), screen);
        }
        var both = runner.run(adjusted(), new OutlierPass(screen).and(folds), stages.next(0.15), "Summing the folds");
        foldSums = both.value().second();
        return Screening.outliers(both.value().first(), both.tally().used());
    }

    private Screening outliers(ReferenceRows judged, OutlierScreen screen) {
        var found = runner.run(judged, new OutlierPass(screen), stages.next(0.1), "Looking for outliers");
        return Screening.outliers(found.value(), found.tally().used());
    }

    /** Without safeguards the rows are read once more only if the sums or the sample show that it is worth it. */
    private void screenToWarn(NodeSums sums) {
        stuck = pilot().stuck();
        RowBatch sample = pilot().sample().less(adjusted().terms());
        OutlierScreen screen = OutlierScreen.of(sample);
        RowRanges sound = stuck.sound(rows.ranges());
        if (screen.doubts(sums) || screen.passing(sample).size() < sample.size()) {
            outliers = outliers(adjusted().withRanges(sound), screen);
        }
    }

    private void leaveOut(Screening screening) {
        RowRanges sound = screening.sound(rows.ranges());
        if (sound.count() < rows.ranges().count()) {
            change(rows.withRanges(sound));
        }
    }

    private void tuneConfounders() {
        // Terms that were fitted beside a confounder without lag have taken over what its lag would explain.
        boolean tunesLag = requested.confounders().stream().anyMatch(confounder -> Lag.AUTO.equals(confounder.lag()));
        ConfounderTuner tuner = new ConfounderTuner(
                runner,
                tunesLag ? rows.withTerms(null) : adjusted(),
                requested,
                grid,
                pilot().survey(),
                stages.next(0.45));
        confounderCurves = tuner.curves();
        ReferenceRows tuned = rows.withConfounders(tuner.chosen(), rows.plausible());
        if (tunesLag) {
            change(tuned);
        }
        rows = tuned;
    }

    /** It takes about {@code share} of the work that is left. */
    private Tuning tuneBandwidths(boolean pairCurves, double share) {
        Tuner tuner = tuner();
        SumsPass pass = tuner.pass();
        if (foldSums == null && pass != null) {
            foldSums = runner.run(adjusted(), pass, stages.next(0.15), "Summing the folds")
                    .value();
        }
        Tuning tuning = tuner.tune(foldSums, confounderCurves, pairCurves, stages.next(share));
        foldSums = null;
        rows = rows.withSettings(rows.settings()
                .withMean(tuning.mean())
                .withCovariance(tuning.covariance())
                .withValidation(tuning.validation()));
        return tuning;
    }

    /** A fit with nothing to prepare, tune or calibrate reads the rows only here. */
    private NodeSums sumAndSurvey() {
        if (pilot != null || requested.hasTerms() || requested.safeguarded()) {
            return runner.run(adjusted(), fineSums(), stages.next(0.9), "Summing the rows")
                    .value()
                    .get(0);
        }
        var summed = sum(Pilot.pass(rows, runner.timed()), 0.9);
        summed.tally().requireEnough(requested);
        pilot = Pilot.of(rows, runner.timed(), summed.value().second(), summed.tally());
        return summed.value().first().get(0);
    }

    private <R> PassRunner.Result<Pass.Pair<List<NodeSums>, R>> sum(Pass<R> beside, double share) {
        return runner.run(adjusted(), fineSums().and(beside), stages.next(share), "Summing the rows");
    }

    private SumsPass fineSums() {
        FitSettings settings = rows.settings();
        return new SumsPass(
                grid.lattice(settings, Resolution.FINE), settings.outputs().size(), Partition.WHOLE);
    }

    private Surface smooth(NodeSums sums) {
        Progress progress = stages.next(0);
        DayWeights days = requested.safeguarded() ? pilot().days(row -> true) : null;
        return Surface.fit(sums, rows.settings(), days, () -> progress.report(0, "Smoothing"));
    }

    private void change(ReferenceRows changed) {
        rows = changed;
        pilot = null;
        regression = null;
        foldSums = null;
    }

    private Tuner tuner() {
        return new Tuner(runner, adjusted(), grid, pilot().survey());
    }

    private Pilot pilot() {
        Pilot known = pilot;
        if (known == null) {
            known = Pilot.run(runner, rows, stages.next(0.1));
            known.survey().tally().requireEnough(requested);
            pilot = known;
        }
        return known;
    }

    private TermRegression regression() {
        TermRegression known = regression;
        if (known == null) {
            known = regress(pilot().sample());
            regression = known;
        }
        return known;
    }

    private TermRegression regress(RowBatch sample) {
        Progress progress = stages.next(0);
        Terms terms = rows.terms();
        return new TermRegression(
                rows.settings(),
                terms == null ? null : terms.design(),
                sample,
                () -> progress.report(0, "Fitting the covariates"));
    }

    /** The rows with the terms taken out of their outputs. */
    private ReferenceRows adjusted() {
        return requested.hasTerms() ? rows.withTerms(regression().terms()) : rows;
    }
}
