package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.util.List;
import org.isotherm.core.analysis.CovarianceTest;
import org.isotherm.core.analysis.FindingKind;
import org.isotherm.core.analysis.ResamplingSettings;
import org.isotherm.core.analysis.SignFlipTest;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Tests on a model's reference rows whether the covariance depends on the confounder at all. */
@Component
class CovarianceTestJob extends AnalysisJob<CovarianceTestJob.CovarianceTestRequest> {

    private final FindingPlans findings;

    CovarianceTestJob(Inputs inputs, FindingPlans findings) {
        super("covariance-test", CovarianceTestRequest.class, CovarianceTest.class, inputs);
        this.findings = findings;
    }

    @Schema(requiredProperties = "model")
    record CovarianceTestRequest(
            @Nullable String model,
            @Nullable List<String> outputs,
            @Nullable Integer along,
            @Nullable Double level,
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
    Plan plan(CovarianceTestRequest request, Scope scope) {
        StoredModel stored = inputs.model(scope, request.model());
        SignFlipTest.check(stored.model(), request.resampling(), request.level());
        SelectedRows rows = inputs.reference(stored);
        return findings.keeping(
                stored,
                FindingKind.COVARIANCE_TEST,
                request.resampling(),
                progress -> SignFlipTest.test(
                        stored.model(),
                        rows.snapshot(),
                        rows.ranges(),
                        request.resampling(),
                        request.level(),
                        progress));
    }
}
