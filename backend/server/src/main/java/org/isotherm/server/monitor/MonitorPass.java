package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ChartColumns;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.health.Mutes;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** One pass of a monitor over its observations, from some state to some time. It stores nothing itself. */
final class MonitorPass {
    /** Up to this many rows are read once and kept, for the look ahead and the scores. */
    private static final int KEPT_ROWS = 2 * Checkpoints.SPACING;

    private final Snapshot observations;
    private final Misdated misdated;
    private final Mutes mutes;
    private final NavigableMap<Long, Setup> setups;
    private final List<Pause> pauses;
    private final NavigableSet<Long> acceptedAt = new TreeSet<>();
    private final Function<Setup, Model> models;
    private final Sink sink;
    private final Consumer<MonitorState> checkpoints;
    private final Map<AlarmKey, List<Episode>> episodes = new HashMap<>();
    private MonitorState state = MonitorState.START;
    private long changedFrom;

    /** Takes the scores in time order, as blocks with the layout's columns. It must copy what it wants to keep. */
    interface Sink {
        void add(ScoreLayout layout, RowBlock scores);
    }

    MonitorPass(
            Snapshot observations,
            Misdated misdated,
            NavigableMap<Long, Setup> setups,
            List<Pause> pauses,
            List<AcceptedLevel> levels,
            Function<Setup, Model> models,
            Sink sink,
            Consumer<MonitorState> checkpoints) {
        this.observations = observations;
        this.misdated = misdated;
        mutes = new Mutes(observations);
        this.setups = setups;
        this.pauses = pauses;
        levels.forEach(level -> acceptedAt.add(Times.micros(level.rowTime())));
        this.models = models;
        this.sink = sink;
        this.checkpoints = checkpoints;
    }

    /**
     * Runs from a state through the rows of a time, unless the coming rows show that earlier ones were stuck or a spike, or were not after all.
     *
     * @param changed the time of the first row that has changed; the sink gets no scores that stay as they were
     * @return in that case the time before which to start; then it has passed no row
     */
    OptionalLong run(MonitorState start, long changed, long through) {
        state = start;
        changedFrom = changed;
        boolean toTheEnd = through == Long.MAX_VALUE;
        long lastEnd = toTheEnd ? misdated.endRow(observations) : observations.firstRowAtOrAfter(through + 1);
        Setup before = Objects.requireNonNull(
                        setups.floorEntry(Objects.requireNonNullElse(start.lastTime(), Long.MIN_VALUE)))
                .getValue();
        for (Setup setup : setups.tailMap(before.from(), true).values()) {
            Long until = setups.higherKey(setup.from());
            long endRow = until == null ? lastEnd : Math.min(lastEnd, observations.firstRowAtOrAfter(until));
            if (rows() < endRow) {
                OptionalLong revised = runUnder(setup, before, endRow);
                if (revised.isPresent()) {
                    return revised;
                }
                before = setup;
            }
        }
        misdated.episodes(observations, start.nextTime(), through)
                .forEach(episode -> found(AlarmKey.of(null, SensorFault.CLOCK), episode));
        if (toTheEnd) {
            state.monitor().run().open().forEach(this::found);
            scoreRowsAhead();
        }
        return OptionalLong.empty();
    }

    /** The state after the last rightly dated row that it has passed. */
    MonitorState state() {
        return state.with(misdated);
    }

    /** Those that ended at the rows passed, and after the last row of all also the open ones. */
    Map<AlarmKey, List<Episode>> episodes() {
        return episodes;
    }

    /** A new setup may have other inputs, lags or hold, so it learns their state from the rows before it. */
    private OptionalLong runUnder(Setup setup, Setup before, long endRow) {
        Model model = models.apply(setup);
        boolean takesOver = !setup.equals(before);
        RowMonitor monitor = new RowMonitor(
                ControlChart.of(model, setup.chart()),
                setup.rule(),
                setup.hold(),
                setup.limits(),
                takesOver ? state.monitor().handedOver(setup.chartsLike(before)) : state.monitor(),
                this::found);
        Iterable<RowBlock> coming = read(monitor, rows(), endRow);
        OptionalLong revised = monitor.lookAhead(coming);
        // Rows of an earlier setup keep the judgement of their time.
        if (revised.isPresent() && !takesOver) {
            return revised;
        }
        if (changedFrom > state.nextTime()) {
            long firstChanged = observations.firstRowAtOrAfter(changedFrom);
            if (rows() < firstChanged && firstChanged < endRow) {
                // The changed row may show that those just before it were stuck or a spike, or were not.
                long undecided = monitor.undecidedSince(read(monitor, rows(), firstChanged));
                changedFrom = Math.max(state.nextTime(), Math.min(changedFrom, undecided));
            }
        }
        long warmUp = RowMonitor.warmUpMicros(model, setup.hold());
        if (takesOver && warmUp > 0) {
            read(monitor, observations.firstRowAtOrAfter(setup.from() - warmUp), rows())
                    .forEach(monitor::warmUp);
        }
        ScoreLayout layout = ScoreLayout.of(model, setup);
        for (RowBlock block : coming) {
            for (int from = 0, to; from < block.rows(); from = to) {
                to = endOfStep(Objects.requireNonNull(block.times()), from);
                take(monitor, layout, block.slice(from, to));
            }
        }
        return OptionalLong.empty();
    }

