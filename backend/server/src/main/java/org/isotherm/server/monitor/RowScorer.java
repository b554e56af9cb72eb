package org.isotherm.server.monitor;

import java.util.List;
import java.util.Map;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.settings.Confounder;
import org.jspecify.annotations.Nullable;

/** Scores rows in time order under one setup, carrying the held confounders, their lag and the MEWMA. */
final class RowScorer {
    /** After this many time constants a moving average has forgotten its start, to the last digit of a double. */
    private static final int MEMORY = 40;

    private final Model model;
    private final List<String> channels;
    private final Hold hold;
    private final @Nullable Mewma mewma;
    private final Scorer scorer;
    private Mewma.State smoothed;

    record State(Map<String, Hold.Reading> readings, LagState lag, Mewma.State mewma) {
        static final State START = new State(Map.of(), LagState.START, Mewma.State.START);
    }

    /**
     * One row's result.
     *
     * @param values in the order of the model's channels
     * @param held whether an earlier value stood in for a confounder
     * @param statistic NaN, like its limit, if the row is unscored or paused
     */
    record Row(double[] values, Score score, boolean held, boolean paused, double statistic, double limit) {
        boolean charted() {
            return !Double.isNaN(statistic);
        }

        boolean exceeded() {
            return statistic > limit;
        }
    }

    RowScorer(Model model, Setup setup, State state) {
        this.model = model;
        channels = model.channels();
        hold = new Hold(setup.hold(), state.readings());
        mewma = setup.lambda() == null ? null : Mewma.of(model, setup.lambda());
        scorer = model.scorer(state.lag());
        smoothed = state.mewma();
    }

    Model model() {
        return model;
    }

    State state() {
        return new State(hold.latest(), scorer.state(), smoothed);
    }

    /** How far back, in microseconds, earlier rows bear on a row's confounders. */
    long memory() {
        long lag = model.settings().confounders().stream()
                .mapToLong(Confounder::lagMicros)
                .max()
                .orElse(0);
        return hold.micros() + MEMORY * Math.min(lag, Long.MAX_VALUE / (4 * MEMORY));
    }

    /** Scores a row, filling held confounders into {@code values}. A paused row leaves the MEWMA as it is. */
    Row score(long time, double[] values, boolean paused) {
        boolean held = fill(time, values);
        Score score = scorer.score(time, values);
        if (paused || score.unscored() != null) {
            return new Row(values, score, held, paused, Double.NaN, Double.NaN);
        }
        if (mewma == null) {
            return new Row(values, score, held, false, score.d2(), score.limit());
        }
        Mewma.Step step = mewma.step(smoothed, score);
        smoothed = step.state();
        return new Row(values, score, held, false, step.statistic(), step.limit());
    }

    private boolean fill(long time, double[] values) {
        boolean held = false;
        for (int index = model.outputs().size(); index < values.length; index++) {
            boolean missing = Double.isNaN(values[index]);
            values[index] = hold.next(channels.get(index), time, values[index]);
            held |= missing && !Double.isNaN(values[index]);
        }
        return held;
    }
}
