package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import org.isotherm.core.analysis.Change;
import org.isotherm.core.analysis.Detection;
import org.isotherm.core.analysis.FindingKind;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.analysis.WhatIf;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.ReferencePeriods;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Adds a change to healthy rows that the model has not seen, and reports what the charts make of it. */
@Component
class WhatIfJob extends AnalysisJob<WhatIfJob.WhatIfRequest> {

    private final ReferencePeriods references;
    private final FindingPlans findings;

    WhatIfJob(Inputs inputs, ReferencePeriods references, FindingPlans findings) {
        super("what-if", WhatIfRequest.class, Detection.class, inputs);
        this.references = references;
        this.findings = findings;
    }

    @Schema(requiredProperties = {"model", "change"})
    record WhatIfRequest(
            @Nullable String model,
            @Nullable DataSelection data,
            @Nullable Change change,
            @Nullable Integer horizonRows,
            @Nullable Double lambda,
            @Nullable Integer exceed,
            @Nullable Integer of,
            @Nullable ChartSettings chart)
            implements AnalysisRequest {}

    @Override
    Plan plan(WhatIfRequest request, Scope scope) {
        StoredModel stored = inputs.model(scope, request.model());
        SelectedRows rows = inputs.rows(scope, stored, request.data());
        Period period = Inputs.periodOf(rows);
        WhatIf question = new WhatIf(
                request.change(),
                request.horizonRows(),
                request.lambda(),
                request.exceed(),
                request.of(),
                request.chart());
        question.check(stored.model(), period);
        if (request.data() == null) {
            return findings.keeping(
                    stored,
                    FindingKind.WHAT_IF,
                    question,
                    progress -> question.onReferenceRows(stored.model(), period, progress));
        }
        refuseReferenceRows(stored, rows);
        return Plan.computing(stored.ref(), progress -> question.onNewRows(stored.model(), period, progress));
    }

    /** A model flatters the rows that it was fitted on. */
    private void refuseReferenceRows(StoredModel stored, SelectedRows rows) {
        if (references.overlap(stored, rows)) {
            throw ApiException.unusable("'data' holds rows that " + stored.ref()
                    + " was fitted on. Choose others, or leave 'data' out to use those out of fold.");
        }
    }
}
