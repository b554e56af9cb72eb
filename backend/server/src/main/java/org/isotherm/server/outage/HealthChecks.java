package org.isotherm.server.outage;

import java.util.Optional;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The parts of {@code /actuator/health}. Neither waits for the database, so health answers at once in an outage. */
@Configuration(proxyBeanMethods = false)
class HealthChecks {

    @Bean
    HealthIndicator databaseHealthIndicator(DatabaseWatch database) {
        return () -> health(database.outage());
    }

    @Bean
    HealthIndicator diskHealthIndicator(DiskWatch disk) {
        return () -> health(disk.anyShortage());
    }

    private static Health health(Optional<Outage> outage) {
        return outage.map(found -> Health.down().withDetail("cause", found.detail()))
                .orElseGet(Health::up)
                .build();
    }
}
