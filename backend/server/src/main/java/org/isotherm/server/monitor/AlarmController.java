package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of alarms. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Alarms")
class AlarmController {
    private static final int MOST_AT_ONCE = 1000;

    private final MonitorTable monitors;
    private final AlarmTable alarms;
    private final AlarmComments comments;
    private final AlarmHandling handling;

    record Acknowledging(@Nullable String comment, Alarm.@Nullable Cause cause) {}

    @Schema(requiredProperties = "alarms")
    record AcknowledgingSeveral(
            @Nullable List<String> alarms, @Nullable String comment, Alarm.@Nullable Cause cause) {}

    @Schema(requiredProperties = "cause")
    record AlarmChange(Alarm.@Nullable Cause cause) {}

    @Schema(requiredProperties = "text")
    record NewComment(@Nullable String text) {}

    AlarmController(MonitorTable monitors, AlarmTable alarms, AlarmComments comments, AlarmHandling handling) {
        this.monitors = monitors;
        this.alarms = alarms;
        this.comments = comments;
        this.handling = handling;
    }

    @GetMapping("/monitors/{id}/alarms")
    @Requires(Permission.READ)
    @Operation(summary = "List a monitor's alarms, oldest first")
    Page<Alarm> listMonitorAlarms(@PathVariable String id, AlarmFilter filter, Paging paging, Scope scope) {
        return alarms.list(scope, monitors.get(scope, id).id(), filter, paging);
    }

    @GetMapping("/alarms")
    @Requires(Permission.READ)
    @Operation(summary = "List the alarms of all monitors, newest first")
    Page<Alarm> listAlarms(AlarmFilter filter, Paging paging, StructureChoice choice, Scope scope) {
        return alarms.list(choice.within(scope), null, filter, paging);
    }

    @GetMapping("/alarms/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get an alarm")
    Alarm getAlarm(@PathVariable String id, Scope scope) {
        return alarms.get(scope, id);
    }

    @PatchMapping("/alarms/{id}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Name an alarm's cause")
    Alarm changeAlarm(@PathVariable String id, @RequestBody AlarmChange change, Caller caller) {
        if (change.cause() == null) {
            throw ApiException.unusable("Give a 'cause': damage, sensor, works, weather or unknown.");
        }
        return handling.setCause(id, change.cause(), caller);
    }

    @PostMapping("/alarms/{id}/acknowledge")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Acknowledge an alarm; the comment joins its thread")
    Alarm acknowledgeAlarm(
            @PathVariable String id, @RequestBody(required = false) @Nullable Acknowledging body, Caller caller) {
        Acknowledging given = body == null ? new Acknowledging(null, null) : body;
        return handling.acknowledge(List.of(id), Remark.checked("comment", given.comment()), given.cause(), caller)
                .get(0);
    }

    @PostMapping("/alarms/acknowledge")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Acknowledge several alarms: all of them, or none if one is unknown")
    Page<Alarm> acknowledgeAlarms(@RequestBody AcknowledgingSeveral body, Caller caller) {
        List<String> ids = body.alarms();
        if (ids == null
                || ids.isEmpty()
                || ids.size() > MOST_AT_ONCE
                || ids.stream().anyMatch(Objects::isNull)) {
            throw ApiException.unusable("'alarms' must list the ids of 1 to " + MOST_AT_ONCE + " alarms.");
        }
        String comment = Remark.checked("comment", body.comment());
        return new Page<>(handling.acknowledge(ids.stream().distinct().toList(), comment, body.cause(), caller), null);
    }

    @GetMapping("/alarms/{id}/comments")
    @Requires(Permission.READ)
    @Operation(summary = "List an alarm's comments, oldest first")
    Page<AlarmComments.Comment> listAlarmComments(@PathVariable String id, Paging paging, Scope scope) {
        return comments.list(alarms.get(scope, id).id(), paging);
    }

    @PostMapping("/alarms/{id}/comments")
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Comment on an alarm, without acknowledging it")
    AlarmComments.Comment commentOnAlarm(@PathVariable String id, @RequestBody NewComment comment, Caller caller) {
        String text = Remark.checked("text", comment.text());
        if (text.isEmpty()) {
            throw ApiException.unusable("A comment needs a 'text'.");
        }
        return handling.comment(id, text, caller);
    }
}
