package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import org.isotherm.core.analysis.PcaDiagnostics;
import org.isotherm.core.analysis.ScoreCheck;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Summarises ordinary and conditional scores along a confounder. */
@Component
class PcaDiagnosticsJob extends AnalysisJob<PcaDiagnosticsJob.PcaDiagnosticsRequest> {

    PcaDiagnosticsJob(Inputs inputs) {
        super("pca-diagnostics", PcaDiagnosticsRequest.class, PcaDiagnostics.class, inputs);
    }

    @Schema(requiredProperties = "model")
    record PcaDiagnosticsRequest(
            @Nullable String model,
            @Nullable DataSelection data,
            @Nullable Boolean standardize,
            @Nullable Integer components,
            @Nullable Integer along,
            @Nullable Integer bins)
            implements AnalysisRequest {}

    @Override
    Plan plan(PcaDiagnosticsRequest request, Scope scope) {
        StoredModel stored = inputs.model(scope, request.model());
        ScoreCheck check = new ScoreCheck(request.standardize(), request.components(), request.along(), request.bins());
        check.check(stored.model());
        SelectedRows rows = inputs.rows(scope, stored, request.data());
        RowRanges ranges = request.data() == null ? stored.model().fittedRows(rows.ranges()) : rows.ranges();
        return Plan.computing(stored.ref(), progress -> check.run(stored.model(), rows.snapshot(), ranges, progress));
    }
}
