package org.isotherm.server.portfolio;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a structure's monitors stand.
 *
 * @param structure its id; null, like the name and the owner, for the monitors that belong to none
 * @param status the worst of its monitors'; null without monitors
 * @param unacknowledgedAlarms open or not
 * @param receiving the monitors at which rows are arriving
 * @param failedSensors the channels that have an open sensor alarm
 * @param lastRow the time of the latest row that any of its monitors has
 */
record StructureState(
        @Nullable String structure,
        @Nullable String name,
        @Nullable String owner,
        @Nullable Status status,
        long monitors,
        long openAlarms,
        long unacknowledgedAlarms,
        long receiving,
        long failedSensors,
        @Nullable Instant lastRow) {

    /** The statuses of a monitor, the worst first. */
    @Schema(name = "StructureStatus")
    enum Status {
        ALARM,
        WARNING,
        DRIFT,
        STALE,
        DEGRADED,
        OUT_OF_RANGE,
        PAUSED,
        WAITING,
        OK
    }
}
