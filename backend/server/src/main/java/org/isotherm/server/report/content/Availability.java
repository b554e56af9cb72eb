package org.isotherm.server.report.content;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.jspecify.annotations.Nullable;

/**
 * How much of the period a sensor covered.
 *
 * @param step the usual time from one of its readings to the next; null if it has never had two
 * @param share its readings, as a share of those due at that step. Extra readings do not make up for an outage.
 * @param outages when it had no readings
 * @param thin when it had only some of them
 */
public record Availability(
        Sensor sensor,
        long readings,
        @Nullable Duration step,
        double share,
        List<Interval> outages,
        List<Interval> thin) {

    /** A longer pause, in usual steps, has lost a reading. A shorter one is an uneven clock. */
    private static final double OUTAGE_STEPS = 1.75;

    private static final double THIN_SHARE = 0.75;

    static Availability absent(Sensor sensor, ReportPeriod period) {
        return new Availability(sensor, 0, null, 0, List.of(new Interval(period.start(), period.end())), List.of());
    }

    /** From the counts of a chart's channel over the period. The step is in microseconds, or 0 if it is not known. */
    static Availability of(Sensor sensor, ReportPeriod period, Chart chart, int channel, long step) {
        List<Long> counts = chart.channels().get(channel).count();
        long readings = counts.stream().mapToLong(Long::longValue).sum();
        List<Interval> outages = new ArrayList<>();
        List<Interval> thin = new ArrayList<>();
        long last = period.start() - step;
        for (int index = 0; index < counts.size(); index++) {
            if (counts.get(index) > 0) {
                Chart.ChartBucket bucket = chart.buckets().get(index);
                // The first reading is due at any time within a step of the start.
                if (Curve.first(bucket) - last > (last < period.start() ? 2 * step - 1 : OUTAGE_STEPS * step)) {
                    outages.add(new Interval(last + step, Curve.first(bucket)));
                }
                last = Curve.last(bucket);
                if (step > 0 && counts.get(index) < THIN_SHARE * Math.floorDiv(last - Curve.first(bucket), step)) {
                    thin.add(new Interval(Curve.first(bucket), last));
                }
            }
        }
        if (readings == 0 || period.end() - last > OUTAGE_STEPS * step) {
            outages.add(new Interval(last + step, period.end()));
        }
        long length = period.end() - period.start();
        long lost = outages.stream().mapToLong(gap -> gap.to() - gap.from()).sum();
        double share =
                step == 0 ? 0 : Math.min((double) readings / Math.max(1, length / step), 1 - (double) lost / length);
        return new Availability(sensor, readings, step == 0 ? null : Micros.duration(step), share, outages, thin);
    }
}
