package org.isotherm.server.analysis;

import java.time.Duration;
import java.util.List;
import org.isotherm.core.analysis.ConfounderSearch;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Ranks a dataset's channels and their lags as confounders. */
@Component
class RankConfoundersJob extends AnalysisJob<RankConfoundersJob.RankConfoundersRequest> {
    private final Inputs inputs;

    RankConfoundersJob(Inputs inputs) {
        super("rank-confounders", RankConfoundersRequest.class);
        this.inputs = inputs;
    }

    record RankConfoundersRequest(
            @Nullable DataSelection data,
            @Nullable List<String> outputs,
            @Nullable List<String> candidates,
            @Nullable List<Duration> lags)
            implements AnalysisRequest {}

    @Override
    Plan plan(RankConfoundersRequest request) {
        SelectedRows rows = inputs.rows(request.data());
        ConfounderSearch search = new ConfounderSearch(request.outputs(), request.candidates(), request.lags());
        search.check(Inputs.periodOf(rows));
        return Plan.computing(rows.dataset().name(), progress -> search.run(Inputs.periodOf(rows), progress));
    }
}
