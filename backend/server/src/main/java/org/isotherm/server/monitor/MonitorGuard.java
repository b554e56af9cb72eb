package org.isotherm.server.monitor;

import org.isotherm.server.dataset.DatasetGuard;
import org.isotherm.server.model.ModelGuard;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Keeps what monitors need from being deleted. */
@Configuration(proxyBeanMethods = false)
class MonitorGuard {
    @Bean
    DatasetGuard monitorsKeepTheirDatasets(MonitorTable monitors) {
        return dataset -> monitors.anyWatching(dataset)
                .map(monitor ->
                        "This dataset holds the observations of monitor '" + monitor.name() + "'. Delete that first.");
    }

    @Bean
    ModelGuard monitorsKeepTheirModels(MonitorTable monitors) {
        return (scope, ref) -> monitors.anyFollowing(scope, ref)
                .map(monitor -> "Monitor '" + monitor.name() + "' follows " + ref + ".")
                .or(() -> monitors.anyScoredBy(ref)
                        .map(monitor -> "Monitor '" + monitor.name()
                                + "' has used this version, and needs it to score late rows."));
    }
}
