package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Rule;
import org.isotherm.server.scoring.ChartChoice;
import org.jspecify.annotations.Nullable;

/**
 * A monitor as the API shows it.
 *
 * @param model the reference that it follows
 * @param modelInUse the version that will score its next row
 * @param dataset the id of the dataset of its observations
 * @param lastRow the time of its last row, unless a wrong clock has dated that
 * @param lastArrival when a new row last arrived, by the server's clock
 * @param latest the last row that reached the chart
 */
record Monitor(
        String id,
        String name,
        String model,
        ModelInUse modelInUse,
        String dataset,
        ChartChoice chart,
        Rule rule,
        @Nullable Duration staleAfter,
        @Nullable Duration holdConfounder,
        Status status,
        boolean paused,
        int openAlarms,
        long unacknowledgedAlarms,
        long rows,
        @Nullable Instant lastRow,
        @Nullable Instant lastArrival,
        MonitorState.@Nullable Point latest,
        List<MonitorWarning> warnings,
        String createdBy,
        Instant createdAt) {

    /** {@code confounders} and {@code covariates} are their channels. */
    record ModelInUse(
            String id,
            String name,
            int version,
            List<String> outputs,
            List<String> confounders,
            List<String> covariates) {}

    record MonitorWarning(String code, String message) {}

    /** The first that applies. */
    @Schema(name = "MonitorStatus")
    enum Status {
        PAUSED,
        ALARM,
        DRIFT,
        STALE,
        DEGRADED,
        OUT_OF_RANGE,
        WAITING,
        OK;

        static Status of(StoredMonitor monitor) {
            List<AlarmKind> open = monitor.openAlarms();
            if (monitor.paused()) {
                return PAUSED;
            }
            if (open.contains(AlarmKind.STRUCTURAL)) {
                return ALARM;
            }
            if (open.contains(AlarmKind.DRIFT)) {
                return DRIFT;
            }
            if (open.contains(AlarmKind.STALE)) {
                return STALE;
            }
            if (open.contains(AlarmKind.SENSOR) || monitor.state().monitor().blind()) {
                return DEGRADED;
            }
            if (open.contains(AlarmKind.OUT_OF_RANGE)) {
                return OUT_OF_RANGE;
            }
            return monitor.state().latest() == null ? WAITING : OK;
        }
    }
}
