package org.isotherm.server.structure;

import java.time.Instant;
import java.time.ZoneId;

/**
 * A bridge, a dam or a building, which holds datasets, models, runs, jobs and monitors.
 *
 * @param owner whose it is, as free text; it gives nobody any right
 * @param timeZone where it stands, such as {@code Europe/Zurich}
 */
public record Structure(
        String id,
        String name,
        String owner,
        String description,
        String timeZone,
        String createdBy,
        Instant createdAt) {

    public ZoneId zone() {
        return ZoneId.of(timeZone);
    }
}
