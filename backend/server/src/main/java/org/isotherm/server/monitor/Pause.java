package org.isotherm.server.monitor;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A time in which a monitor's chart stands still.
 *
 * @param after the time of its last row when it was paused; null if it had none
 * @param through the time of its last row when it was resumed
 */
record Pause(
        String comment,
        Instant pausedAt,
        String pausedBy,
        @Nullable Instant resumedAt,
        @Nullable String resumedBy,
        @Nullable Instant after,
        @Nullable Instant through) {

    /**
     * Whether the chart skips a row. It does so for what arrived during the pause, and for what was measured during it
     * but sent afterwards, as by a logger that uploads once a night.
     */
    boolean covers(Instant time) {
        if (after != null && !time.isAfter(after)) {
            return false;
        }
        return resumedAt == null
                || (through != null && !time.isAfter(through))
                || (!time.isBefore(pausedAt) && time.isBefore(resumedAt));
    }
}
