package org.isotherm.core.health;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.core.Supported;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Judges one channel's values in time order. That a run of equal values is stuck, or that a value was a spike, shows
 * only later. The check then notes it in its hindsight, from which a second check of the same rows knows it at once.
 */
@Supported
public final class ChannelCheck {
    /** Values are neighbours if at most this many usual steps lie between them. */
    static final int NEAR_STEPS = 3;

    private static final int SPIKES = 3;
    private static final int SPIKE_WINDOW = 300;
    private static final int FEWEST_MISSING_ROWS = 3;

    private final ChannelProfile profile;
    private final Map<Long, SensorFault> hindsight;
    private final List<Long> spikes;
    private @Nullable Long lastTime;
    private long pace;
    private long absentSince;
    private long absentRows;
    private @Nullable Run run;
    private @Nullable Run spike;
    private @Nullable Double jumpedFrom;
    private @Nullable SensorFault foreseen;

    /**
     * Equal values in a row.
     *
     * @param first the number of the first among the channel's values
     * @param since its time
     * @param stuck whether these values alone show that it is
     */
    public record Run(double value, long first, long since, long count, boolean stuck) {}

    /**
     * All that a check remembers. Times are in microseconds.
     *
     * @param lastTime that of the last value
     * @param pace the recent time between values; 0 before the second
     * @param absentSince the time since which {@code absentRows} rows have had no value
     * @param run the latest one
     * @param jumpedFrom the value before it, while it may turn out to be a spike
     * @param foreseen what later rows have shown it to be
     * @param spikes the numbers of the latest values that jumped and came back
     */
    public record State(
            @Nullable Long lastTime,
            long pace,
            long absentSince,
            long absentRows,
            @Nullable Run run,
            @Nullable Double jumpedFrom,
            @Nullable SensorFault foreseen,
            List<Long> spikes) {
        static final State START = new State(null, 0, 0, 0, null, null, null, List.of());

        /** The same with its values counted from the latest run, and without what can no longer matter. */
        public State renumbered() {
            long first = run == null ? 0 : run.first();
            return new State(
                    lastTime,
                    pace,
                    absentRows == 0 ? 0 : absentSince,
                    absentRows,
                    run == null ? null : new Run(run.value(), 0, run.since(), run.count(), run.stuck()),
                    jumpedFrom,
                    foreseen,
                    spikes.stream()
                            .map(number -> number - first)
                            .filter(number -> number > -SPIKE_WINDOW)
                            .toList());
        }
    }

    /** The hindsight has the fault of each run, by the number of its first value. */
    ChannelCheck(ChannelProfile profile, State state, Map<Long, SensorFault> hindsight) {
        this.profile = profile;
        this.hindsight = hindsight;
        lastTime = state.lastTime();
        pace = state.pace();
        absentSince = state.absentSince();
        absentRows = state.absentRows();
        run = state.run();
        jumpedFrom = state.jumpedFrom();
        foreseen = run == null ? null : hindsight.get(run.first());
        spikes = new ArrayList<>(state.spikes());
    }

    /** How long a channel with this step may be silent: twelve steps, fewer if they are long, and at least an hour. */
    static long patience(long step) {
        return Math.max(Micros.HOUR, Math.max(4 * step, Math.min(12 * step, 30 * Micros.DAY)));
    }

    static boolean comesBack(double before, double value, double after) {
        return Math.abs(after - before) < Math.abs(value - before) / 3;
    }

    /** Takes in a row's value, or NaN, and returns its fault as far as that is known. */
    @Nullable
    SensorFault next(long time, double value) {
        spike = null;
        if (Double.isNaN(value)) {
            absentSince = absentRows++ == 0 ? time : absentSince;
            return absentRows >= FEWEST_MISSING_ROWS && time - absentSince > longestAbsence()
                    ? SensorFault.MISSING
                    : null;
        }
        boolean near = arrive(time);
        if (profile.impossible(value)) {
            return SensorFault.RANGE;
        }
        Run last = run;
        return last != null && last.value() == value ? repeat(last, time) : change(last, time, value, near);
    }

    /** Takes in a row in which the channel is known to have no value. */
    void mute() {
        spike = null;
        absentRows = 0;
    }

    /** Whether the value at this time jumped far from the one before. */
    boolean jumpedAt(long time) {
        return jumpedFrom != null && run != null && run.since() == time;
    }

    /** Takes the last jump for a real one. */
    void trustJump() {
        jumpedFrom = null;
    }

    /** The value that the last row showed to have jumped and come back, be it only once. */
    @Nullable
    Run spike() {
        return spike;
    }

    State state() {
        return new State(lastTime, pace, absentSince, absentRows, run, jumpedFrom, foreseen, List.copyOf(spikes));
    }

    /** A channel may come less often than in the reference period, so its own pace counts too, once it has one. */
    private long longestAbsence() {
        long atFirst = profile.step() > 0 ? Micros.DAY : 8 * Micros.DAY;
        return Math.max(profile.gap(), pace > 0 ? patience(pace) : atFirst);
    }

    /** Tells whether the last value is a neighbour. One outage moves the pace little. */
    private boolean arrive(long time) {
        long interval = lastTime == null ? 0 : time - lastTime;
        boolean near = interval <= NEAR_STEPS * (profile.step() > 0 ? profile.step() : pace);
        if (interval > 0) {
            pace = pace == 0 ? interval : Math.min(interval, 4 * pace);
        }
        lastTime = time;
        absentRows = 0;
        return near;
    }

    private @Nullable SensorFault repeat(Run last, long time) {
        boolean stuck = last.stuck()
                || (last.count() + 1 >= profile.stuckValues()
                        && time - last.since() >= profile.stuckFor()
                        && !profile.restsAt(last.value()));
        run = new Run(last.value(), last.first(), last.since(), last.count() + 1, stuck);
        jumpedFrom = null;
        if (stuck) {
            hindsight.put(last.first(), SensorFault.STUCK);
            foreseen = SensorFault.STUCK;
        }
        return foreseen;
    }

    private @Nullable SensorFault change(@Nullable Run last, long time, double value, boolean near) {
        Double from = jumpedFrom;
        jumpedFrom = null;
        if (last != null && near) {
            if (from != null && comesBack(from, last.value(), value)) {
                noteSpike(last);
            } else if (Math.abs(value - last.value()) > profile.jump() && !profile.restsAt(last.value())) {
                jumpedFrom = last.value();
            }
        }
        long number = last == null ? 0 : last.first() + last.count();
        run = new Run(value, number, time, 1, false);
        foreseen = hindsight.isEmpty() ? null : hindsight.get(number);
        return foreseen;
    }

    /** One or two may be real events, such as an impact, and stay in. */
    private void noteSpike(Run single) {
        spike = single;
        spikes.removeIf(number -> number <= single.first() - SPIKE_WINDOW);
        spikes.add(single.first());
        if (spikes.size() >= SPIKES) {
            spikes.remove(0);
            hindsight.put(single.first(), SensorFault.SPIKE);
        }
    }
}
