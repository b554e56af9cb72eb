package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The route of a monitor's timeline. */
@RestController
@Tag(name = "Monitors")
class TimelineController {
    private final MonitorTable monitors;
    private final Timeline timeline;

    TimelineController(MonitorTable monitors, Timeline timeline) {
        this.monitors = monitors;
        this.timeline = timeline;
    }

    @GetMapping("/api/v1/monitors/{id}/timeline")
    @Requires(Permission.READ)
    @Operation(
            summary =
                    "List a monitor's pauses, corrections, model changes, accepted levels, alarms and comments, newest first")
    Page<MonitorEvent> listTimeline(
            @PathVariable String id,
            @Parameter(description = "Only events of these types") @RequestParam(required = false) @Nullable
                    List<MonitorEvent.EventType> type,
            Paging paging,
            Scope scope) {
        return paging.page(timeline.of(monitors.get(scope, id)).stream()
                .filter(event -> type == null || type.isEmpty() || type.contains(event.type()))
                .skip(paging.offset())
                .toList());
    }
}
