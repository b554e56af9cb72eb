package org.isotherm.server.health;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.core.health.SensorFindings;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The route that lists a dataset's sensor faults. */
@RestController
@Tag(name = "Datasets")
class FindingsController {
    private final Datasets datasets;

    FindingsController(Datasets datasets) {
        this.datasets = datasets;
    }

    @GetMapping("/api/v1/datasets/{id}/findings")
    @Requires(Permission.READ)
    @Operation(
            summary = "List the sensor faults in a dataset's corrected values, oldest first",
            description = "It reads all rows, and gives the 1,000 longest findings. A dataset without times has none.")
    Page<SensorFinding> listSensorFindings(@PathVariable String id, Paging paging, Scope scope) {
        Snapshot rows = datasets.snapshot(scope, id);
        Work.reserveUpTo(Footprint.passes(rows, rows.channels().size()));
        return paging.page(SensorFindings.of(rows, new Mutes(rows)).stream()
                .skip(paging.offset())
                .map(SensorFinding::of)
                .toList());
    }
}
