package org.isotherm.core.fit;

import java.util.List;
import java.util.function.BiConsumer;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.regression.TermRegression;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.tuning.Grid;
import org.jspecify.annotations.Nullable;

/** Sets the limits from out-of-fold scores, and checks whether their rate is likely to hold. */
final class Calibration {
    private final PassRunner runner;
    private final ReferenceRows rows;
    private final FitSettings settings;
    private final Pilot pilot;
    private final FoldFits folds;
    private final DriftCheck drift;

    record Result(
            Limit limit,
            @Nullable AdaptiveLimits adaptive,
            Report.HeldOut heldOut,
            Report.@Nullable Forward forward,
            Report.@Nullable Drift drift,
            Report.Charts charts,
            boolean acrossGaps) {}

    /** The rows must have the regression's terms. */
    Calibration(PassRunner runner, ReferenceRows rows, Grid grid, Pilot pilot, TermRegression regression) {
        this.runner = runner;
        this.rows = rows;
        this.pilot = pilot;
        settings = rows.settings();
        folds = new FoldFits(settings, grid, pilot, regression);
        drift = new DriftCheck(
                settings,
                grid.lattice(settings, Resolution.ROUGH),
                pilot.survey().tally(),
                runner.timed());
    }

    /** What calibration needs of all rows. It joins the reading that sums them for the model. */
    Pass<Pass.Pair<List<NodeSums>, List<NodeSums>>> pass() {
        return folds.pass().and(drift.pass());
    }

    /** Scores a bounded sample of the rows, as a scorer would meet them. */
    Result judge(Pass.Pair<List<NodeSums>, List<NodeSums>> summed, Surface surface, NodeSums sums, Progress progress) {
        Moments all = sums.total();
        String stage = "Calibrating the limit";
        Runnable checkpoint = () -> progress.report(0, stage);
        FoldFits.Result fits = folds.withoutEachFold(summed.first(), checkpoint);
        List<FoldFits.Cut> cuts = folds.upToEachCut(summed.first(), all, checkpoint);
        OutOfFold outOfFold = new OutOfFold(settings, folds.partition(), fits);
        ForwardCheck forwardCheck = new ForwardCheck(settings, folds.periods(), cuts);
        BiConsumer<RowBatch, Runnable> trend = drift.judge(summed.second().get(0), surface, sums);
        runner.collect(rows.asMeasured().asObserved().sample(pilot.used()), progress, stage, batch -> {
            outOfFold.take(batch, checkpoint);
            forwardCheck.take(batch, checkpoint);
            trend.accept(batch.less(rows.terms()), checkpoint);
        });

        double limit = outOfFold.limit();
        double rate = settings.limit().falseAlarmRate();
        Report.Forward forward = forwardCheck.report(limit);
        PartialFit whole = folds.whole(summed.first(), all, surface.days(), checkpoint);
        ChartCalibration.Result charts =
                new ChartCalibration(pilot, rate, limit, checkpoint).run(folds, fits, cuts, whole);
        CalibrationBlocks blocks = folds.blocks();
        return new Result(
                new Limit(
                        LimitSettings.Method.CALIBRATED,
                        rate,
                        limit,
                        blocks.duration(),
                        blocks.blocks().rows(),
                        outOfFold.mewmaLimits(),
                        charts.limit()),
                charts.limits(),
                outOfFold.report(limit, blocks.blocks().size(), new Range(all.least()[0], all.greatest()[0])),
                forward,
                drift.report(),
                charts.charts(),
                fits.apart());
    }
}
