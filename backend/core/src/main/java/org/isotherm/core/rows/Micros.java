package org.isotherm.core.rows;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** Converts to and from the microseconds in which rows carry their times. */
public final class Micros {
    public static final long HOUR = 3_600_000_000L;
    public static final long DAY = 24 * HOUR;

    private Micros() {}

    public static long of(Duration duration) {
        return Math.addExact(Math.multiplyExact(duration.toSeconds(), 1_000_000L), duration.toNanosPart() / 1000);
    }

    public static Duration duration(long micros) {
        return Duration.of(micros, ChronoUnit.MICROS);
    }

    public static Instant instant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }
}
