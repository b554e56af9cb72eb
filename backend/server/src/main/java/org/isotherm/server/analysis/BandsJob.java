package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import org.isotherm.core.analysis.BlockBootstrap;
import org.isotherm.core.analysis.ConfidenceBands;
import org.isotherm.core.analysis.FindingKind;
import org.isotherm.core.analysis.ResamplingSettings;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Resamples a model's reference rows for confidence bands. */
@Component
class BandsJob extends AnalysisJob<BandsJob.BandsRequest> {

    private final FindingPlans findings;

    BandsJob(Inputs inputs, FindingPlans findings) {
        super("bands", BandsRequest.class, ConfidenceBands.class, inputs);
        this.findings = findings;
    }

    @Schema(requiredProperties = "model")
    record BandsRequest(
            @Nullable String model,
            @Nullable Double level,
            @Nullable Integer points,
            @Nullable List<String> outputs,
            @Nullable Integer along,
            @Nullable Duration block,
            @Nullable Long blockRows,
            @Nullable Integer resamples,
            @Nullable Long seed)
            implements AnalysisRequest {

        ResamplingSettings resampling() {
            return new ResamplingSettings(outputs, along, block, blockRows, resamples, seed);
        }
    }

    @Override
    Plan plan(BandsRequest request, Scope scope) {
        StoredModel stored = inputs.model(scope, request.model());
        ResamplingSettings settings = request.resampling();
        BlockBootstrap.check(stored.model(), settings, request.level(), request.points());
        SelectedRows rows = inputs.reference(stored);
        return findings.keeping(
                stored,
                FindingKind.BANDS,
                settings,
                progress -> BlockBootstrap.bands(
                        stored.model(),
                        rows.snapshot(),
                        rows.ranges(),
                        settings,
                        request.level(),
                        request.points(),
                        progress));
    }
}
