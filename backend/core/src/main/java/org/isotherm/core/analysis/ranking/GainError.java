package org.isotherm.core.analysis.ranking;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Welford;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/** The standard error of one fit's gain in held-out log-likelihood per row over another's, from its spread over blocks. */
final class GainError {
    private GainError() {}

    /** Both were fitted on all of the table's rows, which are complete, with calibration blocks of this length. */
    static double of(Model with, Model without, RowSource table, int blockRows, Progress progress) {
        double[] better = logDensities(with, table, progress.part(0, 0.5));
        double[] plain = logDensities(without, table, progress.part(0.5, 1));
        Arrays.setAll(better, row -> better[row] - plain[row]);
        Welford gains = new Welford();
        int blocks = 0;
        for (int from = 0; from < better.length; from += blockRows) {
            OptionalDouble gain = Arrays.stream(better, from, Math.min(better.length, from + blockRows))
                    .filter(difference -> !Double.isNaN(difference))
                    .average();
            if (gain.isPresent()) {
                gains.add(gain.getAsDouble());
                blocks++;
            }
        }
        return gains.deviation() / Math.sqrt(blocks);
    }

    /** Less a constant; NaN for a row that the fit left out. */
    private static double[] logDensities(Model model, RowSource table, Progress progress) {
        int p = model.outputs().size();
        double[] densities = new double[Math.toIntExact(table.rows())];
        Arrays.fill(densities, Double.NaN);
        double[] packed = new double[Triangle.size(p)];
        double[] factor = new double[packed.length];
        Scoring.heldOut(model, table, RowRanges.all(table), progress, (fold, firstRow, block, scores) -> {
            for (int row = 0; row < block.rows(); row++) {
                Estimate estimate = fold.estimate(Arithmetic.rowOf(scores.at(), scores.at().length, row));
                for (int j = 0; j < p; j++) {
                    System.arraycopy(estimate.covariance()[j], 0, packed, Triangle.index(j, 0), j + 1);
                }
                Triangle.factor(packed, p, 0, factor);
                densities[(int) firstRow + row] = -0.5 * (Triangle.logDeterminant(factor, p) + scores.d2()[row]);
            }
        });
        return densities;
    }
}
