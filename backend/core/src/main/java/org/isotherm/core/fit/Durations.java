package org.isotherm.core.fit;

import java.time.Duration;
import java.util.Arrays;
import org.isotherm.core.rows.Micros;

/** Makes durations that a fit derives into ones that a person would type. */
final class Durations {
    private static final long[] UNITS = {Micros.DAY, Micros.HOUR, 60_000_000, 1_000_000, 1000};

    private Durations() {}

    /** Microseconds in whole days, hours, minutes and so on: the longest unit of which there are at least four. */
    static Duration rounded(long micros) {
        long unit = Arrays.stream(UNITS)
                .filter(length -> micros >= 4 * length)
                .findFirst()
                .orElse(1);
        return Micros.duration((micros + unit / 2) / unit * unit);
    }
}
