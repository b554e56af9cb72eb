package org.isotherm.server.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.HeapWatch;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Problems;
import org.isotherm.server.web.Words;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes one attempt at a job. Every change is made under the job's row lock and only by the latest attempt, so a job
 * that runs twice, after a crash or on a second server, still ends once.
 */
@Component
class JobRunner {
    static final TaskDescriptor<Void> TASK = TaskDescriptor.of("job");

    private static final long LEAST_BYTES = 32 * Footprint.MEGABYTE;

    private final JobRepository records;
    private final ObjectProvider<JobType<?>> types;
    private final TransactionTemplate transaction;
    private final JobSettings settings;
    private final JobEndings endings;
    private final Problems problems;
    private final JsonMapper json;
    private final MeterRegistry meters;
    private final Budget budget;

    /** What jobs that went back to the queue for lack of memory wait for. */
    private final Cache<String, Long> needs =
            Caffeine.newBuilder().expireAfterAccess(Duration.ofHours(1)).build();

    /** One for each job that this server may run at a time. The scheduler has more threads, for its short tasks. */
    private final Semaphore slots;

    JobRunner(
            JobRepository records,
            ObjectProvider<JobType<?>> types,
            TransactionTemplate transaction,
            JobSettings settings,
            JobEndings endings,
            Problems problems,
            JsonMapper json,
            MeterRegistry meters,
            Budget budget) {
        this.records = records;
        this.types = types;
        this.transaction = transaction;
        this.settings = settings;
        this.endings = endings;
        this.problems = problems;
        this.json = json;
        this.meters = meters;
        this.budget = budget;
        this.slots = new Semaphore(settings.parallel());
    }

    /** Answers whether the job has ended; if not, it must be offered again. */
    boolean offer(String id) {
        // The scheduler gives a job to one caller at a time, so if it counts as running, that attempt was cut off.
        transaction.executeWithoutResult(
                status -> records.findLockedByIdAndState(id, JobState.RUNNING).ifPresent(JobRecord::interrupt));
        if (endings.closing() || !takeSlot(id)) {
            return false;
        }
        try (Work work = budget.beginJob()) {
            work.hold(Objects.requireNonNullElse(needs.getIfPresent(id), LEAST_BYTES));
            transaction.execute(status -> claim(id)).ifPresent(this::attempt);
            Optional<JobRepository.Standing> job = records.findStandingById(id);
            job.filter(ended -> ended.state().ended()).ifPresent(this::announce);
            return job.isEmpty() || job.get().state().ended();
        } catch (NoRoomException notYet) {
            return false;
        } finally {
            slots.release();
        }
    }

    /** Only if enough are free for the jobs ahead of it too, so that callers take turns, and each one's jobs start in order. */
    private boolean takeSlot(String id) {
        int free = slots.availablePermits();
        return free > 0 && records.countQueuedAheadOf(id) < free && slots.tryAcquire();
    }

    private Optional<JobRecord> claim(String id) {
        JobRecord job = records.findLockedById(id).orElse(null);
        if (job == null || job.state().ended()) {
            return Optional.empty();
        }
        if (job.attempts() >= settings.maxAttempts()) {
            String reason = "The job was started " + job.attempts() + " times, and each time the server or its database"
                    + " stopped before it ended. It may need more memory than the server has, and is not tried again.";
            job.fail(describe(ApiException.of(HttpStatus.INTERNAL_SERVER_ERROR, reason)));
            return Optional.empty();
        }
        job.start();
        return Optional.of(job);
    }

    private void attempt(JobRecord claimed) {
        Job job = claimed.view();
        JobProgress progress = new JobProgress(records, endings, job.id(), claimed.attempts());
        JobContext context = new JobContext(job, progress);
        try {
            JobType.Outcome outcome = run(typeOf(job), job, context);
            change(claimed, held -> held.succeed(json.writeValueAsString(outcome.store())));
        } catch (NoRoomException more) {
            // A fit may not have reached its full size. With room to spare it begins again only a few times.
            needs.put(job.id(), more.bytes() + more.bytes() / 2);
            change(claimed, JobRecord::putBack);
        } catch (OutOfMemoryError exhausted) {
            HeapWatch.ranOut();
            ApiException problem = ApiException.unusable("The job needs more memory than the server has (-Xmx).");
            change(claimed, held -> held.fail(describe(problem)));
        } catch (RuntimeException failure) {
            if (endings.closing()) {
                change(claimed, JobRecord::putBack);
            } else if (!progress.lost()) {
                ApiException problem = problems.of(failure);
                // A database that was away for a moment is no reason to give up: the job is offered again.
                boolean passing = problem.getStatusCode() == HttpStatus.SERVICE_UNAVAILABLE;
                change(claimed, passing ? JobRecord::interrupt : held -> held.fail(describe(problem)));
            }
        } finally {
            context.close();
        }
    }

    private <R> JobType.Outcome run(JobType<R> type, Job job, JobContext context) {
        R request = json.readValue(job.request(), type.requestType());
        return type.run(request, context);
    }

    private JobType<?> typeOf(Job job) {
        return types.stream()
                .filter(type -> type.name().equals(job.type()))
                .findFirst()
                .orElseThrow(() -> ApiException.unusable("This server knows no job of type '" + job.type() + "'."));
    }

    private void change(JobRecord claimed, Consumer<JobRecord> change) {
        transaction.executeWithoutResult(status -> records.findLockedById(claimed.id())
                .filter(held -> held.isRunning(claimed.attempts()))
                .ifPresent(change));
    }

    private void announce(JobRepository.Standing job) {
        meters.counter("isotherm.jobs.ended", "type", job.type(), "state", Words.of(job.state()))
                .increment();
        endings.announce();
    }

    private String describe(ApiException problem) {
        return json.writeValueAsString(problem.getBody());
    }
}
