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
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.StructureRequest;
import org.isotherm.server.structure.Structures;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Adds the example when a user asks for it, or at a start with {@code --example} that does not find it there. */
@RestController
@Tag(name = "Jobs")
class ExampleController implements ApplicationRunner {
    private static final StructureRequest BRIDGE = new StructureRequest(
            ExampleJob.NAME,
            null,
            "An example with simulated data: two years of hourly readings, with a small damage near the end.",
            "UTC");

    private final Jobs jobs;
    private final ExampleJob example;
    private final Structures structures;
    private final Models models;

    ExampleController(Jobs jobs, ExampleJob example, Structures structures, Models models) {
        this.jobs = jobs;
        this.example = example;
        this.structures = structures;
        this.models = models;
    }

    @PostMapping("/api/v1/jobs/example")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Add a simulated bridge: a structure that is fitted, scored and watched")
    @ApiResponse(
            responseCode = "202",
            description = "The job; its result names the `structure`, `dataset`, `model`, `run` and `monitor`")
    ResponseEntity<Job> addExample(Caller caller) {
        return Jobs.accepted(submit(caller));
    }

    @Override
    public void run(ApplicationArguments arguments) {
        if (arguments.containsOption("example") && !models.exists(Scope.ALL, ExampleJob.MODEL + "@latest")) {
            submit(Caller.SYSTEM);
        }
    }

    /** A second example joins the first, so that its model's name stays that of one structure. */
    private Job submit(Caller caller) {
        Structure bridge = structures.search(caller.scope(), ExampleJob.NAME).stream()
                .filter(found -> found.description().equals(BRIDGE.description()))
                .findFirst()
                .orElseGet(() -> structures.create(BRIDGE, caller));
        return jobs.submit(
                example,
                ExampleJob.NAME,
                new ExampleJob.Simulation(1),
                caller.scope().within(bridge.id()),
                caller);
    }
}
