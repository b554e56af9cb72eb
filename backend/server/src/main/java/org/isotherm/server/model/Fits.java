package org.isotherm.server.model;

import java.util.List;
import org.isotherm.core.fit.Fitter;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.Jobs;
import org.springframework.stereotype.Service;

/** Checks fits and tunings as far as can be done without reading rows, and queues them. */
@Service
public class Fits {
    private final Datasets datasets;
    private final Models models;
    private final Jobs jobs;
    private final FitJob fit;
    private final RefitJob refit;
    private final TuneJob tune;

    /**
     * What sets a refit apart from a plain fit.
     *
     * @param sources where its rows came from, if they are a copy
     * @param keepsReference whether they include the reference rows of the version before
     * @param candidate whether the new version waits until it is published
     */
    public record Refit(List<Source> sources, boolean keepsReference, boolean candidate) {}

    Fits(Datasets datasets, Models models, Jobs jobs, FitJob fit, RefitJob refit, TuneJob tune) {
        this.datasets = datasets;
        this.models = models;
        this.jobs = jobs;
        this.fit = fit;
        this.refit = refit;
        this.tune = tune;
    }

    /** Fits the next version of a model on other rows. What was tuned then is tuned again; what was given is kept. */
    public Job refit(StoredModel model, DataSelection data, Caller caller) {
        return fit(nextVersion(model, data, ".", caller), caller);
    }

    /** The same as a job of the type {@code refit}. */
    public Job refit(StoredModel model, DataSelection data, Refit how, Caller caller) {
        FitRequest request = nextVersion(
                model, data, how.keepsReference() ? ", on its reference period and a new one." : ".", caller);
        Scope scope = check(request, caller);
        return jobs.submit(
                refit,
                model.name(),
                new RefitJob.Request(model.id(), request, how.sources(), how.candidate()),
                scope,
                caller);
    }

    Job fit(FitRequest request, Caller caller) {
        String name = request.labels().name();
        return jobs.submit(fit, name, request, check(request, caller), caller);
    }

    Job tune(FitRequest request, Caller caller) {
        Scope scope = check(request, caller);
        return jobs.submit(
                tune, datasets.select(scope, request.data()).dataset().name(), request, scope, caller);
    }

    private FitRequest nextVersion(StoredModel model, DataSelection data, String ending, Caller caller) {
        Labels labels = new Labels(
                model.name(),
                "Refit of version " + model.version() + ending,
                models.record(caller.scope(), model.id()).labels().tags());
        return FitRequest.of(labels, data, model.model().description().requested());
    }

    /** Returns the scope of the job: its dataset's structure. */
    private Scope check(FitRequest request, Caller caller) {
        SelectedRows rows = datasets.select(caller.scope(), request.data());
        Fitter.check(rows.snapshot(), rows.ranges(), request.settings());
        return caller.scope().within(rows.dataset().structure());
    }
}
