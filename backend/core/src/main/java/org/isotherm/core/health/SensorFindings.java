package org.isotherm.core.health;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.jspecify.annotations.Nullable;

/** The sensor faults in a whole table, by profiles that are learnt from the table itself. Memory does not grow with it. */
public final class SensorFindings {
    /** A shorter stuck run is not worth anybody's attention. */
    public static final int FEWEST_STUCK_VALUES = 8;

    /** Of more findings than this, those with the most rows are kept, and then the earliest. */
    private static final int MOST = 1000;

    private static final Comparator<Finding> BY_TIME = Comparator.comparingLong(Finding::first)
            .thenComparing(finding -> Objects.toString(finding.channel(), ""))
            .thenComparing(Finding::fault);

    private final List<String> channels;
    private final SensorChecks checks;
    private final Map<Integer, Finding> growing = new HashMap<>();
    private final Queue<Finding> kept =
            new PriorityQueue<>(Comparator.comparingLong(Finding::rows).thenComparing(BY_TIME.reversed()));

    /**
     * Faulty rows with no sound value between them.
     *
     * @param channel null for a wrong clock
     * @param first the time of the first row, in microseconds
     * @param last that of the last
     * @param value the first of the values; NaN if there is none
     */
    public record Finding(
            @Nullable String channel, SensorFault fault, long first, long last, long rows, double value) {}

    private SensorFindings(List<String> channels, List<ChannelProfile> profiles) {
        this.channels = channels;
        checks = new SensorChecks(channels, profiles, Map.of());
    }

    /** The findings in time order; none in a table without times. Unlike a monitor, it reports even a single spike. */
    public static List<Finding> of(RowSource source, SensorChecks.Muted muted) {
        if (!source.timed() || source.rows() == 0) {
            return List.of();
        }
        PassRunner runner = new LocalRunner(source);
        List<String> channels = source.channels();
        RowRanges all = RowRanges.all(source);
        RowRanges dated = LoneRows.without(runner, all);
        SensorFindings findings =
                new SensorFindings(channels, Profiles.learn(runner, dated, channels, channels.size()));
        for (RowSource.Extent extent : source.blocks()) {
            runner.read(dated.within(extent.firstRow(), extent.endRow()), channels)
                    .forEach(block -> findings.add(block, muted));
        }
        findings.growing.values().forEach(findings::keep);
        for (RowRanges.Range lone : all.without(dated.ranges()).ranges()) {
            long first = LoneRows.time(runner, all, lone.from());
            long last = LoneRows.time(runner, all, lone.to() - 1);
            if (!channels.stream().allMatch(channel -> muted.at(channel, first) && muted.at(channel, last))) {
                findings.keep(new Finding(null, SensorFault.CLOCK, first, last, lone.to() - lone.from(), Double.NaN));
            }
        }
        List<Finding> found = new ArrayList<>(findings.kept);
        found.sort(BY_TIME);
        return found;
    }

    private void add(RowBlock block, SensorChecks.Muted muted) {
        long[] times = Objects.requireNonNull(block.times());
        checks.add(block, muted, (row, c, fault) -> note(c, times[row], block.columns()[c][row], fault));
        checks.forgetHindsight();
    }

    private void note(int c, long time, double value, @Nullable SensorFault fault) {
        String channel = channels.get(c);
        ChannelCheck.Run spike = checks.of(c).spike();
        if (spike != null) {
            keep(new Finding(channel, SensorFault.SPIKE, spike.since(), spike.since(), 1, spike.value()));
        }
        if (fault == null && (growing.isEmpty() || Double.isNaN(value))) {
            return;
        }
        Finding before = growing.remove(c);
        Finding now = fault == null ? null : grown(before, c, time, value, fault);
        if (before != null && (now == null || now.fault() != before.fault() || now.first() != before.first())) {
            keep(before);
        }
        if (now != null) {
            growing.put(c, now);
        }
    }

    private Finding grown(@Nullable Finding before, int c, long time, double value, SensorFault fault) {
        String channel = channels.get(c);
        ChannelCheck.State state = checks.of(c).state();
        if (fault == SensorFault.MISSING) {
            return new Finding(channel, fault, state.absentSince(), time, state.absentRows(), value);
        }
        if (fault == SensorFault.STUCK) {
            ChannelCheck.Run run = Objects.requireNonNull(state.run());
            return new Finding(channel, fault, run.since(), time, run.count(), value);
        }
        return before != null && before.fault() == fault
                ? new Finding(channel, fault, before.first(), time, before.rows() + 1, before.value())
                : new Finding(channel, fault, time, time, 1, value);
    }

    private void keep(Finding finding) {
        if (finding.fault() != SensorFault.STUCK || finding.rows() >= FEWEST_STUCK_VALUES) {
            kept.add(finding);
        }
        if (kept.size() > MOST) {
            kept.remove();
        }
    }
}
