package org.isotherm.core.model;

import java.util.List;

/** A MEWMA chart of a model's whitened residuals. */
public final class Mewma {
    private Mewma() {}

    /** Refuses a model with a χ² limit, and λ outside 0.02 to 1. */
    public static Mewma of(Model model, double lambda) {
        throw new UnsupportedOperationException();
    }

    public double limit() {
        throw new UnsupportedOperationException();
    }

    /** Takes in one row. An unscored row leaves the state as it is, and has the statistic NaN. */
    public Step step(State state, Score score) {
        throw new UnsupportedOperationException();
    }

    /** The moving average of each whitened residual; empty before the first row. */
    public record State(List<Double> averages) {
        public static final State START = new State(List.of());
    }

    /** The chart after one row. */
    public record Step(State state, double statistic, double limit) {
        public boolean exceeded() {
            return statistic > limit;
        }
    }
}
