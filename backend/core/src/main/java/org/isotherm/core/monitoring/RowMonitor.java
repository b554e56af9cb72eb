package org.isotherm.core.monitoring;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.health.ChannelCheck;
import org.isotherm.core.health.ChannelProfile;
import org.isotherm.core.health.SensorChecks;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * Watches measured rows in time order: it leaves out faulty values, holds missing inputs, scores the rows, runs the
 * chart, checks limits and gathers episodes. The result does not depend on how the rows are cut into blocks. It belongs to one thread.
 */
public final class RowMonitor {
    /** After this many rows in a row that should have had a score, the monitor is blind. */
    private static final int BLIND_ROWS = 12;

    private final Model model;
    private final List<String> channels;
    private final SensorChecks checks;
    private final SensorWatch sensors;
    private final LimitWatch limits;
    private final Explainer explainer;
    private final InputHold hold;
    private final Scorer scorer;
    private final ChartRun run;
    private long rows;
    private int unscored;

    /**
     * All that a monitor remembers.
     *
     * @param rows how many it has taken in, which is the number of the next
     * @param readings the latest of each channel that may be held
     * @param sensors the checks of each channel
     * @param unscored how many of the last rows should have had a score, and have none
     */
    public record State(
            long rows,
            Map<String, InputHold.Reading> readings,
            LagState lag,
            ChartRun.State run,
            Map<String, ChannelCheck.State> sensors,
            int unscored) {
        public static final State START = new State(0, Map.of(), LagState.START, ChartRun.State.START, Map.of(), 0);

        /** Whether rows arrive, but none can be scored. */
        public boolean blind() {
            return unscored >= BLIND_ROWS;
        }

        /** The same state, once so many earlier rows have turned up that left no trace in it. */
        public State withRowsAdded(long added) {
            return new State(rows + added, readings, lag, run, sensors, unscored);
        }

        /** Whether both would give all later rows the same scores and episodes, bit for bit. */
        public boolean carriesOnLike(State other) {
            return essence().equals(other.essence());
        }

        private State essence() {
            Map<String, ChannelCheck.State> checks = new HashMap<>(sensors);
            checks.replaceAll((channel, check) -> check.renumbered());
            return new State(rows, readings, lag, run.essence(), checks, unscored);
        }

        /**
         * The state from which a monitor with another model or other settings takes over. Its episodes carry on, and
         * its lags and held values must be {@link RowMonitor#warmUp warmed up} anew.
         *
         * @param sameChart whether the chart's state means the same there
         */
        public State handedOver(boolean sameChart) {
            ChartRun.State kept = sameChart ? run : new ChartRun.State(ChartState.START, run.trackers());
            return new State(rows, Map.of(), LagState.START, kept, sensors, unscored);
        }
    }

    /**
     * The result for a block. Its scores are overwritten by the next block's.
     *
     * @param block the rows as they were scored, without faulty values and with held ones filled in
     * @param leftOut for each of the model's channels and each row, the fault for which its value was left out, or null
     * @param held the rows in which a value was held
     */
    public record Result(
            RowBlock block, @Nullable SensorFault[][] leftOut, BitSet held, BlockScores scores, ChartColumns chart) {}

    /**
     * Carries on from a state, and hands each episode to {@code ended} as it ends.
     *
     * @param hold for how long a measured confounder or covariate stands in for a missing one; null for not at all
     */
    public RowMonitor(
            ControlChart chart, Rule rule, @Nullable Duration hold, State state, BiConsumer<AlarmKey, Episode> ended) {
        this(chart, rule, hold, List.of(), state, ended);
    }

