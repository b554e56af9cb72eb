package org.isotherm.core.monitoring;

import java.util.List;
import java.util.function.IntPredicate;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Evidence;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.RowBlock;

/** Compares a monitor's values with limits in their own units, and gathers those beyond into episodes. */
final class LimitWatch {
    private final List<String> channels;
    private final List<Double> referenceMeans;
    private final List<ChannelLimit> limits;
    private final EpisodeTrackers trackers;

    /** The rows will have these channels: the model's, and then any others that have a limit. */
    LimitWatch(Model model, List<String> channels, List<ChannelLimit> limits, EpisodeTrackers trackers) {
        this.channels = channels;
        this.trackers = trackers;
        referenceMeans = model.referenceMeans();
        this.limits = limits.stream()
                .filter(limit -> limit.basis() == ChannelLimit.Basis.MEASURED
                        || model.outputs().contains(limit.channel()))
                .toList();
    }

    /** Takes in the next rows as they were measured, with what the monitor has made of them. */
    void add(long firstRow, RowBlock measured, RowMonitor.Result result, IntPredicate paused) {
        long[] times = measured.times() == null ? new long[measured.rows()] : measured.times();
        for (AlarmKey key : trackers.keys()) {
            if (key.limit() != null && !limits.contains(key.limit()) && measured.rows() > 0) {
                trackers.of(key).close(firstRow, times[0]);
            }
        }
        for (ChannelLimit limit : limits) {
            EpisodeTracker tracker = trackers.of(AlarmKey.of(limit));
            int column = channels.indexOf(limit.channel());
            for (int row = 0; row < measured.rows(); row++) {
                double value = paused.test(row) ? Double.NaN : value(limit, measured, result, column, row);
                if (limit.passedBy(value)) {
                    boolean extrapolated = limit.basis() == ChannelLimit.Basis.CORRECTED
                            && result.scores().extrapolated()[row];
                    tracker.flag(
                            firstRow + row,
                            times[row],
                            new Evidence(limit.signed(value), 1, extrapolated, List.of(), new double[0]));
                } else if (!Double.isNaN(value)) {
                    tracker.pass(firstRow + row, times[row]);
                }
            }
        }
    }

    /** NaN where there is none. A stuck value counts as measured, since a gauge also sticks at the end of its travel. */
    private double value(ChannelLimit limit, RowBlock measured, RowMonitor.Result result, int column, int row) {
        SensorFault fault = column < result.leftOut().length ? result.leftOut()[column][row] : null;
        double value = measured.columns()[column][row];
        if (limit.basis() == ChannelLimit.Basis.MEASURED) {
            return fault == null || fault == SensorFault.STUCK ? value : Double.NaN;
        }
        return fault == null && result.scores().dof()[row] > 0
                ? value - result.scores().expected()[column][row] + referenceMeans.get(column)
                : Double.NaN;
    }
}
