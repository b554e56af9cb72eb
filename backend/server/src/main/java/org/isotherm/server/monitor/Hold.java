package org.isotherm.server.monitor;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/** Lets a confounder's latest measured value stand in for a missing one, for a limited time. Rows come in time order. */
final class Hold {
    private final long micros;
    private final Map<String, Reading> latest;

    /** A measured value, and its time in microseconds. */
    record Reading(long time, double value) {}

    /** Carries on from the latest reading of each channel. Without a duration nothing is held. */
    Hold(@Nullable Duration longest, Map<String, Reading> latest) {
        micros = longest == null ? 0 : Micros.of(longest);
        this.latest = new HashMap<>(latest);
    }

    long micros() {
        return micros;
    }

    Map<String, Reading> latest() {
        return Map.copyOf(latest);
    }

    /** The value itself, or the held one if it is missing and there is one. */
    double next(String channel, long time, double value) {
        if (micros > 0 && !Double.isNaN(value)) {
            latest.put(channel, new Reading(time, value));
        }
        Reading last = latest.get(channel);
        return last != null && time - last.time() <= micros ? last.value() : value;
    }
}