    /** The same with limits. One on the corrected value of a channel that is no output is passed over. */
    public RowMonitor(
            ControlChart chart,
            Rule rule,
            @Nullable Duration hold,
            List<ChannelLimit> limits,
            State state,
            BiConsumer<AlarmKey, Episode> ended) {
        model = chart.model();
        channels = Stream.concat(model.channels().stream(), limits.stream().map(ChannelLimit::channel))
                .distinct()
                .toList();
        this.hold = new InputHold(model, hold, state.readings());
        scorer = model.scorer(state.lag());
        run = new ChartRun(chart, rule, state.run(), ended);
        List<ChannelProfile> profiles = Stream.concat(
                        model.profiles().stream(), Stream.generate(ChannelProfile::unknown))
                .limit(channels.size())
                .toList();
        checks = new SensorChecks(channels, profiles, state.sensors());
        sensors = new SensorWatch(channels, checks, run.trackers());
        this.limits = new LimitWatch(model, channels, limits, run.trackers());
        explainer = new Explainer(chart);
        rows = state.rows();
        unscored = state.unscored();
    }

    /** The columns that its rows must have: the model's channels, and then any others that have a limit. */
    public List<String> channels() {
        return channels;
    }

    /**
     * Reads all rows that are about to be added. Without this, stuck values are left out only once there are enough of
     * them to tell, and spikes never.
     *
     * @return the time from which these rows put earlier ones in another light, if any. Then start again before it.
     */
    public OptionalLong lookAhead(Iterable<RowBlock> coming) {
        return checks.lookAhead(coming);
    }

    /** Of rows that are about to be added, those from this time on may be judged otherwise once more rows follow. */
    public long undecidedSince(Iterable<RowBlock> coming) {
        return checks.undecidedSince(coming);
    }

    /** Takes in the next rows, whose columns are the {@link #channels()}. */
    public Result add(RowBlock block) {
        return add(block, row -> false);
    }

    /** The same, where rows of the block that are {@code paused} are scored, but do not reach the chart. */
    public Result add(RowBlock block, IntPredicate paused) {
        return add(block, paused, SensorChecks.Muted.NEVER);
    }

    /** The same, where a channel is not missed while it is {@code muted}. */
    public Result add(RowBlock block, IntPredicate paused, SensorChecks.Muted muted) {
        SensorWatch.Sound sound = sensors.add(rows, block, paused, muted);
        InputHold.Filled filled = hold.fill(modelColumns(sound.block()));
        BlockScores scores = scorer.score(filled.block(), true);
        ChartColumns chart = run.add(rows, filled.block(), scores, paused, explainer);
        for (int row = 0; row < block.rows(); row++) {
            if (chart.charted(row)) {
                unscored = 0;
            } else if (unscored < BLIND_ROWS && !paused.test(row) && dueForScore(block, row, muted)) {
                unscored++;
            }
        }
        Result result = new Result(
                filled.block(), Arrays.copyOf(sound.leftOut(), model.channels().size()), filled.held(), scores, chart);
        limits.add(rows, block, result, paused);
        rows += block.rows();
        return result;
    }

    /** Accepts the level at the last row, which has this time. See {@link ChartRun#acceptLevel}. */
    public void acceptLevel(long time) {
        run.acceptLevel(rows - 1, time);
    }

    /** Lets earlier rows enter the lags and the held values, without scoring or counting them. */
    public void warmUp(RowBlock block) {
        scorer.warmUp(hold.fill(modelColumns(block)).block());
    }

    /** How far back, in microseconds, earlier rows bear on a row's score. */
    public static long warmUpMicros(Model model, @Nullable Duration hold) {
        return (hold == null ? 0 : Micros.of(hold)) + model.settings().warmUpMicros();
    }

    public State state() {
        return new State(rows, hold.latest(), scorer.state(), run.state(), checks.state(), unscored);
    }

    private RowBlock modelColumns(RowBlock block) {
        return new RowBlock(
                block.rows(),
                block.times(),
                Arrays.copyOf(block.columns(), model.channels().size()));
    }

    /** A row of weather alone is not, unless all outputs are muted. */
    private boolean dueForScore(RowBlock block, int row, SensorChecks.Muted muted) {
        long[] times = block.times();
        return IntStream.range(0, model.outputs().size()).anyMatch(j -> !Double.isNaN(block.columns()[j][row]))
                || (times != null && model.outputs().stream().allMatch(output -> muted.at(output, times[row])));
    }
}
