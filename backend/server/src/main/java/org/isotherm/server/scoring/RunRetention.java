package org.isotherm.server.scoring;

import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.Schedules;
import java.time.Duration;
import java.time.Instant;
import org.isotherm.server.access.Caller;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Clears old runs, if the operator asks for that. A run can be made again from its model and dataset. */
@Configuration(proxyBeanMethods = false)
class RunRetention {
    /** The {@code isotherm.runs} settings; without a retention, runs are kept for ever. */
    @ConfigurationProperties("isotherm.runs")
    record RunSettings(@Nullable Duration retention) {}

    @Bean
    Task<Void> clearOldRuns(RunRepository records, Runs runs, RunSettings settings) {
        return Tasks.recurring("clear-old-runs", Schedules.fixedDelay(Duration.ofHours(1)))
                .execute((instance, context) -> {
                    if (settings.retention() != null) {
                        records.madeBefore(Instant.now().minus(settings.retention()))
                                .forEach(id -> runs.delete(id, Caller.SYSTEM));
                    }
                });
    }
}
