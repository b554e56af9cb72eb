package org.isotherm.core.monitoring;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Evidence;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.health.SensorChecks;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** Leaves faulty values out of a monitor's rows, and gathers them into episodes by channel and fault. */
final class SensorWatch {
    private static final Evidence FAULTY = new Evidence(1, 1, false, List.of(), new double[0]);

    private final List<String> channels;
    private final SensorChecks checks;
    private final EpisodeTrackers trackers;

    /** For each channel, the trackers of the faults that it has had. */
    private final List<Map<SensorFault, EpisodeTracker>> byChannel = new ArrayList<>();

    /** Those of channels that only an earlier model read. */
    private final List<EpisodeTracker> unread = new ArrayList<>();

    /** Rows without their faulty values, and for each channel and row why a value is left out, or null. */
    record Sound(RowBlock block, @Nullable SensorFault[][] leftOut) {}

    SensorWatch(List<String> channels, SensorChecks checks, EpisodeTrackers trackers) {
        this.channels = channels;
        this.checks = checks;
        this.trackers = trackers;
        channels.forEach(channel -> byChannel.add(new EnumMap<>(SensorFault.class)));
        for (AlarmKey key : trackers.keys()) {
            if (key.fault() != null && channels.contains(key.channel())) {
                byChannel.get(channels.indexOf(key.channel())).put(key.fault(), trackers.of(key));
            } else if (key.fault() != null) {
                unread.add(trackers.of(key));
            }
        }
    }

    /** Takes in the next rows, and leaves their arrays unchanged. Paused rows are checked, but move no episode. */
    Sound add(long firstRow, RowBlock block, IntPredicate paused, SensorChecks.Muted muted) {
        double[][] columns = block.columns().clone();
        @Nullable SensorFault[][] leftOut = new SensorFault[columns.length][block.rows()];
        checks.add(block, muted, (row, c, fault) -> {
            long time = Objects.requireNonNull(block.times())[row];
            boolean absent = Double.isNaN(block.columns()[c][row]);
            if (fault != null && !absent) {
                columns[c] = columns[c] == block.columns()[c] ? columns[c].clone() : columns[c];
                columns[c][row] = Double.NaN;
                leftOut[c][row] = fault;
            }
            if (paused.test(row)) {
                return;
            }
            unread.forEach(tracker -> tracker.close(firstRow + row, time));
            unread.clear();
            if (fault != null || !absent) {
                track(c, firstRow + row, time, fault);
            } else if (muted.at(channels.get(c), time)) {
                byChannel.get(c).values().forEach(tracker -> tracker.close(firstRow + row, time));
            }
        });
        return new Sound(new RowBlock(block.rows(), block.times(), columns), leftOut);
    }

    private void track(int channel, long row, long time, @Nullable SensorFault fault) {
        Map<SensorFault, EpisodeTracker> own = byChannel.get(channel);
        if (fault != null) {
            own.computeIfAbsent(fault, first -> trackers.of(AlarmKey.of(channels.get(channel), first)))
                    .flag(row, time, FAULTY);
        }
        own.forEach((other, tracker) -> {
            if (other != fault) {
                tracker.pass(row, time);
            }
        });
    }
}
