package org.isotherm.server.monitor;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.access.Scope;
import org.jspecify.annotations.Nullable;

/**
 * A monitor's row.
 *
 * @param structure the id of the structure that it belongs to, if any
 * @param modelRef what it follows
 * @param scores the series of its scores
 * @param staleAt when it turns stale unless rows arrive; null if it cannot, or has
 */
record StoredMonitor(
        String id,
        String name,
        @Nullable String structure,
        String modelRef,
        String dataset,
        UUID scores,
        MonitorState state,
        Monitor.Status status,
        boolean paused,
        @Nullable Duration staleAfter,
        @Nullable Instant staleAt,
        boolean stale,
        @Nullable Instant lastArrival,
        String createdBy,
        Instant createdAt) {

    /** Where its dataset and all its models lie. */
    Scope scope() {
        return Scope.only(structure);
    }

    /** The kind of each open alarm. */
    List<AlarmKind> openAlarms() {
        return Stream.concat(
                        state.openAlarms().map(AlarmKey::kind), stale ? Stream.of(AlarmKind.STALE) : Stream.empty())
                .toList();
    }
}
