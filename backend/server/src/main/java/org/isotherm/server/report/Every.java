package org.isotherm.server.report;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import org.isotherm.server.report.content.ReportPeriod;

/** The calendar periods that a schedule reports on, each known by its first day. */
@Schema(name = "ReportInterval")
enum Every {
    MONTH(1),
    QUARTER(3);

    /** Loggers that upload at night have sent the last day's rows by then. */
    private static final LocalTime ISSUE_TIME = LocalTime.of(6, 0);

    private final int months;

    Every(int months) {
        this.months = months;
    }

    ReportPeriod starting(LocalDate first, ZoneId zone) {
        return new ReportPeriod(
                first.atStartOfDay(zone).toInstant(),
                after(first).atStartOfDay(zone).toInstant(),
                zone);
    }

    LocalDate after(LocalDate first) {
        return first.plusMonths(months);
    }

    /** When a period's report is issued: on this day of the month that follows it. */
    Instant due(LocalDate first, int day, ZoneId zone) {
        return after(first).withDayOfMonth(day).atTime(ISSUE_TIME).atZone(zone).toInstant();
    }

    /** The first period whose report is not due yet. */
    LocalDate coming(Instant now, int day, ZoneId zone) {
        LocalDate today = LocalDate.ofInstant(now, zone);
        LocalDate present = today.withDayOfMonth(1).minusMonths((today.getMonthValue() - 1) % months);
        LocalDate last = present.minusMonths(months);
        return due(last, day, zone).isAfter(now) ? last : present;
    }
}
