package org.isotherm.server.report;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.ReportPeriod;
import org.jspecify.annotations.Nullable;

/**
 * When a structure's reports are issued, and to whom they are mailed.
 *
 * @param day of the month after the period
 * @param nextFrom the first day of the period whose report comes next
 * @param assessment that report's
 * @param failure why the last attempt to issue it failed
 */
record Schedule(
        String structure,
        Every every,
        int day,
        List<String> recipients,
        LocalDate nextFrom,
        @Nullable Assessment assessment,
        @Nullable String failure) {

    /** A schedule as the API shows it. */
    @Schema(name = "ReportSchedule")
    record View(Every every, int day, List<String> recipients, ComingReport next) {}

    record ComingReport(
            Instant from,
            Instant to,
            String title,
            Instant dueAt,
            @Nullable Assessment assessment,
            @Nullable String failure) {}

    View view(ZoneId zone) {
        ReportPeriod period = period(zone);
        return new View(
                every,
                day,
                recipients,
                new ComingReport(period.from(), period.to(), period.title(), due(zone), assessment, failure));
    }

    ReportPeriod period(ZoneId zone) {
        return every.starting(nextFrom, zone);
    }

    Instant due(ZoneId zone) {
        return every.due(nextFrom, day, zone);
    }

    /** Names the coming period, whatever the zone. */
    String key() {
        return nextFrom + "/" + every;
    }

    Schedule advanced() {
        return new Schedule(structure, every, day, recipients, every.after(nextFrom), null, null);
    }

    Schedule assessed(@Nullable Assessment given) {
        return new Schedule(structure, every, day, recipients, nextFrom, given, failure);
    }
}
