package org.isotherm.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.QuickDistances;
import org.jspecify.annotations.Nullable;

/** Scores a part of a block whose confounders are already lagged and whose terms are taken out, on one thread. */
final class RowScorer {
    /** No row is a reference row to be left out. */
    static final IntPredicate NONE = row -> false;

    private final Model model;
    private final int p;
    private final Probe probe;
    private final @Nullable QuickDistances quick;
    private final double[] z;
    private final double[] outputs;
    private final double[] contributions;

    RowScorer(Model model) {
        this.model = model;
        p = model.outputs().size();
        probe = model.surface().probe();
        quick = model.surface().quickDistances();
        z = new double[model.settings().confounders().size()];
        outputs = new double[p];
        contributions = new double[p];
    }

    /** Rows that pass {@code inPeriod} are left out of the estimates, if the fit used them. */
    void score(RowBlock block, int from, int to, BlockScores scores, IntPredicate inPeriod) {
        double[] d2 = scores.d2();
        if (quick == null) {
            Arrays.fill(d2, from, to, Double.NaN);
        } else {
            quick.of(scores.at()[0], block.columns(), from, to, d2, scores.extrapolated());
        }
        Arrays.fill(scores.dof(), from, to, p);
        Arrays.fill(scores.limit(), from, to, model.limit(p));
        for (int i = from; i < to; i++) {
            double known = d2[i];
            if (inPeriod.test(i) && used(block, i, scores)) {
                scoreRow(block, i, scores, true);
            } else if (scores.explained() || !Double.isFinite(known)) {
                scoreRow(block, i, scores, false);
                // The two ways differ in their rounding, and a row must have one distance.
                d2[i] = Double.isFinite(known) ? known : d2[i];
            }
        }
    }

    private boolean used(RowBlock block, int i, BlockScores scores) {
        List<Range> plausible = model.description().reference().plausible();
        boolean filled = model.settings().missing() == Missing.INTERPOLATE;
        boolean used = true;
        for (int c = 0; c < z.length; c++) {
            used &= plausible.get(c).contains(scores.at()[c][i]);
        }
        for (int j = 0; j < p; j++) {
            used &= filled || !Double.isNaN(block.columns()[j][i]);
        }
        return used;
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
                scores.expected()[j][i] = placed
                        ? normal.mean()[j] + (scores.terms().length == 0 ? 0 : scores.terms()[j][i])
                        : Double.NaN;
                scores.bands()[j][i] =
                        placed ? model.bandFactor(j) * Math.sqrt(Triangle.product(normal.factor(), j, j)) : Double.NaN;
                scores.contributions()[j][i] = placed ? contributions[j] : Double.NaN;
            }
        }
    }
}
