package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Evidence;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.Snapshot;
import org.jspecify.annotations.Nullable;

/** One pass of a monitor's chart, from some state to the last of its observations. It stores nothing itself. */
final class ChartRun {
    private final Snapshot observations;
    private final NavigableMap<Long, Setup> setups;
    private final List<Pause> pauses;
    private final Function<Setup, Model> models;
    private final Sink sink;
    private final Consumer<ChartState> checkpoints;
    private final List<Episode> structural = new ArrayList<>();
    private final List<Episode> outOfRange = new ArrayList<>();

    /** Takes the scores, in time order. */
    interface Sink {
        void row(long time, ScoreLayout layout, RowScorer.Row row);
    }

    /** The state after the last row, and the episodes that were open at any of the rows passed. */
    record Outcome(ChartState state, Map<AlarmKind, List<Episode>> episodes) {}

    ChartRun(
            Snapshot observations,
            NavigableMap<Long, Setup> setups,
            List<Pause> pauses,
            Function<Setup, Model> models,
            Sink sink,
            Consumer<ChartState> checkpoints) {
        this.observations = observations;
        this.setups = setups;
        this.pauses = pauses;
        this.models = models;
        this.sink = sink;
        this.checkpoints = checkpoints;
    }

    Outcome from(ChartState start) {
        ChartState state = start;
        Setup before = Objects.requireNonNull(
                        setups.floorEntry(Objects.requireNonNullElse(start.lastTime(), Long.MIN_VALUE)))
                .getValue();
        for (Setup setup : setups.tailMap(before.from(), true).values()) {
            Long until = setups.higherKey(setup.from());
            long endRow = until == null ? observations.rows() : observations.firstRowAtOrAfter(until);
            if (state.rows() < endRow) {
                RowScorer scorer = setup.equals(before)
                        ? new RowScorer(models.apply(setup), setup, state.scorer())
                        : takeOver(setup, before, state);
                state = new Stretch(setup, scorer, state).through(endRow);
                before = setup;
            }
        }
        Optional.ofNullable(state.structural().open()).ifPresent(structural::add);
        Optional.ofNullable(state.outOfRange().open()).ifPresent(outOfRange::add);
        return new Outcome(state, Map.of(AlarmKind.STRUCTURAL, structural, AlarmKind.OUT_OF_RANGE, outOfRange));
    }

    /** A new setup may have other confounders, lags or hold, so it learns their state from the rows before it. */
    private RowScorer takeOver(Setup setup, Setup before, ChartState state) {
        Mewma.State mewma = setup.chartsLike(before) ? state.scorer().mewma() : Mewma.State.START;
        RowScorer scorer =
                new RowScorer(models.apply(setup), setup, new RowScorer.State(Map.of(), LagState.START, mewma));
        if (scorer.memory() > 0) {
            long firstRow = observations.firstRowAtOrAfter(setup.from() - scorer.memory());
            read(scorer.model(), firstRow, state.rows(), (time, values) -> scorer.score(time, values, true));
        }
        return scorer;
    }

    private interface RowVisitor {
        void visit(long time, double[] values);
    }

    /** Reads rows in the order of a model's channels. One that has never been observed is missing. */
    private void read(Model model, long fromRow, long toRow, RowVisitor visitor) {
        List<String> wanted = model.channels();
        List<String> present =
                wanted.stream().filter(observations.channels()::contains).toList();
        int[] columns = wanted.stream().mapToInt(present::indexOf).toArray();
        for (RowBlock block : observations.stream(fromRow, toRow, present)) {
            long[] times = Objects.requireNonNull(block.times());
            for (int row = 0; row < block.rows(); row++) {
                double[] values = new double[columns.length];
                for (int channel = 0; channel < columns.length; channel++) {
                    values[channel] = columns[channel] < 0 ? Double.NaN : block.columns()[columns[channel]][row];
                }
                visitor.visit(times[row], values);
            }
        }
    }

    /** The part of the pass that lies under one setup. */
    private final class Stretch {
        private final RowScorer scorer;
        private final ScoreLayout layout;
        private final EpisodeTracker exceeding;
        private final EpisodeTracker extrapolating;
        private long rows;
        private @Nullable Long lastTime;
        private ChartState.@Nullable Point latest;

        Stretch(Setup setup, RowScorer scorer, ChartState state) {
            this.scorer = scorer;
            layout = ScoreLayout.of(scorer.model());
            exceeding = new EpisodeTracker(setup.rule(), state.structural(), structural::add);
            extrapolating = new EpisodeTracker(setup.rule(), state.outOfRange(), outOfRange::add);
            rows = state.rows();
            lastTime = state.lastTime();
            latest = state.latest();
        }

        ChartState through(long endRow) {
            read(scorer.model(), rows, endRow, this::take);
            return state();
        }

        private void take(long time, double[] values) {
            Instant instant = Micros.instant(time);
            RowScorer.Row row = scorer.score(time, values, pauses.stream().anyMatch(pause -> pause.covers(instant)));
            if (row.charted()) {
                track(time, row);
                latest = new ChartState.Point(instant, row.statistic(), row.limit(), row.exceeded());
            }
            sink.row(time, layout, row);
            lastTime = time;
            if (++rows % Checkpoints.SPACING == 0) {
                checkpoints.accept(state());
            }
        }

        private void track(long time, RowScorer.Row row) {
            boolean extrapolated = row.score().extrapolated();
            if (row.exceeded()) {
                List<String> outputs = scorer.model().outputs();
                exceeding.flag(
                        rows,
                        time,
                        new Evidence(
                                row.statistic(),
                                row.limit(),
                                extrapolated,
                                outputs,
                                row.score().contributions()));
            } else {
                exceeding.pass(rows, time);
            }
            if (extrapolated) {
                extrapolating.flag(
                        rows, time, new Evidence(row.statistic(), row.limit(), true, List.of(), new double[0]));
            } else {
                extrapolating.pass(rows, time);
            }
        }

        private ChartState state() {
            return new ChartState(
                    ChartState.FORMAT,
                    rows,
                    lastTime,
                    scorer.state(),
                    exceeding.state(),
                    extrapolating.state(),
                    latest);
        }
    }
}
