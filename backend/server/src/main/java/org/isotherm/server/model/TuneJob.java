package org.isotherm.server.model;

import org.isotherm.core.fit.Fitter;
import org.isotherm.core.report.Tuning;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.series.KeptRows;
import org.springframework.stereotype.Component;

/** Chooses bandwidths on held-out blocks, and stores no model. */
@Component
class TuneJob implements FitJobType {
    private final Datasets datasets;

    TuneJob(Datasets datasets) {
        this.datasets = datasets;
    }

    @Override
    public String name() {
        return "tune";
    }

    @Override
    public Class<?> resultType() {
        return Tuning.class;
    }

    @Override
    public Outcome run(FitRequest request, JobContext context) {
        SelectedRows rows = datasets.select(context.scope(), request.data());
        FitJob.reserve(rows, request.settings());
        KeptRows source = context.own(new KeptRows(rows.snapshot()));
        Tuning tuning = Fitter.tune(source, rows.ranges(), request.settings(), context.progress());
        return () -> tuning;
    }
}
