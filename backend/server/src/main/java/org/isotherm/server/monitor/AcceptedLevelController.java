package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.Objects;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes by which an analyst accepts the level that an adaptive monitor has drifted to. */
@RestController
@RequestMapping("/api/v1/monitors/{id}/accepted-levels")
@Tag(name = "Monitors")
class AcceptedLevelController {
    private final MonitorTable monitors;
    private final Setups setups;
    private final AcceptedLevels levels;
    private final Intake intake;
    private final AuditLog audit;

    AcceptedLevelController(
            MonitorTable monitors, Setups setups, AcceptedLevels levels, Intake intake, AuditLog audit) {
        this.monitors = monitors;
        this.setups = setups;
        this.levels = levels;
        this.intake = intake;
        this.audit = audit;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Accept an adaptive monitor's present level, which closes its drift alarm")
    @Transactional
    AcceptedLevel acceptLevel(
            @PathVariable String id, @RequestBody(required = false) @Nullable Remark remark, Caller caller) {
        StoredMonitor monitor = monitors.lock(caller.scope(), id);
        String comment = Remark.textOf(remark);
        if (comment.isEmpty()) {
            throw ApiException.unusable("Say in 'comment' why the present level is healthy.");
        }
        long time = timeOfLevel(monitor);
        AcceptedLevel level = new AcceptedLevel(Micros.instant(time), comment, Times.now(), caller.name());
        levels.add(id, level);
        intake.runFrom(monitor, time);
        audit.record(caller, "monitor.accept-level", id, comment);
        return level;
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List a monitor's accepted levels, oldest first")
    Page<AcceptedLevel> listAcceptedLevels(@PathVariable String id, Paging paging, Scope scope) {
        return paging.page(levels.of(monitors.get(scope, id).id()).stream()
                .skip(paging.offset())
                .toList());
    }

    private long timeOfLevel(StoredMonitor monitor) {
        Long time = monitor.state().lastTime();
        if (time == null || monitor.state().latest() == null) {
            throw ApiException.conflict("The monitor has scored no row yet, so it has no level to accept.");
        }
        Setup setup =
                Objects.requireNonNull(setups.of(monitor.id()).floorEntry(time)).getValue();
        if (setup.chart().type() != ChartSettings.Type.ADAPTIVE) {
            throw ApiException.conflict(
                    "Only an adaptive chart has a level to accept, and the monitor's last row was judged by another. Refit its model instead.");
        }
        return time;
    }
}
