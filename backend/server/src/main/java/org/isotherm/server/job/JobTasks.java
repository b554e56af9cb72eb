package org.isotherm.server.job;

import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Duration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Puts jobs, and the clearing of old ones, on db-scheduler. */
@Configuration(proxyBeanMethods = false)
class JobTasks {
    private static final Duration PAUSE = Duration.ofSeconds(1);

    @Bean
    Task<Void> runJob(JobRunner runner) {
        return Tasks.custom(JobRunner.TASK)
                .onFailureReschedule(Schedules.fixedDelay(PAUSE.multipliedBy(5)))
                .onDeadExecutionRevive()
                .execute((instance, context) -> runner.offer(instance.getId())
                        ? new CompletionHandler.OnCompleteRemove<>()
                        : new CompletionHandler.OnCompleteReschedule<>(Schedules.fixedDelay(PAUSE)));
    }

    @Bean
    Task<Void> clearOldJobs(Retention retention, JobRepository records) {
        return retention.task("clear-old-jobs", "isotherm.jobs.retention", records::deleteFinishedBefore);
    }
}
