package org.isotherm.core.model;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.adaptive.AdaptiveFilter;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.adaptive.Levels;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Limit;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/**
 * A control chart that judges each row against the recent level of the residuals, and so stays quiet where they wander.
 * That level absorbs slow damage, so never act on {@link Step#exceeded()} alone: also watch {@link Step#drifting()}.
 * docs/method.md has the formulas. It holds no state, and any number of threads may share it.
 */
public final class AdaptiveChart {
    private final AdaptiveLimits limits;
    private final AdaptiveFilter.Calibrated chart;

    private AdaptiveChart(AdaptiveLimits limits, AdaptiveFilter.Calibrated chart) {
        this.limits = limits;
        this.chart = chart;
    }

    /**
     * The chart of a model.
     *
     * @param memory the level's time constant; null for the model's default, a thirtieth of its reference period
     * @throws UnusableInputException if the model has no limit for it
     */
    public static AdaptiveChart of(Model model, @Nullable Duration memory) {
        AdaptiveLimits limits = model.parts().adaptive();
        Limit.Adaptive stored = model.description().limit().adaptive();
        if (limits == null || stored == null) {
            throw new UnusableInputException("The adaptive chart needs " + lack(model));
        }
        Duration chosen = memory == null ? stored.memory() : memory;
        Duration shortest = Micros.duration(limits.shortest());
        Duration longest = Micros.duration(limits.longest());
        if (chosen.compareTo(shortest) < 0 || chosen.compareTo(longest) > 0) {
            throw new UnusableInputException("For this model chart.memory must lie between " + shortest + " and "
                    + longest + ", not " + chosen + ".");
        }
        double[] fixedLimits = IntStream.rangeClosed(0, model.outputs().size())
                .mapToDouble(model::limit)
                .toArray();
        return new AdaptiveChart(
                limits, AdaptiveFilter.Calibrated.of(model.surface(), limits.at(Micros.of(chosen)), fixedLimits));
    }

    private static String lack(Model model) {
        if (model.description().limit().method() == LimitSettings.Method.CHI_SQUARE) {
            return "a model with a calibrated limit, and this one has the chi-square limit.";
        }
        return model.description().reference().start() == null
                ? "a model that was fitted on rows with times, and this one's had none."
                : model.description().report().charts() == null
                        ? "a limit that this model lacks, since an earlier release fitted it. Fit it again."
                        : "a limit that this model lacks: on its reference rows the chart was far less sensitive than the fixed one, as it is with a very coarse gauge among the outputs.";
    }

    public Duration memory() {
        return Micros.duration(chart.limits().memory());
    }

    /** The limit for a row with all outputs. */
    public double limit() {
        return chart.limits().limit();
    }

    /** Takes in one row at a time in microseconds. An unscored row leaves the state as it is, and has the statistic NaN. */
    public Step step(State state, long time, Score score) {
        return step(state, time, score.at(), score.residuals());
    }

    /** The same from a row's confounders, after any lag, and its residuals, with NaN for what is missing. */
    public Step step(State state, long time, double[] at, double[] residuals) {
        double[] none = {};
        if (Arrays.stream(at).anyMatch(Double::isNaN)
                || Arrays.stream(residuals).allMatch(Double::isNaN)) {
            return new Step(state, Double.NaN, limit(), none, Double.NaN, none, none);
        }
        Levels levels = state.level().isEmpty() ? limits.start(time) : levels(state);
        AdaptiveFilter filter = new AdaptiveFilter(chart);
        filter.step(levels, time, at, residuals);
        double[] change = filter.change(levels);
        return new Step(
                State.of(levels),
                filter.statistic(),
                filter.limit(),
                filter.contributions(),
                filter.drift(),
                change,
                filter.drift() > 1 ? filter.contributionsTo(change) : none);
    }

    /** Makes the present level the one that drift is judged from. */
    public State accept(State state) {
        if (state.level().isEmpty()) {
            return state;
        }
        Levels levels = levels(state);
        levels.accept();
        return State.of(levels);
    }

    private Levels levels(State state) {
        if (state.level().size() != chart.fixedLimits().length - 1) {
            throw new IllegalArgumentException("The state belongs to a model with other outputs.");
        }
        Levels levels = new Levels(
                state.time(),
                state.level().stream().mapToDouble(Double::doubleValue).toArray());
        Arrays.setAll(levels.quick, state.quick()::get);
        Arrays.setAll(levels.accepted, state.accepted()::get);
        levels.exceeding = state.exceeding();
        return levels;
    }

    /**
     * All that the chart remembers. The lists have an entry for each output, in its unit, or none before the first row.
     *
     * @param time that of the last scored row, in microseconds
     * @param level the recent level of the residuals
     * @param quick their level in the last hours
     * @param accepted the level that drift is judged from
     * @param exceeding the share of the last hours' rows that a fixed chart around that level would flag
     */
    public record State(long time, List<Double> level, List<Double> quick, List<Double> accepted, double exceeding) {
        public static final State START = new State(0, List.of(), List.of(), List.of(), 0);

        private static State of(Levels levels) {
            return new State(
                    levels.time,
                    Vectors.boxed(levels.level),
                    Vectors.boxed(levels.quick),
                    Vectors.boxed(levels.accepted),
                    levels.exceeding);
        }
    }

    /**
     * The chart after one row. Arrays have an entry for each output, or none for an unscored row.
     *
     * @param contributions how far the statistic would fall without each output; none unless it is {@link #exceeded()}
     * @param drift how far the level has moved, as a multiple of what is allowed
     * @param change each output's level less the accepted one, in its unit
     * @param driftContributions each output's part in that change's squared distance; none unless {@link #drifting()}
     */
    public record Step(
            State state,
            double statistic,
            double limit,
            double[] contributions,
            double drift,
            double[] change,
            double[] driftContributions) {
        public boolean exceeded() {
            return statistic > limit;
        }

        public boolean drifting() {
            return drift > 1;
        }
    }
}
