package org.isotherm.server.scoring;

import com.github.kagkarlsson.scheduler.task.Task;
import org.isotherm.server.access.Caller;
import org.isotherm.server.job.Retention;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Clears old runs, if the operator asks for that. A run can be made again from its model and dataset. */
@Configuration(proxyBeanMethods = false)
class RunRetention {
    @Bean
    Task<Void> clearOldRuns(Retention retention, RunRepository records, Runs runs) {
        return retention.task(
                "clear-old-runs",
                "isotherm.runs.retention",
                time -> records.madeBefore(time).forEach(id -> runs.delete(id, Caller.SYSTEM)));
    }
}
