package org.isotherm.core.model;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Limit;
import org.isotherm.core.rows.UnusableInputException;

/**
 * A multivariate exponentially weighted moving average of a model's whitened residuals u: e = λ u + (1 − λ) e, with the
 * statistic (2 − λ) / λ · |e|². Residuals are autocorrelated, so its limit is not the textbook's but the one that the
 * fit calibrated. It holds no state, and any number of threads may share it.
 */
public final class Mewma {
    /** Keeps the state finite after an absurd reading, so that it can be stored and will fade. */
    private static final double LARGEST = 1e100;

    private final Model model;
    private final double lambda;
    private final double limit;

    private Mewma(Model model, double lambda, double limit) {
        this.model = model;
        this.lambda = lambda;
        this.limit = limit;
    }

    /** Refuses a model with a χ² limit, and λ outside 0.02 to 1. */
    public static Mewma of(Model model, double lambda) {
        List<Limit.MewmaLimit> limits = model.description().limit().mewma();
        if (limits.isEmpty()) {
            throw new UnusableInputException(
                    "A MEWMA chart needs a model with a calibrated limit, and this one has the chi-square limit.");
        }
        for (int i = 1; i < limits.size(); i++) {
            Limit.MewmaLimit below = limits.get(i - 1);
            Limit.MewmaLimit above = limits.get(i);
            if (lambda >= below.lambda() && lambda <= above.lambda()) {
                // The limit is close to a power of λ.
                double share = Math.log(lambda / below.lambda()) / Math.log(above.lambda() / below.lambda());
                return new Mewma(model, lambda, Math.pow(below.value(), 1 - share) * Math.pow(above.value(), share));
            }
        }
        throw new UnusableInputException(
                "lambda must lie between " + limits.get(0).lambda() + " and 1, not " + lambda + ".");
    }

    public double limit() {
        return limit;
    }

    /** Takes in one row. An unscored row leaves the state as it is, and has the statistic NaN. */
    public Step step(State state, Score score) {
        if (score.unscored() != null) {
            return new Step(state, Double.NaN, limit);
        }
        int p = model.outputs().size();
        if (!state.averages().isEmpty() && state.averages().size() != p) {
            throw new IllegalArgumentException("The state belongs to a model with other outputs.");
        }
        double[] averages = new double[p];
        Arrays.setAll(
                averages, j -> state.averages().isEmpty() ? 0 : state.averages().get(j));
        Normal normal = model.surface().probe().moveTo(score.at());
        Arrays.fill(normal.mean(), 0);
        double statistic = advance(averages, new Whitening(normal).whiten(score.residuals()), lambda);
        return new Step(new State(Vectors.boxed(averages)), statistic, limit);
    }

    /** Moves the averages towards one row's whitened residuals, and returns the statistic. */
    public static double advance(double[] averages, double[] whitened, double lambda) {
        double squares = 0;
        for (int j = 0; j < averages.length; j++) {
            double average = lambda * whitened[j] + (1 - lambda) * averages[j];
            averages[j] = average;
            squares += average * average;
        }
        if (!(squares <= LARGEST * LARGEST)) {
            Arrays.setAll(averages, j -> Math.abs(averages[j]) <= LARGEST ? averages[j] : LARGEST);
            squares = Vectors.dot(averages, averages);
        }
        return (2 - lambda) / lambda * squares;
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
