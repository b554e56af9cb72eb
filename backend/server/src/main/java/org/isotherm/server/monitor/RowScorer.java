package org.isotherm.server.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.settings.Confounder;
import org.jspecify.annotations.Nullable;

/** Scores rows in time order under one setup, carrying the held confounders, their lag and the MEWMA. */
final class RowScorer {
    /** After this many time constants a moving average has forgotten its start, to the last digit of a double. */
    private static final int MEMORY = 40;

    private final Model model;
    private final List<String> channels;
    private final long hold;
    private final @Nullable Mewma mewma;
    private final Scorer scorer;
    private final Map<String, Reading> readings;
    private Mewma.State smoothed;

    /** A confounder's latest measured value. */
    record Reading(long time, double value) {}

    record State(Map<String, Reading> readings, LagState lag, Mewma.State mewma) {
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
        hold = setup.hold() == null ? 0 : Micros.of(setup.hold());
        mewma = setup.lambda() == null ? null : Mewma.of(model, setup.lambda());
        scorer = model.scorer(state.lag());
        readings = new HashMap<>(state.readings());
        smoothed = state.mewma();
    }

    Model model() {
        return model;
    }

    State state() {
        return new State(Map.copyOf(readings), scorer.state(), smoothed);
    }

    /** How far back, in microseconds, earlier rows bear on a row's confounders. */
    long memory() {
        long lag = model.settings().confounders().stream().mapToLong(Confounder::lagMicros).max().orElse(0);
        return hold + MEMORY * Math.min(lag, Long.MAX_VALUE / (4 * MEMORY));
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
        for (int index = model.outputs().size(); hold > 0 && index < values.length; index++) {
            Reading last = readings.get(channels.get(index));
            if (!Double.isNaN(values[index])) {
                readings.put(channels.get(index), new Reading(time, values[index]));
            } else if (last != null && time - last.time() <= hold) {
                values[index] = last.value();
                held = true;
            }
        }
        return held;
    }
}
