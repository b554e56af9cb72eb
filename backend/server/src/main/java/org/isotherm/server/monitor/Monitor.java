package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Rule;
import org.isotherm.server.scoring.ChartChoice;
import org.jspecify.annotations.Nullable;

/**
 * A monitor as the API shows it.
 *
 * @param structure the id of the structure that it belongs to, if any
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
        @Nullable String structure,
        String model,
        ModelInUse modelInUse,
        String dataset,
        ChartChoice chart,
        Rule rule,
        @Nullable Duration staleAfter,
        @Nullable Duration holdConfounder,
        List<ChannelLimit> limits,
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
        WARNING,
        DRIFT,
        STALE,
        DEGRADED,
        OUT_OF_RANGE,
        WAITING,
        OK;

        /** The status that the rows alone give. The table's column {@code status} adds pauses and silence. */
        static Status of(MonitorState state) {
            Status quiet = state.monitor().blind() ? DEGRADED : state.latest() == null ? WAITING : OK;
            return state.openAlarms().map(Status::of).reduce(quiet, BinaryOperator.minBy(Comparator.naturalOrder()));
        }

        private static Status of(AlarmKey open) {
            return switch (open.kind()) {
                case STRUCTURAL, LIMIT -> open.level() == AlarmLevel.ACTION ? ALARM : WARNING;
                case DRIFT -> DRIFT;
                case STALE -> STALE;
                case SENSOR -> DEGRADED;
                case OUT_OF_RANGE -> OUT_OF_RANGE;
            };
        }
    }
}
