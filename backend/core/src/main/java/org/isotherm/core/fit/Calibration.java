package org.isotherm.core.fit;

import java.util.List;
import java.util.function.BiConsumer;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.tuning.Grid;
import org.jspecify.annotations.Nullable;

/** Sets the limit from out-of-fold distances, and checks whether its rate is likely to hold. */
final class Calibration {
    private final PassRunner runner;
    private final ReferenceRows rows;
    private final Survey survey;
    private final FoldFits folds;
    private final DriftCheck drift;

    record Result(
            Limit limit,
            Report.HeldOut heldOut,
            Report.@Nullable Forward forward,
            Report.@Nullable Drift drift,
            boolean acrossGaps) {}

    Calibration(PassRunner runner, ReferenceRows rows, Grid grid, Survey survey) {
        this.runner = runner;
        this.rows = rows;
        this.survey = survey;
        FitSettings settings = rows.settings();
        folds = new FoldFits(settings, grid, survey);
        drift = new DriftCheck(settings, grid.lattice(settings, Resolution.ROUGH), survey.tally(), runner.timed());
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
        FoldFits.Result fits = folds.finish(summed.first(), checkpoint);
        OutOfFold outOfFold = new OutOfFold(rows.settings(), folds.partition(), fits);
        ForwardCheck forward = new ForwardCheck(rows.settings(), survey, fits.periods(), all, checkpoint);
        BiConsumer<RowBatch, Runnable> trend = drift.judge(summed.second().get(0), surface, sums);
        runner.collect(rows.asObserved().sample(survey.tally().used()), progress, stage, batch -> {
            outOfFold.take(batch, checkpoint);
            forward.take(batch, checkpoint);
            trend.accept(batch, checkpoint);
        });
        Limit limit = outOfFold.limit(folds.blocks());
        return new Result(
                limit,
                outOfFold.report(limit.value(), folds.blocks().size(), new Range(all.least()[0], all.greatest()[0])),
                forward.report(limit.value()),
                drift.report(),
                fits.apart());
    }
}
