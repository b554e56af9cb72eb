package org.isotherm.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Confounders;
import org.isotherm.core.reference.MovingAverage;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Scores rows in time order. It carries the lag state, so it belongs to one thread; making one is cheap. A row's score
 * is the same to the last bit whether it comes alone or in a block. NaN marks a missing value.
 */
public final class Scorer {
    private static final int PART_ROWS = 2048;

    private final Model model;
    private final int p;
    private final int d;
    private final int channels;
    private final Confounders confounders;
    private final @Nullable TermScorer terms;
    private final BlockScores plain;
    private final BlockScores detailed;
    private final List<RowScorer> workers = new ArrayList<>();

    Scorer(Model model) {
        this.model = model;
        p = model.outputs().size();
        channels = model.channels().size();
        d = model.settings().confounders().size();
        confounders = new Confounders(
                model.settings(), model.description().reference().plausible());
        Terms fitted = model.parts().terms();
        terms = fitted == null ? null : new TermScorer(fitted);
        plain = new BlockScores(p, d, terms != null, false);
        detailed = new BlockScores(p, d, terms != null, true);
    }

    /** Scores a row without a time, in the order of {@link Model#channels()}; a model that needs times refuses. */
    public Score score(double[] values) {
        return scoreOne(null, values);
    }

    /** Scores a row at a time in microseconds since 1970. */
    public Score score(long time, double[] values) {
        return scoreOne(new long[] {time}, values);
    }

    /**
     * Scores a block whose columns are {@link Model#channels()}. The result is overwritten by the next call.
     *
     * @param explained also keeps expected values and contributions, which takes several times as long
     */
    public BlockScores score(RowBlock block, boolean explained) {
        return inParts(block, explained, RowScorer.NONE);
    }

    /**
     * Scores reference rows, each as if it had been left out of the fit.
     *
     * @param inPeriod whether a row of the block is in the reference period, from the first to the last row used
     */
    public BlockScores scoreLeavingOut(RowBlock block, boolean explained, IntPredicate inPeriod) {
        return inParts(block, explained, inPeriod);
    }

    /** Lets rows enter the lag without scoring them. */
    public void warmUp(RowBlock block) {
        confounders.next(block, 0, block.rows(), new double[d][block.rows()]);
        if (terms != null) {
            terms.columns().warmUp(block, 0, block.rows());
        }
    }

    /** The state after the rows scored so far. */
    public LagState state() {
        List<LagState.@Nullable Average> averages = new ArrayList<>();
        for (MovingAverage average : confounders.averages()) {
            averages.add(Double.isNaN(average.value()) ? null : new LagState.Average(average.time(), average.value()));
        }
        return new LagState(
                averages.stream().allMatch(Objects::isNull) ? List.of() : Collections.unmodifiableList(averages),
                terms == null ? null : terms.columns().state());
    }

    /** Goes back to an earlier state, or to that of another scorer with the same confounders and covariates. */
    public void restore(LagState state) {
        if (!state.averages().isEmpty() && state.averages().size() != d) {
            throw new IllegalArgumentException("The state belongs to a model with other confounders.");
        }
        if (terms != null) {
            terms.columns().restore(state.covariates());
        }
        for (int c = 0; c < d; c++) {
            LagState.Average average =
                    state.averages().isEmpty() ? null : state.averages().get(c);
            confounders
                    .averages()
                    .get(c)
                    .restore(average == null ? 0 : average.time(), average == null ? Double.NaN : average.value());
        }
    }

    private Score scoreOne(long @Nullable [] time, double[] values) {
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new UnusableInputException("A value is infinite. Use NaN for a missing one.");
        }
        double[][] columns =
                Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
        BlockScores scores = score(new RowBlock(1, time, columns), true);
        double[] expected = first(scores.expected());
        double[] residuals = new double[p];
        Arrays.setAll(residuals, j -> values[j] - expected[j]);
        return new Score(
                scores.d2()[0],
                scores.dof()[0],
                scores.limit()[0],
                scores.extrapolated()[0],
                first(scores.at()),
                expected,
                residuals,
                first(scores.contributions()),
                scores.unscored(0),
                first(scores.bands()),
                IntStream.range(0, model.settings().covariates().size())
                        .filter(c -> (scores.imputed()[0] >>> c & 1) != 0)
                        .mapToObj(c -> model.settings().covariates().get(c).channel())
                        .toList());
    }

    private BlockScores prepare(RowBlock block, boolean explained) {
        if (block.columns().length != channels) {
            throw new UnusableInputException(
                    "A row needs " + channels + " values, in this order: " + String.join(", ", model.channels()) + ".");
        }
        BlockScores scores = explained ? detailed : plain;
        scores.resize(block.rows());
        confounders.next(block, 0, block.rows(), scores.at());
        return scores;
    }

    /** Rows are independent once their lags are known, so a long block is shared out among the cores. */
    private BlockScores inParts(RowBlock measured, boolean explained, IntPredicate leftOut) {
        BlockScores scores = prepare(measured, explained);
        RowBlock block = terms == null ? measured : terms.takeOut(measured, scores);
        long rows = block.rows();
        int parts = rows < 2 * PART_ROWS ? 1 : (int) Math.min(Parallel.threads(), rows / PART_ROWS);
        while (workers.size() < parts) {
            workers.add(new RowScorer(model));
        }
        Parallel.forEach(
                parts,
                part -> workers.get(part)
                        .score(block, (int) (rows * part / parts), (int) (rows * (part + 1) / parts), scores, leftOut));
        return scores;
    }

    private static double[] first(double[][] columns) {
        return Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
    }
}
