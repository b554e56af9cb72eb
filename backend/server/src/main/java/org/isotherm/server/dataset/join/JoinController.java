package org.isotherm.server.dataset.join;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.Jobs;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** The route that queues a join. */
@RestController
@Tag(name = "Datasets")
class JoinController {
    private final Datasets datasets;
    private final Jobs jobs;
    private final JoinJob join;

    JoinController(Datasets datasets, Jobs jobs, JoinJob join) {
        this.datasets = datasets;
        this.jobs = jobs;
        this.join = join;
    }

    @PostMapping("/api/v1/jobs/join")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Join datasets by time, or average one to a coarser step, as a new dataset")
    @ApiResponse(responseCode = "202", description = "The job, whose result names the new `dataset`")
    ResponseEntity<Job> joinDatasets(@RequestBody JoinRequest request, Caller caller) {
        Scope scope = datasets.narrow(caller.scope(), join.subject(request));
        return Jobs.accepted(
                jobs.submit(join, JoinPlan.of(request, datasets, scope).name(), request, scope, caller));
    }
}
