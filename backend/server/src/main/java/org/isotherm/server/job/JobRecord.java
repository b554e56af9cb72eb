package org.isotherm.server.job;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** The stored job and its changes of state. Callers hold its row lock. */
@Entity
@Table(name = "job")
class JobRecord {
    @Id
    private String id;

    private String type;
    private String title;
    private @Nullable String subject;
    private @Nullable String structure;

    @Enumerated(EnumType.STRING)
    private JobState state;

    private double progress;
    private String stage;
    private int attempts;
    private String request;
    private @Nullable String result;
    private @Nullable String error;
    private String createdBy;
    private Instant createdAt;
    private @Nullable Instant startedAt;
    private @Nullable Instant finishedAt;

    protected JobRecord() {}

    JobRecord(
            String type,
            String title,
            @Nullable String subject,
            @Nullable String structure,
            String request,
            String createdBy) {
        this.id = Ids.next();
        this.type = type;
        this.title = title;
        this.subject = subject;
        this.structure = structure;
        this.state = JobState.QUEUED;
        this.stage = "Waiting for its turn";
        this.request = request;
        this.createdBy = createdBy;
        this.createdAt = Times.now();
    }

    String id() {
        return id;
    }

    int attempts() {
        return attempts;
    }

    JobState state() {
        return state;
    }

    /** Whether the given attempt still has the job: it was neither cancelled nor taken over by another server. */
    boolean isRunning(int attempt) {
        return state == JobState.RUNNING && attempts == attempt;
    }

    void start() {
        attempts++;
        state = JobState.RUNNING;
        progress = 0;
        stage = attempts == 1 ? "Starting" : "Starting again after an interruption";
        startedAt = Times.now();
    }

    /** Returns the job to the queue, at the place that its age gives it. */
    void interrupt() {
        state = JobState.QUEUED;
        progress = 0;
        stage = "Waiting to start again";
    }

    /** The same at an orderly shutdown or until memory is free, which does not count against it. */
    void putBack() {
        attempts--;
        interrupt();
    }

    void succeed(String result) {
        this.result = result;
        progress = 1;
        end(JobState.SUCCEEDED, "Done");
    }

    void fail(String error) {
        this.error = error;
        end(JobState.FAILED, "Failed");
    }

    void cancel() {
        end(JobState.CANCELLED, "Cancelled");
    }

    private void end(JobState state, String stage) {
        this.state = state;
        this.stage = stage;
        finishedAt = Times.now();
    }

    Job view() {
        return new Job(
                id,
                type,
                title,
                subject,
                structure,
                state,
                progress,
                stage,
                request,
                result,
                error,
                createdBy,
                createdAt,
                startedAt,
                finishedAt);
    }
}
