package org.isotherm.core.health;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.Supported;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * Checks the channels of rows in time order. Rows without times are not checked. Stopping at any row and carrying on
 * from {@link #state()} gives the same faults. It belongs to one thread.
 */
public final class SensorChecks {
    private final List<String> channels;
    private final List<ChannelProfile> profiles;
    private final List<Map<Long, SensorFault>> hindsight = new ArrayList<>();
    private final ChannelCheck[] checks;
    private final Map<String, ChannelCheck.State> start;

    /** Tells where somebody has marked a channel invalid, so that it is not missed there. */
    @FunctionalInterface
    @Supported
    public interface Muted {
        Muted NEVER = (channel, time) -> false;

        boolean at(String channel, long time);
    }

    /** Is told of each row's value in each channel, once the whole row has been checked. */
    @FunctionalInterface
    public interface Listener {
        void checked(int row, int channel, @Nullable SensorFault fault);
    }

    /** Carries on from the state of each channel that has one. */
    public SensorChecks(List<String> channels, List<ChannelProfile> profiles, Map<String, ChannelCheck.State> state) {
        this.channels = channels;
        this.profiles = profiles;
        start = state;
        checks = new ChannelCheck[channels.size()];
        for (int c = 0; c < checks.length; c++) {
            ChannelCheck.State own = state.getOrDefault(channels.get(c), ChannelCheck.State.START);
            hindsight.add(new HashMap<>());
            if (own.run() != null && own.run().stuck()) {
                hindsight.get(c).put(own.run().first(), SensorFault.STUCK);
            }
            checks[c] = new ChannelCheck(profiles.get(c), own, hindsight.get(c));
        }
    }

    /**
     * Reads all rows before any is added, so that a stuck run and a spike are known from their first value.
     *
     * @return the time from which earlier rows were judged otherwise than the coming ones show, if any
     */
    public OptionalLong lookAhead(Iterable<RowBlock> coming) {
        SensorChecks ahead = after(coming);
        for (int c = 0; c < checks.length; c++) {
            hindsight.get(c).putAll(ahead.hindsight.get(c));
            checks[c] = new ChannelCheck(profiles.get(c), checks[c].state(), hindsight.get(c));
        }
        return IntStream.range(0, checks.length)
                .mapToObj(c -> revised(start.getOrDefault(channels.get(c), ChannelCheck.State.START), c))
                .flatMapToLong(OptionalLong::stream)
                .min();
    }

    /**
     * Reads coming rows without adding them, and gives the time from which rows after those could put them in another
     * light: the start of the oldest run of equal values that they end with.
     */
    public long undecidedSince(Iterable<RowBlock> coming) {
        return after(coming).state().values().stream()
                .flatMap(state -> Stream.ofNullable(state.run()))
                .mapToLong(ChannelCheck.Run::since)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    /** Takes in the next rows, whose columns are the channels. */
    public void add(RowBlock block, Muted muted, Listener listener) {
        long[] times = block.times();
        if (times == null) {
            return;
        }
        @Nullable SensorFault[] faults = new SensorFault[checks.length];
        for (int row = 0; row < times.length; row++) {
            int jumps = 0;
            for (int c = 0; c < checks.length; c++) {
                double value = block.columns()[c][row];
                if (Double.isNaN(value) && muted.at(channels.get(c), times[row])) {
                    checks[c].mute();
                    faults[c] = null;
                } else {
                    faults[c] = checks[c].next(times[row], value);
                }
                jumps += checks[c].jumpedAt(times[row]) ? 1 : 0;
            }
            for (int c = 0; c < checks.length; c++) {
                // What moves several channels at once has happened to the structure.
                if (jumps > 1 && checks[c].jumpedAt(times[row])) {
                    checks[c].trustJump();
                }
                listener.checked(row, c, faults[c]);
            }
        }
    }

    public Map<String, ChannelCheck.State> state() {
        Map<String, ChannelCheck.State> state = new HashMap<>();
        IntStream.range(0, checks.length).forEach(c -> state.put(channels.get(c), checks[c].state()));
        return state;
    }

    ChannelCheck of(int channel) {
        return checks[channel];
    }

    /** Frees what only a second check of the same rows would need. */
    void forgetHindsight() {
        hindsight.forEach(Map::clear);
    }

    private SensorChecks after(Iterable<RowBlock> coming) {
        SensorChecks ahead = new SensorChecks(channels, profiles, state());
        coming.forEach(block -> ahead.add(block, Muted.NEVER, (row, channel, fault) -> {}));
        return ahead;
    }

    private OptionalLong revised(ChannelCheck.State assumed, int channel) {
        ChannelCheck.Run run = assumed.run();
        return run != null && assumed.foreseen() != hindsight.get(channel).get(run.first())
                ? OptionalLong.of(run.since())
                : OptionalLong.empty();
    }
}
