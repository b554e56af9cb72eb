package org.isotherm.server.report.content;

import java.time.Instant;
import org.isotherm.server.monitor.MonitorHistory.PastAlarm;
import org.jspecify.annotations.Nullable;

/**
 * An alarm, as far as it lies in the period.
 *
 * @param end null if it was open at the period's end
 * @param sensor the channel that it is about, or the output that contributed most
 * @param escalations how often it became worse in the period
 * @param figures null for a fault or a silence, and if none of its flagged readings lies in the period
 */
public record AlarmReport(
        String monitor,
        PastAlarm stored,
        @Nullable Instant end,
        @Nullable Sensor sensor,
        long escalations,
        @Nullable Figures figures) {

    /**
     * Of the alarm's flagged readings in the period.
     *
     * @param peak the largest multiple of the chart's limit or of the allowed drift; for a limit alarm, the furthest value
     * @param deviation the sensor's mean distance from its expected value; NaN if that does not apply
     */
    public record Figures(long readings, Instant peakTime, double peak, double deviation) {}
}
