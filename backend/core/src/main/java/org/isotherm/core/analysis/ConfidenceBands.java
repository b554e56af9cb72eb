package org.isotherm.core.analysis;

import java.util.List;
import org.isotherm.core.report.Warning;

/**
 * Pointwise confidence bands along one confounder. NaN marks a point in a gap, or one with too few blocks near it.
 *
 * @param at the confounder's values, after any lag
 * @param effectiveBlocks how many independent blocks the rows under the narrowest covariance kernel are worth
 * @param note what the bands do and do not cover, in words to show beside them
 */
public record ConfidenceBands(
        String confounder,
        double level,
        double[] at,
        double[] effectiveBlocks,
        Blocks blocks,
        List<BandedCurve> means,
        List<BandedCurve> variances,
        List<BandedCurve> correlations,
        String note,
        List<Warning> warnings) {

    /** The curve of one output or one pair, before any repair, with its band. */
    public record BandedCurve(List<String> outputs, double[] estimate, double[] lower, double[] upper) {}
}
