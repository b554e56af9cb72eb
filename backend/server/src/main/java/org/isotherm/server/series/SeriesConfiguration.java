package org.isotherm.server.series;

import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import java.util.Optional;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.ProblemSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;

/** Has one of the servers sweep the column store at intervals, and has damage reported. */
@Configuration(proxyBeanMethods = false)
class SeriesConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(SeriesConfiguration.class);

    @Bean
    ProblemSource damagedChunks() {
        return failure -> {
            if (!(failure instanceof DamagedChunkException)) {
                return Optional.empty();
            }
            LOG.error("{}", failure.getMessage());
            return Optional.of(ApiException.of(HttpStatus.INTERNAL_SERVER_ERROR, String.valueOf(failure.getMessage())));
        };
    }

    @Bean
    RecurringTask<Void> seriesSweep(Sweeper sweeper, SeriesSettings settings) {
        return Tasks.recurring("series-sweep", FixedDelay.of(settings.sweepEvery()))
                .execute((task, context) -> sweeper.sweep(settings.abandonedAfter(), settings.keepReplaced()));
    }
}
