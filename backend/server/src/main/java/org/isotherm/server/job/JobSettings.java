package org.isotherm.server.job;

import org.isotherm.server.database.SetupException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code isotherm.jobs} settings.
 *
 * @param parallel how many jobs one server runs at a time
 * @param maxQueued how many may wait before new ones are refused
 * @param maxAttempts how often a job is started before it fails for good
 */
@ConfigurationProperties("isotherm.jobs")
record JobSettings(
        @DefaultValue("2") int parallel,
        @DefaultValue("100") int maxQueued,
        @DefaultValue("4") int maxAttempts) {

    JobSettings {
        if (parallel < 1 || maxQueued < 1 || maxAttempts < 1) {
            throw new SetupException("ISOTHERM_JOBS_PARALLEL, _MAXQUEUED and _MAXATTEMPTS must each be at least 1.");
        }
    }
}
