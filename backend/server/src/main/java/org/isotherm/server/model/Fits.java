package org.isotherm.server.model;

import org.isotherm.core.fit.Fitter;
import org.isotherm.server.access.Caller;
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
    private final TuneJob tune;

    Fits(Datasets datasets, Models models, Jobs jobs, FitJob fit, TuneJob tune) {
        this.datasets = datasets;
        this.models = models;
        this.jobs = jobs;
        this.fit = fit;
        this.tune = tune;
    }

    /** Fits the next version of a model on other rows. What was tuned then is tuned again; what was given is kept. */
    public Job refit(StoredModel model, DataSelection data, Caller caller) {
        Labels labels = new Labels(
                model.name(),
                "Refit of version " + model.version() + ".",
                models.record(model.id()).labels().tags());
        return fit(FitRequest.of(labels, data, model.model().description().requested()), caller);
    }

    Job fit(FitRequest request, Caller caller) {
        String name = request.labels().name();
        check(request);
        return jobs.submit(fit, name, request, caller);
    }

    Job tune(FitRequest request, Caller caller) {
        return jobs.submit(tune, check(request).dataset().name(), request, caller);
    }

    private SelectedRows check(FitRequest request) {
        SelectedRows rows = datasets.select(request.data());
        Fitter.check(rows.snapshot(), rows.ranges(), request.settings());
        return rows;
    }
}
