package org.isotherm.server.model;

import java.util.Objects;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.KeptRows;
import org.springframework.stereotype.Component;

/** Fits a model on a dataset's rows, and stores it as the next version of its name. */
@Component
class FitJob implements FitJobType {
    private static final long SAMPLE_BYTES = 16 * Footprint.MEGABYTE;
    private static final long SAMPLE_BYTES_WITH_TERMS = 80 * Footprint.MEGABYTE;

    private final Datasets datasets;
    private final Models models;

    FitJob(Datasets datasets, Models models) {
        this.datasets = datasets;
        this.models = models;
    }

    record Fitted(String model, String name, int version) {}

    @Override
    public String name() {
        return "fit";
    }

    @Override
    public Class<?> resultType() {
        return Fitted.class;
    }

    @Override
    public Outcome run(FitRequest request, JobContext context) {
        SelectedRows rows = datasets.select(context.scope(), request.data());
        Model model = fit(rows, request.settings(), context);
        return () -> {
            StoredModel stored = models.add(
                    request.labels(), model, Objects.requireNonNull(request.data()), rows, context.createdBy());
            return new Fitted(stored.id(), stored.name(), stored.version());
        };
    }

    static Model fit(SelectedRows rows, FitSettings settings, JobContext context) {
        reserve(rows, settings);
        boolean severalPasses = settings.open()
                || settings.hasTerms()
                || settings.safeguarded()
                || settings.limit().method() == LimitSettings.Method.CALIBRATED;
        RowSource source = severalPasses ? context.own(new KeptRows(rows.snapshot())) : rows.snapshot();
        return Fitter.fit(source, rows.ranges(), settings, context.progress());
    }

    /** Room for the rows on their way and for the samples. The fit asks for its sums as they grow. */
    static void reserve(SelectedRows rows, FitSettings settings) {
        long samples = settings.hasTerms() ? SAMPLE_BYTES_WITH_TERMS : SAMPLE_BYTES;
        Work.reserveUpTo(
                samples + Footprint.passes(rows.snapshot(), settings.channels().size()));
    }
}
