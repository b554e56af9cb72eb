package org.isotherm.core.monitoring;

import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * Watches measured rows in time order: it holds missing inputs, scores the rows, runs the chart and gathers episodes.
 * The result does not depend on how the rows are cut into blocks. It belongs to one thread.
 */
public final class RowMonitor {
    private final Model model;
    private final InputHold hold;
    private final Scorer scorer;
    private final ChartRun run;
    private long rows;

    /**
     * All that a monitor remembers.
     *
     * @param rows how many it has taken in, which is the number of the next
     * @param readings the latest of each channel that may be held
     */
    public record State(long rows, Map<String, InputHold.Reading> readings, LagState lag, ChartRun.State run) {
        public static final State START = new State(0, Map.of(), LagState.START, ChartRun.State.START);

        /**
         * The state from which a monitor with another model or other settings takes over. Its episodes carry on, and
         * its lags and held values must be {@link RowMonitor#warmUp warmed up} anew.
         *
         * @param sameChart whether the chart's state means the same there
         */
        public State handedOver(boolean sameChart) {
            ChartRun.State kept = sameChart ? run : new ChartRun.State(ChartState.START, run.trackers());
            return new State(rows, Map.of(), LagState.START, kept);
        }
    }

    /**
     * The result for a block. Its scores are overwritten by the next block's.
     *
     * @param block the rows as they were scored, with held values filled in
     * @param held the rows in which a value was held
     */
    public record Result(RowBlock block, BitSet held, BlockScores scores, ChartColumns chart) {}

    /**
     * Carries on from a state, and hands each episode to {@code ended} as it ends.
     *
     * @param hold for how long a measured confounder or covariate stands in for a missing one; null for not at all
     */
    public RowMonitor(
            ControlChart chart, Rule rule, @Nullable Duration hold, State state, BiConsumer<AlarmKey, Episode> ended) {
        model = chart.model();
        this.hold = new InputHold(model, hold, state.readings());
        scorer = model.scorer(state.lag());
        run = new ChartRun(chart, rule, state.run(), ended);
        rows = state.rows();
    }

    /** Takes in the next rows, whose columns are the model's channels. */
    public Result add(RowBlock block) {
        return add(block, row -> false);
    }

    /** The same, where rows of the block that are {@code paused} are scored, but do not reach the chart. */
    public Result add(RowBlock block, IntPredicate paused) {
        InputHold.Filled filled = hold.fill(block);
        BlockScores scores = scorer.score(filled.block(), true);
        ChartColumns chart = run.add(rows, filled.block(), scores, paused);
        rows += block.rows();
        return new Result(filled.block(), filled.held(), scores, chart);
    }

    /** Accepts the level at the last row, which has this time. See {@link ChartRun#acceptLevel}. */
    public void acceptLevel(long time) {
        run.acceptLevel(rows - 1, time);
    }

    /** Lets earlier rows enter the lags and the held values, without scoring or counting them. */
    public void warmUp(RowBlock block) {
        scorer.warmUp(hold.fill(block).block());
    }

    /** How far back, in microseconds, earlier rows bear on a row's score. */
    public long warmUpMicros() {
        return hold.micros() + model.settings().warmUpMicros();
    }

    public State state() {
        return new State(rows, hold.latest(), scorer.state(), run.state());
    }
}
