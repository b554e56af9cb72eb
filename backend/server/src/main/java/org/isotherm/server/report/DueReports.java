package org.isotherm.server.report;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.Work;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Issues scheduled reports. One transaction stores a report, queues its mail and moves its schedule on, and only if the
 * schedule is still as it was when the drawing began. So a period has one report, whichever servers try or die.
 */
@Component
class DueReports {
    private static final Logger LOG = LoggerFactory.getLogger(DueReports.class);

    private final Schedules schedules;
    private final Structures structures;
    private final Reports reports;
    private final IssuedReports issued;
    private final Budget budget;
    private final TransactionTemplate transaction;

    DueReports(
            Schedules schedules,
            Structures structures,
            Reports reports,
            IssuedReports issued,
            Budget budget,
            TransactionTemplate transaction) {
        this.schedules = schedules;
        this.structures = structures;
        this.reports = reports;
        this.issued = issued;
        this.budget = budget;
        this.transaction = transaction;
    }

    void issueAll(Instant now) {
        // No period is shorter than this, in any zone.
        schedules
                .begunBefore(LocalDate.ofInstant(now, ZoneOffset.UTC).minusDays(25))
                .forEach(schedule -> issue(schedule.structure(), now));
    }

    /** Also the report of every period that was missed while no server ran. One that fails is tried at the next call. */
    void issue(String structure, Instant now) {
        try {
            boolean more = true;
            while (more) {
                Work work = budget.beginRequest(Caller.SYSTEM.name());
                try (work) {
                    more = issueNext(structure, now);
                }
            }
        } catch (NoRoomException busy) {
            LOG.debug("The scheduled report of structure {} waits for memory.", structure, busy);
        } catch (RuntimeException e) {
            String why = e instanceof ApiException refusal ? refusal.getMessage() : "The server's log has the cause.";
            if (schedules.noteFailure(structure, why)) {
                LOG.warn("The scheduled report of structure {} failed, and will be tried again.", structure, e);
            }
        }
    }

    /** Whether one was due. */
    private boolean issueNext(String id, Instant now) {
        Schedule schedule = schedules.find(id).orElse(null);
        Structure structure = structures.find(Scope.ALL, id).orElse(null);
        if (schedule == null
                || structure == null
                || schedule.due(structure.zone()).isAfter(now)) {
            return false;
        }
        Reports.Made made = reports.make(structure, schedule.period(structure.zone()), true, schedule.assessment());
        transaction.executeWithoutResult(status -> {
            if (schedules.lock(id).equals(Optional.of(schedule))) {
                if (!issued.hasScheduled(structure, schedule.key())) {
                    reports.keep(made, schedule.key(), schedule.recipients(), Caller.SYSTEM);
                }
                schedules.put(schedule.advanced());
            }
        });
        return true;
    }
}
