package org.isotherm.server.correction;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.offset.SensorOffset;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The route that estimates the offset of a replaced sensor. */
@RestController
@Tag(name = "Datasets")
class OffsetController {
    private static final Duration LONGEST_HOLD = Duration.ofDays(3650);

    private final Datasets datasets;
    private final Models models;

    OffsetController(Datasets datasets, Models models) {
        this.datasets = datasets;
        this.models = models;
    }

    @GetMapping("/api/v1/datasets/{id}/offset-estimate")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Estimate the offset of a replaced sensor from a model and the rows on both sides")
    OffsetEstimate estimateOffset(
            @PathVariable String id,
            @RequestParam String model,
            @RequestParam String channel,
            @Parameter(description = "From when on the values are the new sensor's") @RequestParam Instant time,
            @Parameter(description = "Where the earlier rows begin; 30 days before unless given")
                    @RequestParam(required = false)
                    @Nullable
                    Instant from,
            @Parameter(description = "Where the later rows end; 30 days after unless given")
                    @RequestParam(required = false)
                    @Nullable
                    Instant to,
            @Parameter(description = "As a monitor's") @RequestParam(defaultValue = "PT0S") Duration holdConfounder,
            Scope scope) {
        Corrections.requireTimes(datasets.get(scope, id));
        Snapshot rows = datasets.snapshot(scope, id);
        rows.requireChannels(List.of(channel));
        StoredModel stored = models.require(datasets.narrow(scope, id), model);
        if (!stored.model().channels().contains(channel)) {
            throw ApiException.unusable("The model " + stored.ref() + " does not read '" + channel + "'.");
        }
        if ((from != null && !from.isBefore(time)) || (to != null && !to.isAfter(time))) {
            throw ApiException.unusable("'time' must lie between 'from' and 'to'.");
        }
        if (holdConfounder.isNegative() || holdConfounder.compareTo(LONGEST_HOLD) > 0) {
            throw ApiException.unusable("'holdConfounder' must lie between zero and ten years.");
        }
        ReplacementRows sides = new ReplacementRows(rows, stored.model(), channel, holdConfounder);
        SensorOffset found = SensorOffset.of(stored.model(), channel, sides.before(from, time), sides.after(time, to));
        return OffsetEstimate.of(found, channel, time, stored.ref());
    }
}
