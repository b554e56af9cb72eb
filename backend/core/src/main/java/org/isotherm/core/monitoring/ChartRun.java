package org.isotherm.core.monitoring;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Evidence;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** Runs a control chart over scored rows in time order, and gathers its episodes. It belongs to one thread. */
public final class ChartRun {
    private static final Set<AlarmKind> SMOOTHED = Set.of(AlarmKind.STRUCTURAL, AlarmKind.DRIFT);

    private final ControlChart chart;
    private final Rule rule;
    private final List<String> outputs;
    private final EpisodeTrackers trackers;
    private final EpisodeTracker structural;
    private final EpisodeTracker outOfRange;
    private final EpisodeTracker drifting;
    private ChartState chartState;

    /** All that a run remembers. The trackers carry on under another chart or rule too. */
    public record State(ChartState chart, List<Tracked> trackers) {
        public static final State START = new State(ChartState.START, List.of());

        /** The episodes that have not ended yet. */
        public Map<AlarmKey, Episode> open() {
            Map<AlarmKey, Episode> open = new LinkedHashMap<>();
            for (Tracked tracked : trackers) {
                Episode episode = tracked.state().open();
                if (episode != null) {
                    open.put(tracked.key(), episode);
                }
            }
            return open;
        }

        /** What bears on later rows: no idle tracker, and a smoothed statistic only where a rule may read it. */
        State essence() {
            return new State(
                    chart,
                    trackers.stream()
                            .map(tracked -> new Tracked(
                                    tracked.key(),
                                    tracked.state()
                                            .renumbered(SMOOTHED.contains(
                                                    tracked.key().kind()))))
                            .filter(tracked -> !tracked.state().equals(EpisodeTracker.State.START))
                            .sorted(Comparator.comparing(
                                    tracked -> tracked.key().toString()))
                            .toList());
        }
    }

    /** The state of one key's tracker. */
    public record Tracked(AlarmKey key, EpisodeTracker.State state) {}

    /** Carries on from a state, and hands each episode to {@code ended} as it ends. */
    public ChartRun(ControlChart chart, Rule rule, State state, BiConsumer<AlarmKey, Episode> ended) {
        this.chart = chart;
        this.rule = rule;
        outputs = chart.model().outputs();
        trackers = new EpisodeTrackers(rule, chart.settings().memory(), state.trackers(), ended);
        structural = trackers.of(AlarmKey.of(AlarmKind.STRUCTURAL));
        outOfRange = trackers.of(AlarmKey.of(AlarmKind.OUT_OF_RANGE));
        drifting = trackers.of(AlarmKey.of(AlarmKind.DRIFT));
        chartState = state.chart();
    }

    /**
     * Takes in the next rows. Unscored and paused ones neither move the chart nor count for the rule.
     *
     * @param firstRow the number by which episodes name the block's first row
     * @param block its columns are the model's channels
     * @param scores explained ones, if the chart {@link ControlChart#needsResiduals needs} them
     * @param paused whether to pass over a row of the block
     */
    public ChartColumns add(long firstRow, RowBlock block, BlockScores scores, IntPredicate paused) {
        return add(firstRow, block, scores, paused, null);
    }

    /** The same, and with an explainer a structural episode also learns which channel explains it. */
    ChartColumns add(
            long firstRow, RowBlock block, BlockScores scores, IntPredicate paused, @Nullable Explainer explainer) {
        long[] times = block.times();
        chart.requireFit(times != null);
        rule.requireFit(times != null);
        if (chart.needsResiduals() && !scores.explained()) {
            throw new IllegalArgumentException("This chart needs explained scores.");
        }
        ChartColumns columns = ChartColumns.empty(block.rows());
        for (int row = 0; row < block.rows(); row++) {
            if (scores.dof()[row] > 0 && !paused.test(row)) {
                long time = times == null ? 0 : times[row];
                ChartPoint point = chart.step(chartState, time, block, scores, row);
                List<String> explainedBy = explainer != null && point.exceeded()
                        ? explainer.of(chartState, point, block, scores, row, structural.open())
                        : List.of();
                chartState = point.state();
                columns.statistic()[row] = point.statistic();
                columns.limit()[row] = point.limit();
                columns.drift()[row] =
                        point.drift() == null ? Double.NaN : point.drift().ratio();
                track(firstRow + row, time, point, scores.extrapolated()[row], explainedBy);
            }
        }
        return columns;
    }

    /** Judges drift from the present level from now on, and ends an open drift episode at the last row, named here. */
    public void acceptLevel(long row, long time) {
        chartState = chart.acceptLevel(chartState);
        drifting.close(row, time);
    }

    public State state() {
        return new State(chartState, trackers.states());
    }

    EpisodeTrackers trackers() {
        return trackers;
    }

    private void track(long row, long time, ChartPoint point, boolean extrapolated, List<String> explainedBy) {
        double statistic = point.statistic();
        double limit = point.limit();
        if (point.exceeded()) {
            structural.flag(
                    row,
                    time,
                    new Evidence(
                            statistic,
                            limit,
                            extrapolated,
                            outputs,
                            point.contributions(),
                            new double[0],
                            explainedBy));
        } else {
            structural.pass(row, time, statistic / limit);
        }
        if (extrapolated) {
            outOfRange.flag(row, time, new Evidence(statistic, limit, true, List.of(), new double[0]));
        } else {
            outOfRange.pass(row, time);
        }
        ChartPoint.Drift drift = point.drift();
        if (drift != null && drift.exceeded()) {
            drifting.flag(
                    row,
                    time,
                    new Evidence(
                            drift.ratio(),
                            1,
                            extrapolated,
                            outputs,
                            drift.contributions(),
                            drift.changes(),
                            List.of()));
        } else {
            drifting.pass(row, time, drift == null ? 0 : drift.ratio());
        }
    }
}
