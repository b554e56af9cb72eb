package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import org.isotherm.core.analysis.ConfounderRanking;
import org.isotherm.core.analysis.ConfounderSearch;
import org.isotherm.core.analysis.FindingKind;
import org.isotherm.core.analysis.Period;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Ranks a dataset's channels and their lags as confounders, for the given outputs or for a model's. */
@Component
class RankConfoundersJob extends AnalysisJob<RankConfoundersJob.RankConfoundersRequest> {

    private final FindingPlans findings;

    RankConfoundersJob(Inputs inputs, FindingPlans findings) {
        super("rank-confounders", RankConfoundersRequest.class, ConfounderRanking.class, inputs);
        this.findings = findings;
    }

    @Schema(description = "Needs either `model`, or `data` and `outputs`.")
    record RankConfoundersRequest(
            @Nullable String model,
            @Nullable DataSelection data,
            @Nullable List<String> outputs,
            @Nullable List<String> candidates,
            @Nullable List<Duration> lags)
            implements AnalysisRequest {}

    @Override
    Plan plan(RankConfoundersRequest request, Scope scope) {
        if (request.model() == null) {
            SelectedRows rows = inputs.rows(scope, request.data());
            Period period = Inputs.periodOf(rows);
            ConfounderSearch search = checked(request.outputs(), request, period);
            return Plan.computing(rows.dataset().name(), progress -> search.run(period, progress));
        }
        if (request.data() != null || request.outputs() != null) {
            throw ApiException.unusable("Give either 'model' or 'data' and 'outputs', not both.");
        }
        StoredModel stored = inputs.model(scope, request.model());
        SelectedRows rows = inputs.reference(stored);
        Period period = new Period(rows.snapshot(), stored.model().fittedRows(rows.ranges()));
        ConfounderSearch search = checked(stored.model().outputs(), request, period);
        return findings.keeping(stored, FindingKind.RANKING, search, progress -> search.run(period, progress));
    }

    private static ConfounderSearch checked(
            @Nullable List<String> outputs, RankConfoundersRequest request, Period period) {
        ConfounderSearch search = new ConfounderSearch(outputs, request.candidates(), request.lags());
        search.check(period);
        return search;
    }
}
