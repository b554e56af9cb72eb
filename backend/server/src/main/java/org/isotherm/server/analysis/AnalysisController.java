package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isotherm.core.analysis.DetectableChange;
import org.isotherm.core.analysis.Sensitivity;
import org.isotherm.core.model.Model;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.model.Models;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The routes that queue analyses, and the one that needs no rows and answers at once. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Analysis")
class AnalysisController {
    private static final String ALONG =
            "With several confounders the residuals are conditional on all of them, and rows"
                    + " are pooled over all but the one whose index is `along`.";

    private final Jobs jobs;
    private final Models models;
    private final Inputs inputs;
    private final JsonMapper json;
    private final List<AnalysisJob<?>> types;

    AnalysisController(Jobs jobs, Models models, Inputs inputs, JsonMapper json, List<AnalysisJob<?>> types) {
        this.jobs = jobs;
        this.models = models;
        this.inputs = inputs;
        this.json = json;
        this.types = types;
    }

    @PostMapping("/jobs/compare")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Compare no correction, a corrected mean and the full correction",
            description = "With several confounders the corrections use all; `split` and the bins refer to the first.")
    ResponseEntity<Job> compareCorrections(@RequestBody CompareJob.CompareRequest request, Caller caller) {
        return submit(CompareJob.class, request, caller);
    }

    @PostMapping("/jobs/pca-diagnostics")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Summarise ordinary and conditional PCA scores along a confounder", description = ALONG)
    ResponseEntity<Job> diagnoseScores(@RequestBody PcaDiagnosticsJob.PcaDiagnosticsRequest request, Caller caller) {
        return submit(PcaDiagnosticsJob.class, request, caller);
    }

    @PostMapping("/jobs/transform")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Store scores, normalised outputs or a reconstruction as a new dataset",
            description = TransformController.SEVERAL)
    ResponseEntity<Job> transformToDataset(@RequestBody TransformJob.TransformRequest request, Caller caller) {
        return submit(TransformJob.class, request, caller);
    }

    @PostMapping("/jobs/rank-confounders")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Rank channels and lags as confounders, by held-out likelihood",
            description = "It also ranks what a second confounder adds to the best one. It tries no third."
                    + " With `model` it uses that model's outputs and reference rows, and is kept among its findings.")
    ResponseEntity<Job> rankConfounders(@RequestBody RankConfoundersJob.RankConfoundersRequest request, Caller caller) {
        return submit(RankConfoundersJob.class, request, caller);
    }

    @PostMapping("/jobs/bands")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Compute confidence bands for a model's means, variances and correlations",
            description = ALONG)
    ResponseEntity<Job> computeBands(@RequestBody BandsJob.BandsRequest request, Caller caller) {
        return submit(BandsJob.class, request, caller);
    }

    @PostMapping("/jobs/covariance-test")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(summary = "Test whether the covariance depends on the confounder", description = ALONG)
    ResponseEntity<Job> testCovariance(@RequestBody CovarianceTestJob.CovarianceTestRequest request, Caller caller) {
        return submit(CovarianceTestJob.class, request, caller);
    }

    @PostMapping("/jobs/what-if")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Operation(
            summary = "Add a step or a drift to held-out healthy rows, and see what each chart detects",
            description = "With several confounders the charts use all; the bins refer to the first.")
    ResponseEntity<Job> askWhatIf(@RequestBody WhatIfJob.WhatIfRequest request, Caller caller) {
        return submit(WhatIfJob.class, request, caller);
    }

    @GetMapping("/models/{ref}/detectable-change")
    @Requires(Permission.READ)
    @Operation(
            summary = "Get the smallest shift of each output that the chart detects with a probability",
            description = "Along the first confounder, with any others held at `others`; or at the one point `at`.")
    DetectableChange getDetectableChange(
            @PathVariable String ref,
            @RequestParam(required = false) @Parameter(description = "0.9 by default") @Nullable Double probability,
            @RequestParam(required = false) @Parameter(description = "For a MEWMA chart") @Nullable Double lambda,
            @RequestParam(required = false) @Parameter(description = "61 by default") @Nullable Integer points,
            @RequestParam(required = false) @Nullable List<Double> others,
            @RequestParam(required = false) @Nullable List<Double> at,
            Scope scope) {
        Model model = models.resolve(scope, ref).model();
        if (at != null && (points != null || others != null)) {
            throw ApiException.unusable("'at' is one point: leave out 'points' and 'others'.");
        }
        double[][] where = at != null ? Sensitivity.pointAt(model, at) : Sensitivity.pointsAlong(model, points, others);
        return Sensitivity.detectable(model, probability, lambda, where);
    }

    /** The model is stored by its id, since an alias may move before the job runs. */
    private <R extends AnalysisRequest> ResponseEntity<Job> submit(
            Class<? extends AnalysisJob<R>> kind, R request, Caller caller) {
        AnalysisJob<R> type = types.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElseThrow();
        Scope scope = inputs.narrow(caller.scope(), request);
        String title = type.plan(request, scope).title();
        ObjectNode pinned = json.valueToTree(request);
        if (request.model() != null) {
            pinned.put("model", models.require(scope, request.model()).id());
        }
        return Jobs.accepted(jobs.submit(type, title, json.treeToValue(pinned, type.requestType()), scope, caller));
    }
}
