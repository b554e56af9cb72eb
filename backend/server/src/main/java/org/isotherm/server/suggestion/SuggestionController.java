package org.isotherm.server.suggestion;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.Labels;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The route that suggests a fit. */
@RestController
@Tag(name = "Datasets")
class SuggestionController {
    private final Datasets datasets;

    SuggestionController(Datasets datasets) {
        this.datasets = datasets;
    }

    @GetMapping("/api/v1/datasets/{id}/suggestion")
    @Requires(Permission.READ)
    @Operation(
            summary = "Suggest a fit, with each channel's role and the reason for it",
            description = "`request` is a body for `POST /jobs/fit`, or null if `reasons` says why none makes sense."
                    + " Bounds make it a fit of that reference period.")
    Suggestion suggestFit(@PathVariable String id, Window window, Scope scope) {
        Dataset dataset = datasets.get(scope, id);
        Snapshot snapshot = datasets.snapshot(scope, id);
        List<Channel> channels = dataset.channels().stream()
                .map(channel -> new Channel(channel.name(), channel.unit()))
                .toList();
        // The sample is a few chunks in size at most.
        Work.reserveUpTo(Footprint.passes(snapshot, channels.size()));
        return new Suggester(snapshot, window.rowsOf(snapshot), channels)
                .suggest(
                        Labels.nameFrom(dataset.name()),
                        new DataSelection(id, window.from(), window.to(), window.fromRow(), window.toRow(), null));
    }
}
