package org.isotherm.formats.influx;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.time.TimeFormat;
import org.isotherm.formats.time.TimeReader;
import org.jspecify.annotations.Nullable;

/** Reads the times of one pass over points. Neither format states its precision, so the size of a count tells it. */
final class PointTimes {
    private static final Set<TimeCount> COUNTS =
            EnumSet.of(TimeCount.UNIX, TimeCount.UNIX_MS, TimeCount.UNIX_US, TimeCount.UNIX_NS);
    private static final Pattern COUNT = Pattern.compile("\\d{1,19}(?:\\.\\d{1,9})?");

    private final TimeCount usual;
    private final @Nullable TimeCount given;
    private final Set<TimeCount> guessed = EnumSet.noneOf(TimeCount.class);
    private TimeCount last;

    /** The usual count is the format's default. */
    PointTimes(TimeCount usual, @Nullable TimeFormat option) {
        this.usual = usual;
        given = option instanceof TimeCount count && COUNTS.contains(count) ? count : null;
        last = given != null ? given : usual;
    }

    /** Microseconds since 1970, or {@link TimeReader#NO_TIME}. */
    long read(String written) {
        if (!COUNT.matcher(written).matches()) {
            try {
                Instant time = OffsetDateTime.parse(written).toInstant();
                return TimeCount.UNIX_US.toMicros(time.getEpochSecond() * 1e6 + Math.round(time.getNano() / 1e3), -1);
            } catch (DateTimeException e) {
                return TimeReader.NO_TIME;
            }
        }
        double number = Double.parseDouble(written);
        TimeCount bySize = TimeCount.byMagnitude(number);
        if (given == null && COUNTS.contains(bySize)) {
            last = Objects.requireNonNull(bySize);
            guessed.add(last);
        }
        // A double cannot hold nanoseconds since 1970, and equal times must round alike.
        return last == TimeCount.UNIX_NS && number < 9e18 && written.indexOf('.') < 0
                ? (Long.parseLong(written) + 500) / 1000
                : last.toMicros(number, -1);
    }

    void report(Findings findings) {
        if (!guessed.isEmpty() && !guessed.equals(Set.of(usual))) {
            findings.warn(
                    "time-assumed",
                    "By their size, the times were read as "
                            + guessed.stream().map(TimeCount::words).collect(Collectors.joining(" and "))
                            + ". If that is wrong, set timeFormat to unix, unix-ms, unix-us or unix-ns.");
        }
    }
}
