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
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ChartColumns;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** One pass of a monitor over its observations, from some state to the last row. It stores nothing itself. */
final class MonitorPass {
    private final Snapshot observations;
    private final NavigableMap<Long, Setup> setups;
    private final List<Pause> pauses;
    private final NavigableSet<Long> acceptedAt = new TreeSet<>();
    private final Function<Setup, Model> models;
    private final Sink sink;
    private final Consumer<MonitorState> checkpoints;
    private final Map<AlarmKey, List<Episode>> episodes = new HashMap<>();
    private MonitorState state = MonitorState.START;

    /** Takes the scores in time order, as blocks with the layout's columns. It must copy what it wants to keep. */
    interface Sink {
        void add(ScoreLayout layout, RowBlock scores);
    }

    /** The state after the last row, and the episodes that were open at any of the rows passed. */
    record Outcome(MonitorState state, Map<AlarmKey, List<Episode>> episodes) {}

    MonitorPass(
            Snapshot observations,
            NavigableMap<Long, Setup> setups,
            List<Pause> pauses,
            List<AcceptedLevel> levels,
            Function<Setup, Model> models,
            Sink sink,
            Consumer<MonitorState> checkpoints) {
        this.observations = observations;
        this.setups = setups;
        this.pauses = pauses;
        levels.forEach(level -> acceptedAt.add(Times.micros(level.rowTime())));
        this.models = models;
        this.sink = sink;
        this.checkpoints = checkpoints;
    }

    Outcome from(MonitorState start) {
        state = start;
        Setup before = Objects.requireNonNull(
                        setups.floorEntry(Objects.requireNonNullElse(start.lastTime(), Long.MIN_VALUE)))
                .getValue();
        for (Setup setup : setups.tailMap(before.from(), true).values()) {
            Long until = setups.higherKey(setup.from());
            long endRow = until == null ? observations.rows() : observations.firstRowAtOrAfter(until);
            if (rows() < endRow) {
                runUnder(setup, before, endRow);
                before = setup;
            }
        }
        state.monitor().run().open().forEach(this::found);
        return new Outcome(state, episodes);
    }

    /** A new setup may have other inputs, lags or hold, so it learns their state from the rows before it. */
    private void runUnder(Setup setup, Setup before, long endRow) {
        Model model = models.apply(setup);
        boolean takesOver = !setup.equals(before);
        RowMonitor monitor = new RowMonitor(
                ControlChart.of(model, setup.chart()),
                setup.rule(),
                setup.hold(),
                takesOver ? state.monitor().handedOver(setup.chartsLike(before)) : state.monitor(),
                this::found);
        if (takesOver && monitor.warmUpMicros() > 0) {
            read(model, observations.firstRowAtOrAfter(setup.from() - monitor.warmUpMicros()), rows(), monitor::warmUp);
        }
        ScoreLayout layout = ScoreLayout.of(model, setup);
        read(model, rows(), endRow, block -> {
            for (int from = 0, to; from < block.rows(); from = to) {
                to = endOfStep(Objects.requireNonNull(block.times()), from);
                take(monitor, layout, block.slice(from, to));
            }
        });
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
        RowMonitor.Result result = monitor.add(block, paused::get);
        sink.add(layout, layout.toBlock(result, paused));
        long last = times[times.length - 1];
        if (acceptedAt.contains(last)) {
            monitor.acceptLevel(last);
        }
        state = new MonitorState(MonitorState.FORMAT, last, monitor.state(), latest(times, result.chart()));
        if (rows() % Checkpoints.SPACING == 0) {
            checkpoints.accept(state);
        }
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

    /** Reads rows with a model's channels. One that has never been observed is missing. */
    private void read(Model model, long fromRow, long toRow, Consumer<RowBlock> action) {
        List<String> wanted = model.channels();
        List<String> present =
                wanted.stream().filter(observations.channels()::contains).toList();
        for (RowBlock block : observations.stream(fromRow, toRow, present)) {
            action.accept(ModelChannels.select(block, present, wanted));
        }
    }
}
