package org.isotherm.server.dataset.join;

import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.job.JobType;
import org.isotherm.server.memory.Work;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Joins and resamples datasets into a new one. */
@Component
class JoinJob implements JobType<JoinRequest> {
    private final Datasets datasets;

    JoinJob(Datasets datasets) {
        this.datasets = datasets;
    }

    record JoinedDataset(String dataset) {}

    @Override
    public String name() {
        return "join";
    }

    @Override
    public Class<JoinRequest> requestType() {
        return JoinRequest.class;
    }

    @Override
    public Class<?> resultType() {
        return JoinedDataset.class;
    }

    @Override
    public @Nullable String subject(JoinRequest request) {
        return request.base() == null ? null : request.base().dataset();
    }

    @Override
    public Outcome run(JoinRequest request, JobContext context) {
        JoinPlan plan = JoinPlan.of(request, datasets, context.scope());
        Work.reserveUpTo(plan.bytes());
        DatasetDraft draft = context.own(
                datasets.draft(plan.name(), context.scope().structure(), context.createdBy(), plan.simulated()));
        new Join(plan, context.progress(), draft).run();
        return () -> new JoinedDataset(draft.publish().id());
    }
}
