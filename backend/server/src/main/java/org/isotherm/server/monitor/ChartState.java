package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;

/**
 * All that a monitor's chart remembers of its first {@code rows} rows.
 *
 * @param format the version of the stored JSON
 * @param lastTime the time of the last of them, in microseconds
 * @param latest the last of them that reached the chart
 */
record ChartState(
        int format,
        long rows,
        @Nullable Long lastTime,
        RowScorer.State scorer,
        EpisodeTracker.State structural,
        EpisodeTracker.State outOfRange,
        @Nullable Point latest) {
    static final int FORMAT = 1;
    static final ChartState START = new ChartState(
            FORMAT, 0, null, RowScorer.State.START, EpisodeTracker.State.START, EpisodeTracker.State.START, null);

    /** A row on the chart. */
    @Schema(name = "ChartPoint")
    record Point(Instant time, double statistic, double statisticLimit, boolean exceeded) {}

    static ChartState read(String json) {
        ChartState state = StoredJson.read(json, ChartState.class);
        if (state.format != FORMAT) {
            throw new IllegalStateException("A monitor's state has format " + state.format + ", from a newer release.");
        }
        return state;
    }

    String json() {
        return StoredJson.write(this);
    }

    /** The earliest time of a row that is not late. */
    long nextTime() {
        return lastTime == null ? Long.MIN_VALUE : lastTime + 1;
    }
}
