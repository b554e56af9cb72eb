package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.monitoring.ChartRun;
import org.isotherm.core.monitoring.ChartState;
import org.isotherm.core.monitoring.InputHold;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;

/**
 * All that a monitor remembers of its rows up to one of them.
 *
 * @param format the version of the stored JSON
 * @param lastTime the time of that row, in microseconds
 * @param latest the last row that reached the chart
 * @param misdated null in a checkpoint, and before any row has been checked for it
 */
record MonitorState(
        int format,
        @Nullable Long lastTime,
        RowMonitor.State monitor,
        @Nullable Point latest,
        @Nullable Misdated misdated) {
    static final int FORMAT = 2;
    static final MonitorState START = new MonitorState(FORMAT, null, RowMonitor.State.START, null, null);

    /** A row on the chart. Only an adaptive one has {@code drift}. */
    @Schema(name = "ChartPoint")
    record Point(
            Instant time,
            double statistic,
            double statisticLimit,
            boolean exceeded,
            @Nullable Double drift) {}

    static MonitorState read(String json) {
        int format = StoredJson.read(json, Versioned.class).format();
        return switch (format) {
            case 1 -> StoredJson.read(json, Format1.class).upgraded();
            case FORMAT -> StoredJson.read(json, MonitorState.class);
            default ->
                throw new IllegalStateException("A monitor's state has format " + format + ", from a newer release.");
        };
    }

    String json() {
        return StoredJson.write(this);
    }

    /** The earliest time of a row that is not late. */
    long nextTime() {
        return lastTime == null ? Long.MIN_VALUE : lastTime + 1;
    }

    MonitorState with(Misdated found) {
        return new MonitorState(format, lastTime, monitor, latest, found);
    }

    MonitorState withRowsAdded(long rows) {
        return new MonitorState(format, lastTime, monitor.withRowsAdded(rows), latest, misdated);
    }

    /** Whether both stand after the same row, and would judge all later rows alike. */
    boolean carriesOnLike(MonitorState other) {
        return Objects.equals(lastTime, other.lastTime)
                && Objects.equals(latest, other.latest)
                && monitor.carriesOnLike(other.monitor);
    }

    /** The key of each open alarm that the rows have raised. */
    Stream<AlarmKey> openAlarms() {
        return Stream.concat(
                monitor.run().open().keySet().stream(),
                misdated != null && misdated.arriving()
                        ? Stream.of(AlarmKey.of(null, SensorFault.CLOCK))
                        : Stream.empty());
    }

    private record Versioned(int format) {}

    private record Format1(
            long rows,
            @Nullable Long lastTime,
            Scoring scorer,
            EpisodeTracker.State structural,
            EpisodeTracker.State outOfRange,
            @Nullable Point latest) {
        private record Scoring(Map<String, InputHold.Reading> readings, LagState lag, Mewma.State mewma) {}

        MonitorState upgraded() {
            ChartRun.State run = new ChartRun.State(
                    ChartState.of(scorer.mewma()),
                    List.of(
                            new ChartRun.Tracked(AlarmKey.of(AlarmKind.STRUCTURAL), structural),
                            new ChartRun.Tracked(AlarmKey.of(AlarmKind.OUT_OF_RANGE), outOfRange)));
            return new MonitorState(
                    FORMAT,
                    lastTime,
                    new RowMonitor.State(rows, scorer.readings(), scorer.lag(), run, Map.of(), 0),
                    latest,
                    null);
        }
    }
}
