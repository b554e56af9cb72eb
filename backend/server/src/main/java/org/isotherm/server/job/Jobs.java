package org.isotherm.server.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Words;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import tools.jackson.databind.json.JsonMapper;

/** Queues, finds and cancels jobs. */
@Service
public class Jobs {
    /** How soon a waiting request learns of a job that ended on another server. */
    private static final long POLL_NANOS = Duration.ofMillis(500).toNanos();

    /** A result is there as fetched, as text, and in the copy that Hibernate keeps. */
    private static final long RESULT_COPIES = 4;

    private final JobRepository records;
    private final ObjectProvider<Scheduler> scheduler;
    private final JobSettings settings;
    private final JobEndings endings;
    private final AuditLog audit;
    private final JsonMapper json;

    Jobs(
            JobRepository records,
            ObjectProvider<Scheduler> scheduler,
            JobSettings settings,
            JobEndings endings,
            AuditLog audit,
            JsonMapper json) {
        this.records = records;
        this.scheduler = scheduler;
        this.settings = settings;
        this.endings = endings;
        this.audit = audit;
        this.json = json;
    }

    /** The 202 answer of a route that has queued a job. */
    public static ResponseEntity<Job> accepted(Job job) {
        return ResponseEntity.accepted()
                .location(URI.create("/api/v1/jobs/" + job.id()))
                .body(job);
    }

    /**
     * Queues a request that the caller has checked as far as can be done at once.
     *
     * @param title what the job works on, such as the name of the model
     * @param scope narrowed to the one structure in which the request was checked, and to which the job belongs
     */
    @Transactional
    public <R> Job submit(JobType<R> type, String title, R request, Scope scope, Caller caller) {
        // One caller's backlog must not shut out the others.
        if (records.countByState(JobState.QUEUED) >= settings.maxQueued()
                && records.existsByStateAndCreatedBy(JobState.QUEUED, caller.name())) {
            throw ApiException.busy(
                    settings.maxQueued() + " jobs are already waiting. Try again later, or cancel some.");
        }
        String stored = json.writeValueAsString(request);
        Job job = records.save(new JobRecord(
                        type.name(), title, type.subject(request), scope.structure(), stored, caller.name()))
                .view();
        scheduler
                .getObject()
                .scheduleIfNotExists(JobRunner.TASK.instance(job.id()).scheduledTo(Instant.now()));
        audit.record(caller, "job.submit", job.id(), type.name() + ": " + title);
        afterCommit(() -> scheduler.getObject().triggerCheckForDueExecutions());
        return job;
    }

    /** The job once it has ended, or as it stands when the time is up. */
    public Job await(Scope scope, String id, Duration longest) throws InterruptedException {
        long deadline = System.nanoTime() + longest.toNanos();
        while (true) {
            CountDownLatch ending = endings.next();
            Work.reserveUpTo(RESULT_COPIES * records.resultLength(id).orElse(0));
            Job job = records.findById(id)
                    .map(JobRecord::view)
                    .filter(found -> scope.covers(found.structure()))
                    .orElseThrow(() -> unknown(id));
            long left = deadline - System.nanoTime();
            if (job.state().ended() || left <= 0 || endings.closing()) {
                return job;
            }
            boolean unused = ending.await(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS);
        }
    }

    /** Ends the job at once. Its work stops at its next report of progress, on whichever server it runs. */
    @Transactional
    public Job cancel(String id, Caller caller) {
        JobRecord job = records.findLockedById(id)
                .filter(found -> caller.scope().covers(found.view().structure()))
                .orElseThrow(() -> unknown(id));
        if (!job.state().ended()) {
            job.cancel();
            audit.record(caller, "job.cancel", id, job.view().title());
            afterCommit(endings::announce);
        } else if (job.state() != JobState.CANCELLED) {
            throw ApiException.conflict("Job " + id + " has already " + Words.of(job.state()) + ".");
        }
        return job.view();
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no job '" + id + "'.");
    }

    private static void afterCommit(Runnable action) {
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void afterCommit() {
                action.run();
            }
        });
    }
}
