package org.isotherm.server.report.content;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.Times;

/** The time that a report covers. It includes its start and excludes its end, and is told in the structure's zone. */
public record ReportPeriod(Instant from, Instant to, ZoneId zone) {
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter MINUTE = DateTimeFormatter.ofPattern("d MMMM uuuu, HH:mm", Locale.ENGLISH);

    /** The part that has passed, since nothing can be missing from the rest. One that has not begun stays whole. */
    public ReportPeriod upTo(Instant now) {
        return from.isBefore(now) && to.isAfter(now) ? new ReportPeriod(from, now, zone) : this;
    }

    /** Such as "January 2025", "January 2025 to March 2025" or "6 January 2025 to 12 January 2025". */
    public String title() {
        ZonedDateTime first = from.atZone(zone);
        ZonedDateTime end = to.atZone(zone);
        if (!startsDay(first) || !startsDay(end)) {
            return MINUTE.format(first) + " to " + MINUTE.format(end);
        }
        DateTimeFormatter format = first.getDayOfMonth() == 1 && end.getDayOfMonth() == 1 ? MONTH : DAY;
        String last = format.format(end.minusDays(1));
        return last.equals(format.format(first)) ? last : format.format(first) + " to " + last;
    }

    /** In microseconds, as rows carry their times. */
    public long start() {
        return Times.micros(from);
    }

    public long end() {
        return Times.micros(to);
    }

    Interval interval() {
        return new Interval(start(), end());
    }

    Window window() {
        return new Window(from, to, null, null);
    }

    /** Where summer time begins at midnight, a day starts at one o'clock. */
    private static boolean startsDay(ZonedDateTime time) {
        return time.isEqual(time.toLocalDate().atStartOfDay(time.getZone()));
    }
}
