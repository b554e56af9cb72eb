package org.isotherm.server.example;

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
import org.isotherm.server.web.ApiException;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Adds the example when a user asks for it, or at a start with {@code --example} that does not find it there. */
@RestController
@Tag(name = "Jobs")
class ExampleController implements ApplicationRunner {
    private final Jobs jobs;
    private final ExampleJob example;
    private final Models models;

    ExampleController(Jobs jobs, ExampleJob example, Models models) {
        this.jobs = jobs;
        this.example = example;
        this.models = models;
    }

    @PostMapping("/api/v1/jobs/example")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Add a simulated bridge, fitted and scored")
    @ApiResponse(responseCode = "202", description = "The job; its result names the `dataset`, `model` and `run`")
    ResponseEntity<Job> addExample(Caller caller) {
        if (caller.scope().limited()) {
            throw ApiException.forbidden("Your role holds only in some structures, so you cannot add the example.");
        }
        return Jobs.accepted(submit(caller));
    }

    @Override
    public void run(ApplicationArguments arguments) {
        if (arguments.containsOption("example")
                && models.find(Scope.only(null), ExampleJob.MODEL + "@latest").isEmpty()) {
            submit(Caller.SYSTEM);
        }
    }

    private Job submit(Caller caller) {
        return jobs.submit(example, "Simulated bridge", new ExampleJob.Simulation(1), Scope.only(null), caller);
    }
}
