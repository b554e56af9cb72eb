package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.MonitorDependents;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.job.Job;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Needs;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that set monitors up and look after them. */
@RestController
@RequestMapping("/api/v1/monitors")
@Tag(name = "Monitors")
class MonitorController {
    private final Monitors monitors;
    private final MonitorTable table;
    private final MonitorViews views;
    private final Pauses pauses;
    private final Refits refits;

    MonitorController(Monitors monitors, MonitorTable table, MonitorViews views, Pauses pauses, Refits refits) {
        this.monitors = monitors;
        this.table = table;
        this.views = views;
        this.pauses = pauses;
        this.refits = refits;
    }

    @Needs({"name", "model"})
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Make a monitor for an existing dataset, or with a new one for its observations")
    ResponseEntity<Monitor> createMonitor(@RequestBody MonitorRequest request, StructureChoice choice, Caller caller) {
        String id = monitors.create(choice.within(caller.scope()), request, caller);
        return ResponseEntity.created(URI.create("/api/v1/monitors/" + id)).body(getMonitor(id, caller.scope()));
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List monitors with their status, by name")
    Page<Monitor> listMonitors(
            @Parameter(description = "Puts those that need attention first") @RequestParam(defaultValue = "false")
                    boolean urgentFirst,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        List<StoredMonitor> found = urgentFirst
                ? table.byUrgency(choice.within(scope), paging.offset(), paging.size() + 1)
                : table.byName(choice.within(scope), paging.offset(), paging.size() + 1);
        return paging.page(found).map(views::describe);
    }

    @GetMapping("/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get a monitor")
    Monitor getMonitor(@PathVariable String id, Scope scope) {
        return views.describe(table.get(scope, id));
    }

    @PatchMapping("/{id}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Change a monitor, for the rows after its last")
    Monitor changeMonitor(@PathVariable String id, @RequestBody MonitorRequest request, Caller caller) {
        monitors.change(id, request, caller);
        return getMonitor(id, caller.scope());
    }

    @GetMapping("/{id}/dependents")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "List the webhooks and tokens that would be deleted with a monitor")
    Page<MonitorDependents.Dependent> listDependents(@PathVariable String id, Paging paging, Caller caller) {
        return paging.page(
                monitors.dependents(id, caller).stream().skip(paging.offset()).toList());
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Delete a monitor with its scores, alarms, webhooks and tokens; its dataset stays")
    void deleteMonitor(@PathVariable String id, Caller caller) {
        monitors.delete(id, caller);
    }

    @PostMapping("/{id}/pause")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Stop a monitor's chart, as for works on the structure")
    Monitor pauseMonitor(
            @PathVariable String id, @RequestBody(required = false) @Nullable Remark remark, Caller caller) {
        monitors.pause(id, Remark.textOf(remark), caller);
        return getMonitor(id, caller.scope());
    }

    @PostMapping("/{id}/resume")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "End a monitor's pause")
    Monitor resumeMonitor(@PathVariable String id, Caller caller) {
        monitors.resume(id, caller);
        return getMonitor(id, caller.scope());
    }

    @GetMapping("/{id}/pauses")
    @Requires(Permission.READ)
    @Operation(summary = "List a monitor's pauses, oldest first")
    Page<Pause> listPauses(@PathVariable String id, Paging paging, Scope scope) {
        return paging.page(pauses.of(table.get(scope, id).id()).stream()
                .skip(paging.offset())
                .toList());
    }

    @PostMapping("/{id}/refit")
    @ResponseStatus(HttpStatus.ACCEPTED)
    @Requires(Permission.ANALYSE)
    @Operation(
            summary = "Fit the model's next version, with the same settings, on a healthy period of the observations")
    ResponseEntity<Job> refitMonitor(@PathVariable String id, @RequestBody Refits.RefitRequest period, Caller caller) {
        return Jobs.accepted(refits.submit(getMonitor(id, caller.scope()), period, caller));
    }
}
