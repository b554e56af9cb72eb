package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.terms.TermColumns;
import org.isotherm.core.terms.TermState;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/** All that a reading of the reference rows carries from row to row: the averages of confounders and covariates. */
public final class Lags {
    final Confounders confounders;
    final @Nullable TermColumns termColumns;

    /** Each confounder's average with the time of its last row, and what the terms remember. */
    public record State(
            long[] times, double[] averages, @Nullable TermState terms) implements Serializable {}

    /** Goes on from a state, or with null starts afresh. */
    public Lags(ReferenceRows plan, @Nullable State start) {
        confounders = new Confounders(plan.settings(), plan.plausible());
        Terms terms = plan.terms();
        // The averages start as they did in the fit, and not where its rows ended.
        termColumns = terms == null ? null : Terms.unfitted(terms.design()).columns();
        if (start != null) {
            List<MovingAverage> averages = confounders.averages();
            for (int c = 0; c < averages.size(); c++) {
                averages.get(c).restore(start.times()[c], start.averages()[c]);
            }
            if (termColumns != null) {
                termColumns.restore(start.terms());
            }
        }
    }

    /** Lets rows with the plan's channels enter the averages. Their outputs are not looked at. */
    public void warmUp(RowBlock block) {
        confounders.next(
                block, 0, block.rows(), new double[confounders.averages().size()][block.rows()]);
        if (termColumns != null) {
            termColumns.warmUp(block, 0, block.rows());
        }
    }

    public State state() {
        List<MovingAverage> averages = confounders.averages();
        return new State(
                averages.stream().mapToLong(MovingAverage::time).toArray(),
                averages.stream().mapToDouble(MovingAverage::value).toArray(),
                termColumns == null ? null : termColumns.state());
    }
}
