package org.isotherm.server.report;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.ReportPeriod;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of a structure's schedule. Viewers do not see it, since it holds addresses and an unissued assessment. */
@RestController
@RequestMapping("/api/v1/structures/{id}/report-schedule")
@Tag(name = "Reports")
class ScheduleController {
    private static final int LAST_DAY = 28;

    private final Structures structures;
    private final Schedules schedules;
    private final Reports reports;
    private final IssuedReports issued;
    private final AuditLog audit;

    @Schema(requiredProperties = {"every"})
    record ScheduleRequest(
            @Nullable Every every,

            @Schema(description = "The day of the following month on which it is issued, at 06:00; 1 unless given")
            @Nullable
            Integer day,

            @Nullable List<@Nullable String> recipients) {}

    record AssessmentRequest(
            @Schema(description = "Left out or blank, it takes the assessment back") @Nullable
            String assessment,

            @Nullable String author,

            @Schema(description = "The start of the period that it is about; a 409 if another report comes next")
            @Nullable
            Instant from) {}

    /** {@code schedule} is null if there is none. */
    record ScheduleAnswer(Schedule.@Nullable View schedule) {}

    ScheduleController(
            Structures structures, Schedules schedules, Reports reports, IssuedReports issued, AuditLog audit) {
        this.structures = structures;
        this.schedules = schedules;
        this.reports = reports;
        this.issued = issued;
        this.audit = audit;
    }

    @GetMapping
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Get a structure's schedule of reports, if it has one")
    ScheduleAnswer getReportSchedule(@PathVariable String id, Scope scope) {
        Structure structure = structures.get(scope, id);
        return new ScheduleAnswer(schedules
                .find(id)
                .map(schedule -> schedule.view(structure.zone()))
                .orElse(null));
    }

    @PutMapping
    @Transactional
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Have a report issued, and mailed, every month or quarter")
    ScheduleAnswer scheduleReports(@PathVariable String id, @RequestBody ScheduleRequest request, Caller caller) {
        Structure structure = structures.get(caller.scope(), id);
        Every every = request.every();
        if (every == null) {
            throw ApiException.unusable("'every' is needed: month or quarter.");
        }
        int day = Objects.requireNonNullElse(request.day(), 1);
        if (day < 1 || day > LAST_DAY) {
            throw ApiException.unusable("'day' must be from 1 to " + LAST_DAY + ", not " + day + ".");
        }
        List<String> recipients = reports.mailable(request.recipients());
        Schedule before = schedules.lock(id).orElse(null);
        Schedule after = new Schedule(
                id,
                every,
                day,
                recipients,
                before != null && before.every() == every
                        ? before.nextFrom()
                        : every.coming(Times.now(), day, structure.zone()),
                before == null ? null : before.assessment(),
                null);
        if (issued.hasScheduled(structure, after.key())) {
            after = after.advanced().assessed(after.assessment());
        }
        audit.record(
                caller,
                "report.schedule",
                id,
                structure.name() + ", every " + Words.of(every) + " on day " + day + ", to " + recipients);
        return stored(after, structure);
    }

    @PutMapping("/assessment")
    @Transactional
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Write the assessment of the coming scheduled report")
    ScheduleAnswer assessComingReport(@PathVariable String id, @RequestBody AssessmentRequest request, Caller caller) {
        Structure structure = structures.get(caller.scope(), id);
        Assessment assessment = ReportRequest.signed(request.assessment(), request.author(), caller);
        Schedule schedule = locked(structure);
        ReportPeriod period = schedule.period(structure.zone());
        if (request.from() != null && !request.from().equals(period.from())) {
            throw ApiException.conflict("The coming report is now that for " + period.title()
                    + ". To assess another period, issue a report for it.");
        }
        audit.record(
                caller,
                "report.assess",
                id,
                structure.name() + ", " + period.title()
                        + (assessment == null ? ", taken back" : ", as " + assessment.author()));
        return stored(schedule.assessed(assessment), structure);
    }

    @DeleteMapping
    @Transactional
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "End a schedule; the reports that it issued stay")
    void endReportSchedule(@PathVariable String id, Caller caller) {
        Structure structure = structures.get(caller.scope(), id);
        schedules.delete(locked(structure).structure());
        audit.record(caller, "report.unschedule", id, structure.name());
    }

    private Schedule locked(Structure structure) {
        return schedules
                .lock(structure.id())
                .orElseThrow(() -> ApiException.notFound("'" + structure.name() + "' has no schedule of reports."));
    }

    private ScheduleAnswer stored(Schedule schedule, Structure structure) {
        schedules.put(schedule);
        return new ScheduleAnswer(schedule.view(structure.zone()));
    }
}
