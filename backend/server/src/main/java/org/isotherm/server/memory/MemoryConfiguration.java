package org.isotherm.server.memory;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.Optional;
import org.isotherm.core.sums.Memory;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.ProblemSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;

/** Makes the budget, has fits ask it for their sums, and puts a shortage into words. */
@Configuration(proxyBeanMethods = false)
class MemoryConfiguration {

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    @Bean
    Budget budget() {
        Budget budget = new Budget(Runtime.getRuntime().maxMemory(), PATIENCE);
        // A fit also needs room for the rows that it reads.
        Memory.share(budget.largest() - budget.shares.reserve(), Work::reserveSums);
        return budget;
    }

    @Bean
    ProblemSource shortMemory() {
        return failure -> {
            if (failure instanceof OutOfMemoryError) {
                HeapWatch.ranOut();
                return Optional.of(ApiException.of(
                                HttpStatus.SERVICE_UNAVAILABLE, "The server has run out of memory, and must restart.")
                        .retryAfter(Duration.ofSeconds(30)));
            }
            return failure instanceof NoRoomException
                    ? Optional.of(ApiException.busy(String.valueOf(failure.getMessage())))
                    : Optional.empty();
        };
    }

    @Bean
    MeterBinder budgetGauges(Budget budget) {
        return meters -> {
            Gauge.builder("isotherm.memory.budget.bytes", budget.shares::total).register(meters);
            Gauge.builder("isotherm.memory.reserved.bytes", budget::reserved).register(meters);
            Gauge.builder("isotherm.memory.waiting", budget::waiting).register(meters);
        };
    }
}