    /** Rows that lie ahead get their distance from a monitor of their own, which is then forgotten. */
    private void scoreRowsAhead() {
        Long from = misdated.aheadFrom();
        if (from == null) {
            return;
        }
        for (Setup setup : setups.tailMap(setups.floorKey(from), true).values()) {
            Model model = models.apply(setup);
            RowMonitor monitor = new RowMonitor(
                    ControlChart.of(model, setup.chart()), setup.rule(), null, RowMonitor.State.START, this::found);
            long until = Objects.requireNonNullElse(setups.higherKey(setup.from()), Long.MAX_VALUE);
            long firstRow = observations.firstRowAtOrAfter(Math.max(from, setup.from()));
            ScoreLayout layout = ScoreLayout.of(model, setup);
            for (RowBlock block : read(monitor, firstRow, observations.firstRowAtOrAfter(until))) {
                for (int first = 0; first < block.rows(); first += Checkpoints.SPACING) {
                    RowBlock step = block.slice(first, Math.min(block.rows(), first + Checkpoints.SPACING));
                    hand(layout, layout.toBlock(monitor.add(step, row -> true), row -> false, row -> true));
                }
            }
        }
    }

    /** The index after the next row that is due for a checkpoint or has an accepted level, or after the last. */
    private int endOfStep(long[] times, int from) {
        int to = (int) Math.min(times.length, from + Checkpoints.SPACING - rows() % Checkpoints.SPACING);
        Long accepted = acceptedAt.ceiling(times[from]);
        int index = accepted == null ? -1 : Arrays.binarySearch(times, from, to, accepted);
        return index < 0 ? to : index + 1;
    }

    private void take(RowMonitor monitor, ScoreLayout layout, RowBlock block) {
        long[] times = Objects.requireNonNull(block.times());
        BitSet paused = new BitSet();
        for (int row = 0; row < times.length; row++) {
            Instant time = Micros.instant(times[row]);
            paused.set(row, pauses.stream().anyMatch(pause -> pause.covers(time)));
        }
        long early = misdated.early() - rows();
        RowMonitor.Result result = monitor.add(block, row -> row < early || paused.get(row), mutes);
        hand(layout, layout.toBlock(result, paused::get, row -> row < early));
        long last = times[times.length - 1];
        if (acceptedAt.contains(last)) {
            monitor.acceptLevel(last);
        }
        state = new MonitorState(MonitorState.FORMAT, last, monitor.state(), latest(times, result.chart()), null);
        if (rows() % Checkpoints.SPACING == 0) {
            checkpoints.accept(state);
        }
    }

    private void hand(ScoreLayout layout, RowBlock scores) {
        int unchanged = (int) Arrays.stream(Objects.requireNonNull(scores.times()))
                .filter(time -> time < changedFrom)
                .count();
        sink.add(layout, scores.slice(unchanged, scores.rows()));
    }

    private MonitorState.@Nullable Point latest(long[] times, ChartColumns chart) {
        for (int row = times.length - 1; row >= 0; row--) {
            if (chart.charted(row)) {
                return new MonitorState.Point(
                        Micros.instant(times[row]),
                        chart.statistic()[row],
                        chart.limit()[row],
                        chart.exceeded(row),
                        Double.isNaN(chart.drift()[row]) ? null : chart.drift()[row]);
            }
        }
        return state.latest();
    }

    private long rows() {
        return state.monitor().rows();
    }

    private void found(AlarmKey key, Episode episode) {
        episodes.computeIfAbsent(key, absent -> new ArrayList<>()).add(episode);
    }

    /** Reads rows with a monitor's channels. One that has never been observed is missing. */
    private Iterable<RowBlock> read(RowMonitor monitor, long fromRow, long toRow) {
        List<String> wanted = monitor.channels();
        List<String> present =
                wanted.stream().filter(observations.channels()::contains).toList();
        Supplier<Stream<RowBlock>> blocks = () -> StreamSupport.stream(
                        observations.stream(fromRow, toRow, present).spliterator(), false)
                .map(block -> ModelChannels.select(block, present, wanted));
        return toRow - fromRow <= KEPT_ROWS
                ? blocks.get().toList()
                : () -> blocks.get().iterator();
    }
}
