package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes of alarms. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Alarms")
class AlarmController {
    private final MonitorTable monitors;
    private final AlarmTable alarms;
    private final AuditLog audit;

    AlarmController(MonitorTable monitors, AlarmTable alarms, AuditLog audit) {
        this.monitors = monitors;
        this.alarms = alarms;
        this.audit = audit;
    }

    @GetMapping("/monitors/{id}/alarms")
    @Requires(Permission.READ)
    @Operation(summary = "List a monitor's alarms, oldest first")
    Page<Alarm> listMonitorAlarms(@PathVariable String id, AlarmFilter filter, Paging paging) {
        return alarms.list(monitors.get(id).id(), filter, paging);
    }

    @GetMapping("/alarms")
    @Requires(Permission.READ)
    @Operation(summary = "List the alarms of all monitors, newest first")
    Page<Alarm> listAlarms(AlarmFilter filter, Paging paging) {
        return alarms.list(null, filter, paging);
    }

    @GetMapping("/alarms/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get an alarm")
    Alarm getAlarm(@PathVariable String id) {
        return alarms.get(id);
    }

    @PostMapping("/alarms/{id}/acknowledge")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Acknowledge an alarm, in the place of any earlier acknowledgement")
    @Transactional
    Alarm acknowledgeAlarm(
            @PathVariable String id, @RequestBody(required = false) @Nullable Remark remark, Caller caller) {
        String comment = Remark.textOf(remark);
        alarms.acknowledge(id, comment, caller);
        audit.record(caller, "alarm.acknowledge", id, comment);
        return alarms.get(id);
    }
}
