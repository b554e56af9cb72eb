package org.isotherm.server.scoring;

import java.util.List;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.job.JobType;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Scores a dataset's rows, and stores them as a run. */
@Component
class ScoreJob implements JobType<ScoreRequest> {
    private final Models models;
    private final Datasets datasets;
    private final Runs runs;
    private final Jobs jobs;

    ScoreJob(Models models, Datasets datasets, Runs runs, Jobs jobs) {
        this.models = models;
        this.datasets = datasets;
        this.runs = runs;
        this.jobs = jobs;
    }

    record StoredRun(String run) {}

    Job submit(ScoreRequest request, Caller caller) {
        Scope scope = datasets.narrow(caller.scope(), request.data());
        StoredModel model = models.require(scope, request.model());
        SelectedRows rows = datasets.select(scope, request.data());
        requireChannels(model.model(), rows);
        RunOptions options = request.options();
        ControlChart.of(model.model(), options.chart())
                .requireFit(rows.snapshot().timed());
        options.rule().requireFit(rows.snapshot().timed());
        if (options.leaveOneOut()) {
            LeaveOneOut.requireReferenceRows(model, rows);
        }
        return jobs.submit(
                this, rows.dataset().name() + " with " + model.ref(), request.withModel(model.id()), scope, caller);
    }

    @Override
    public String name() {
        return "score";
    }

    @Override
    public Class<ScoreRequest> requestType() {
        return ScoreRequest.class;
    }

    @Override
    public Class<?> resultType() {
        return StoredRun.class;
    }

    @Override
    public @Nullable String subject(ScoreRequest request) {
        return request.model();
    }

    @Override
    public Outcome run(ScoreRequest request, JobContext context) {
        StoredModel model = models.require(context.scope(), request.model());
        SelectedRows rows = datasets.select(context.scope(), request.data());
        long count = rows.ranges().count();
        Work.reserveUpTo(
                Footprint.passes(rows.snapshot(), model.model().channels().size())
                        + Footprint.rewriting(
                                count, ScoreColumns.of(model.model(), true).width())
                        + model.model().growthBy(count));
        RunDraft draft = context.own(runs.draft(model.model(), rows.snapshot().timed(), request.options()));
        score(model, rows, request.options(), context.progress(), draft);
        return () -> new StoredRun(draft.publish(model, rows, context.createdBy()));
    }

    private static void score(
            StoredModel stored, SelectedRows rows, RunOptions options, Progress progress, RunDraft sink) {
        Model model = stored.model();
        RowSource source = ModelChannels.select(rows.snapshot(), model.channels());
        boolean explained = sink.needsExplained();
        if (options.leaveOneOut()) {
            RowRanges reference = LeaveOneOut.requireReferenceRows(stored, rows);
            Scoring.leaveOneOut(model, source, reference, rows.ranges(), explained, progress, sink);
        } else {
            Scoring.score(model, source, rows.ranges(), explained, progress, sink);
        }
    }

    /** Covariates and some outputs may be absent, as when a sensor has been removed. Without the rest no row could be scored. */
    private static void requireChannels(Model model, SelectedRows rows) {
        List<String> present = rows.snapshot().channels();
        String dataset = "Dataset '" + rows.dataset().name() + "'";
        for (Confounder confounder : model.settings().confounders()) {
            if (!present.contains(confounder.channel())) {
                throw ApiException.unusable(
                        dataset + " has no channel '" + confounder.channel() + "', the model's confounder.");
            }
        }
        if (model.outputs().stream().noneMatch(present::contains)) {
            throw ApiException.unusable(dataset + " has none of the model's outputs " + model.outputs() + ".");
        }
        if (model.settings().needsTimes() && !rows.snapshot().timed()) {
            throw ApiException.unusable(
                    dataset + " has no times, which a model with a lag, covariates, a season or a trend needs.");
        }
    }
}
