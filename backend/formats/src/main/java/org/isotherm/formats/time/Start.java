package org.isotherm.formats.time;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.jspecify.annotations.Nullable;

/** The moment from which relative times count. */
public final class Start {
    private final long day;
    private final Stamp stamp;

    private Start(long day, Stamp stamp) {
        this.day = day;
        this.stamp = stamp;
    }

    /** Reads one date and time; the format, if given, settles the order of day and month. */
    public static Start of(String text, @Nullable TimeFormat format) {
        StampScanner scanner = new StampScanner();
        Stamp stamp = scanner.stamp();
        if (scanner.scan(text.strip()) && stamp.hasDate()) {
            DateEvidence evidence = new DateEvidence(stamp);
            evidence.add(stamp, 0);
            List<DateOrder> orders =
                    format instanceof TimeFormat.Written written ? List.of(written.order()) : evidence.best();
            List<Long> days = orders.stream()
                    .map(order -> order.date(stamp))
                    .filter(Objects::nonNull)
                    .map(date -> date.toEpochDay())
                    .distinct()
                    .toList();
            if (days.size() == 1) {
                return new Start(days.get(0), stamp);
            }
            if (days.size() > 1) {
                List<String> choices = orders.stream().map(DateOrder::option).toList();
                throw new Refusal(
                        "The start " + Words.quote(text) + " can be read in more than one order. Set timeFormat to "
                                + String.join(" or ", choices) + ", or give timeStart.",
                        "timeFormat",
                        choices);
            }
        }
        throw new Refusal(
                "The start " + Words.quote(text) + " is not a date and time. Set timeStart to one such as "
                        + "2024-05-17T08:30:00.",
                "timeStart");
    }

    /** Microseconds since 1970. The zone applies unless the start states its own offset. */
    public long toUtc(ZoneId zone) {
        return stamp.toUtc(day, new WallClock(zone));
    }

    long day() {
        return day;
    }

    int offset() {
        return stamp.offset;
    }

    public boolean hasClock() {
        return stamp.hasClock();
    }

    /** Microseconds since midnight; 0 for a bare date. */
    public long timeOfDay() {
        return stamp.timeOfDay();
    }

    /** In ISO 8601. */
    @Override
    public String toString() {
        LocalDateTime time =
                LocalDateTime.ofEpochSecond(day * 86_400, 0, ZoneOffset.UTC).plusNanos(stamp.timeOfDay() * 1000);
        String offset = stamp.hasOffset() && Math.abs(stamp.offset) <= 18 * 3600
                ? ZoneOffset.ofTotalSeconds(stamp.offset).getId()
                : "";
        return (hasClock() ? DateTimeFormatter.ISO_LOCAL_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE).format(time)
                + offset;
    }
}
