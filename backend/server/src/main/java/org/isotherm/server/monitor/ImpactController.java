package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Instant;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The route that shows what a version would do to the monitors of its name, before it is published. */
@RestController
@Tag(name = "Models")
class ImpactController {
    private final MonitorTable monitors;
    private final Setups setups;
    private final Pauses pauses;
    private final Datasets datasets;
    private final Models models;

    /**
     * One monitor's recent rows, {@code from} the first {@code to} the last, under its present version and the other.
     *
     * @param follows the monitor's reference
     * @param switches whether publishing makes it use the other version
     * @param refusal why it cannot use that version, which then has no trial
     */
    record Impact(
            String monitor,
            String name,
            String follows,
            boolean switches,
            @Nullable String refusal,
            @Nullable Instant from,
            @Nullable Instant to,
            Trial present,
            @Nullable Trial proposed) {}

    ImpactController(MonitorTable monitors, Setups setups, Pauses pauses, Datasets datasets, Models models) {
        this.monitors = monitors;
        this.setups = setups;
        this.pauses = pauses;
        this.datasets = datasets;
        this.models = models;
    }

    @GetMapping("/api/v1/models/{ref}/impact")
    @Requires(Permission.READ)
    @Operation(summary = "List the monitors of a model's name: which would switch, and how it judges their recent rows")
    Page<Impact> listImpact(@PathVariable String ref, Paging paging, Scope scope) {
        StoredModel proposed = models.resolve(scope, ref);
        return paging.page(monitors.ofModelName(
                        models.narrow(scope, proposed.id()), proposed.name(), paging.offset(), paging.size() + 1))
                .map(monitor -> impact(monitor, proposed));
    }

    private Impact impact(StoredMonitor monitor, StoredModel proposed) {
        Setup setup = setups.of(monitor.id()).lastEntry().getValue();
        StoredModel named = models.resolve(monitor.scope(), monitor.modelRef());
        StoredModel present = ModelChoice.of(models, named, setup).model();
        String refusal = ModelChoice.of(models, proposed, setup).refusal();
        Snapshot rows = datasets.snapshot(monitor.scope(), monitor.dataset());
        var paused = pauses.of(monitor.id());
        long end = monitor.state().monitor().rows();
        boolean empty = end == 0;
        return new Impact(
                monitor.id(),
                monitor.name(),
                monitor.modelRef(),
                refusal == null
                        && monitor.modelRef().equals(proposed.name() + "@latest")
                        && proposed.version() > named.version(),
                refusal,
                empty ? null : Micros.instant(rows.time(Trial.firstRow(end))),
                empty ? null : Micros.instant(rows.time(end - 1)),
                Trial.of(present, setup, rows, end, paused),
                refusal == null ? Trial.of(proposed, setup, rows, end, paused) : null);
    }
}
