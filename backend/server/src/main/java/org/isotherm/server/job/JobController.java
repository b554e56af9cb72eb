package org.isotherm.server.job;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Work;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that all kinds of job share. Each kind is queued by a route of its own feature. */
@RestController
@RequestMapping("/api/v1/jobs")
@Tag(name = "Jobs")
class JobController {
    private static final int LONGEST_WAIT_SECONDS = 600;

    private final Jobs jobs;
    private final JobRepository records;

    JobController(Jobs jobs, JobRepository records) {
        this.jobs = jobs;
        this.records = records;
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List jobs, newest first and without their results")
    Page<Job> listJobs(
            @RequestParam(required = false) @Nullable List<JobState> state,
            @RequestParam(required = false) @Nullable String type,
            @RequestParam(required = false) @Nullable String subject,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        List<JobState> states = state == null || state.isEmpty() ? List.of(JobState.values()) : state;
        Scope chosen = choice.within(scope);
        return paging.fetch(
                page -> records.lengths(chosen, states, type, subject, page),
                Work::reserveUpTo,
                page -> records.list(chosen, states, type, subject, page));
    }

    @GetMapping("/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get a job, waiting up to `wait` seconds for it to end")
    Job getJob(@PathVariable String id, @RequestParam(defaultValue = "0") int wait, Scope scope)
            throws InterruptedException {
        if (wait < 0 || wait > LONGEST_WAIT_SECONDS) {
            throw ApiException.malformed("'wait' must be from 0 to " + LONGEST_WAIT_SECONDS + " seconds.");
        }
        return jobs.await(scope, id, Duration.ofSeconds(wait));
    }

    @PostMapping("/{id}/cancel")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Cancel a queued or running job")
    Job cancelJob(@PathVariable String id, Caller caller) {
        return jobs.cancel(id, caller);
    }
}
