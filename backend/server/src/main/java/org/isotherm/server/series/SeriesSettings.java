package org.isotherm.server.series;

import java.time.Duration;
import org.isotherm.server.database.SetupException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * When the space of rows that nobody needs is given back.
 *
 * @param keepReplaced how long replaced and deleted chunks are kept after they were last read
 * @param abandonedAfter how long an unfinished series is kept after its server was last heard of
 * @param sweepEvery the pause between two sweeps
 */
@ConfigurationProperties("isotherm.series")
record SeriesSettings(
        @DefaultValue("15m") Duration keepReplaced,
        @DefaultValue("2m") Duration abandonedAfter,
        @DefaultValue("1m") Duration sweepEvery) {
    SeriesSettings {
        if (keepReplaced.toSeconds() < 1 || abandonedAfter.toSeconds() < 1 || sweepEvery.toSeconds() < 1) {
            throw new SetupException("Each duration in ISOTHERM_SERIES_* must be a second or longer, such as 90s.");
        }
    }
}
