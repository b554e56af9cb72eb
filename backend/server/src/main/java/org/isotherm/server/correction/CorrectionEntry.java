package org.isotherm.server.correction;

import java.time.Instant;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.Correction.CorrectionAction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Correction} with its history.
 *
 * @param undoneAt null while it is in force
 */
public record CorrectionEntry(
        String id,
        String channel,
        CorrectionAction action,
        Instant from,
        @Nullable Instant to,
        @Nullable Double value,
        String comment,
        String createdBy,
        Instant createdAt,
        @Nullable String undoneBy,
        @Nullable Instant undoneAt) {

    /** What it does, such as "f3: offset by -0.15 from 2025-05-01T00:00:00Z on". */
    public String inWords() {
        String what = switch (action) {
            case INVALID -> "invalid";
            case OFFSET -> "offset by " + value;
            case REPLACE -> "replaced by " + value;
        };
        return channel + ": " + what + " from " + from + (to == null ? " on" : " to " + to);
    }

    Correction correction() {
        return new Correction(id, channel, action, from, to, value);
    }
}
