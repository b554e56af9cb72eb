package org.isotherm.server.model;

import java.util.List;
import java.util.Objects;
import org.isotherm.core.model.Model;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.job.JobType;
import org.springframework.stereotype.Component;

/** A fit that remembers where its rows were copied from, and whose model may wait as a candidate. */
@Component
class RefitJob implements JobType<RefitJob.Request> {
    private final Datasets datasets;
    private final Models models;

    RefitJob(Datasets datasets, Models models) {
        this.datasets = datasets;
        this.models = models;
    }

    /** {@code previous} is the id of the version that is refitted. */
    record Request(String previous, FitRequest fit, List<Source> sources, boolean candidate) {}

    @Override
    public String name() {
        return "refit";
    }

    @Override
    public Class<Request> requestType() {
        return Request.class;
    }

    @Override
    public Class<?> resultType() {
        return FitJob.Fitted.class;
    }

    @Override
    public String subject(Request request) {
        return request.previous();
    }

    @Override
    public Outcome run(Request request, JobContext context) {
        FitRequest fit = request.fit();
        SelectedRows rows = datasets.select(context.scope(), fit.data());
        Model model = FitJob.fit(rows, fit.settings(), context);
        return () -> {
            Origin origin = models.originOf(model, Objects.requireNonNull(fit.data()), rows, context.createdBy())
                    .copiedFrom(request.sources());
            StoredModel stored = models.add(
                    fit.labels(),
                    context.scope().structure(),
                    model,
                    origin,
                    request.candidate() ? ModelRecord.Arrival.CANDIDATE : ModelRecord.Arrival.FITTED,
                    context.createdBy());
            return new FitJob.Fitted(stored.id(), stored.name(), stored.version());
        };
    }
}
