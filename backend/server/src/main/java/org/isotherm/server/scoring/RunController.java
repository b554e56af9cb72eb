package org.isotherm.server.scoring;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Makes, lists and deletes runs. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Scoring")
class RunController {
    private final ScoreJob job;
    private final Runs runs;
    private final RunRepository records;
    private final Models models;

    RunController(ScoreJob job, Runs runs, RunRepository records, Models models) {
        this.job = job;
        this.runs = runs;
        this.records = records;
        this.models = models;
    }

    @PostMapping("/jobs/score")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Score a stored dataset")
    @ApiResponse(responseCode = "202", description = "The job; its result names the `run`")
    ResponseEntity<Job> scoreDataset(@RequestBody ScoreRequest request, Caller caller) {
        return Jobs.accepted(job.submit(request, caller));
    }

    @GetMapping("/runs")
    @Requires(Permission.READ)
    @Operation(summary = "List runs, newest first")
    Page<Run> listRuns(
            @RequestParam(required = false) @Nullable String model,
            @RequestParam(required = false) @Nullable String dataset,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        Scope chosen = choice.within(scope);
        String modelId = model != null && model.contains("@")
                ? models.find(chosen, model).map(StoredModel::id).orElse(model)
                : model;
        return paging.fetch(page -> records.list(chosen, modelId, dataset, page))
                .map(RunRecord.Details::view);
    }

    @GetMapping("/runs/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get a run's counts and settings")
    Run getRun(@PathVariable String id, Scope scope) {
        return runs.get(scope, id).view();
    }

    @GetMapping("/runs/{id}/episodes")
    @Requires(Permission.READ)
    @Operation(summary = "List a run's structural and drift episodes, oldest first")
    Page<RunEpisode> listRunEpisodes(@PathVariable String id, Paging paging, Scope scope) {
        return paging.page(runs.get(scope, id).episodes().stream()
                .skip(paging.offset())
                .limit(paging.size() + 1L)
                .toList());
    }

    @DeleteMapping("/runs/{id}")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a run")
    void deleteRun(@PathVariable String id, Caller caller) {
        runs.delete(id, caller);
    }
}
