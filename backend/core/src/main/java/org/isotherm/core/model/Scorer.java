package org.isotherm.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.reference.Confounders;
import org.isotherm.core.reference.MovingAverage;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.QuickDistances;
import org.jspecify.annotations.Nullable;

/**
 * Scores rows in time order. It carries the lag state, so it belongs to one thread; making one is cheap. A row's score
 * is the same to the last bit whether it comes alone or in a block. NaN marks a missing value.
 */
public final class Scorer {
    private final Model model;
    private final int p;
    private final int channels;
    private final Confounders confounders;
    private final Probe probe;
    private final @Nullable QuickDistances quick;
    private final BlockScores plain;
    private final BlockScores detailed;
    private final double[] z;
    private final double[] outputs;
    private final double[] contributions;

    Scorer(Model model) {
        this.model = model;
        p = model.outputs().size();
        channels = model.channels().size();
        int d = model.settings().confounders().size();
        confounders = new Confounders(model.settings(), model.description().reference().plausible());
        probe = model.surface().probe();
        quick = model.surface().quickDistances();
        plain = new BlockScores(p, d, false);
        detailed = new BlockScores(p, d, true);
        z = new double[d];
        outputs = new double[p];
        contributions = new double[p];
    }

    /** Scores a row without a time, in the order of {@link Model#channels()}; a lagged model refuses. */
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
        BlockScores scores = prepare(block, explained);
        double[] d2 = scores.d2();
        if (quick == null) {
            Arrays.fill(d2, 0, block.rows(), Double.NaN);
        } else {
            quick.of(scores.at()[0], block.columns(), block.rows(), d2, scores.extrapolated());
        }
        Arrays.fill(scores.dof(), 0, block.rows(), p);
        Arrays.fill(scores.limit(), 0, block.rows(), model.limit(p));
        for (int i = 0; i < block.rows(); i++) {
            double known = d2[i];
            if (explained || !Double.isFinite(known)) {
                scoreRow(block, i, scores, false);
                // The two ways differ in their rounding, and a row must have one distance.
                d2[i] = Double.isFinite(known) ? known : d2[i];
            }
        }
        return scores;
    }

    /**
     * Scores reference rows, each as if it had been left out of the fit.
     *
     * @param inPeriod whether a row of the block is in the reference period, from the first to the last row used
     */
    public BlockScores scoreLeavingOut(RowBlock block, boolean explained, IntPredicate inPeriod) {
        BlockScores scores = score(block, explained);
        List<Range> plausible = model.description().reference().plausible();
        boolean filled = model.settings().missing() == Missing.INTERPOLATE;
        for (int i = 0; i < block.rows(); i++) {
            boolean used = inPeriod.test(i);
            for (int c = 0; c < z.length; c++) {
                used &= plausible.get(c).contains(scores.at()[c][i]);
            }
            for (int j = 0; j < p; j++) {
                used &= filled || !Double.isNaN(block.columns()[j][i]);
            }
            if (used) {
                scoreRow(block, i, scores, true);
            }
        }
        return scores;
    }

    /** Lets rows enter the lag without scoring them. */
    public void warmUp(RowBlock block) {
        confounders.next(block, 0, block.rows(), new double[z.length][block.rows()]);
    }

    /** The state after the rows scored so far. */
    public LagState state() {
        List<LagState.@Nullable Average> averages = new ArrayList<>();
        for (MovingAverage average : confounders.averages()) {
            averages.add(Double.isNaN(average.value()) ? null : new LagState.Average(average.time(), average.value()));
        }
        return averages.stream().allMatch(Objects::isNull) ? LagState.START : new LagState(Collections.unmodifiableList(averages));
    }

    /** Goes back to an earlier state, or to that of another scorer with the same confounders. */
    public void restore(LagState state) {
        if (!state.averages().isEmpty() && state.averages().size() != z.length) {
            throw new IllegalArgumentException("The state belongs to a model with other confounders.");
        }
        for (int c = 0; c < z.length; c++) {
            LagState.Average average = state.averages().isEmpty() ? null : state.averages().get(c);
            confounders.averages().get(c).restore(average == null ? 0 : average.time(), average == null ? Double.NaN : average.value());
        }
    }

    private Score scoreOne(long @Nullable [] time, double[] values) {
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new UnusableInputException("A value is infinite. Use NaN for a missing one.");
        }
        double[][] columns = Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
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
                scores.unscored(0));
    }

    private BlockScores prepare(RowBlock block, boolean explained) {
        if (block.columns().length != channels) {
            throw new UnusableInputException("A row needs " + channels + " values, in this order: " + String.join(", ", model.channels()) + ".");
        }
        BlockScores scores = explained ? detailed : plain;
        scores.resize(block.rows());
        confounders.next(block, 0, block.rows(), scores.at());
        return scores;
    }

    private void scoreRow(RowBlock block, int i, BlockScores scores, boolean leftOut) {
        boolean placed = true;
        for (int c = 0; c < z.length; c++) {
            z[c] = scores.at()[c][i];
            placed &= !Double.isNaN(z[c]);
        }
        Normal normal = probe.normal();
        double d2 = Double.NaN;
        if (placed) {
            for (int j = 0; j < p; j++) {
                outputs[j] = block.columns()[j][i];
            }
            d2 = (leftOut ? probe.moveToWithout(z, outputs) : probe.moveTo(z)).distance(outputs);
        }
        int dof = placed ? normal.dof() : 0;
        scores.d2()[i] = dof > 0 ? d2 : Double.NaN;
        scores.dof()[i] = dof;
        scores.limit()[i] = model.limit(dof);
        scores.extrapolated()[i] = placed && probe.extrapolated();
        if (scores.explained()) {
            if (placed) {
                normal.contributions(contributions);
            }
            for (int j = 0; j < p; j++) {
                scores.expected()[j][i] = placed ? normal.mean()[j] : Double.NaN;
                scores.contributions()[j][i] = placed ? contributions[j] : Double.NaN;
            }
        }
    }

    private static double[] first(double[][] columns) {
        return Arrays.stream(columns).mapToDouble(column -> column[0]).toArray();
    }
}
