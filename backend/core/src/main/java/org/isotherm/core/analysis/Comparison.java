package org.isotherm.core.analysis;

import java.time.Instant;
import java.util.List;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.MeanSettings;
import org.jspecify.annotations.Nullable;

/**
 * No correction, a corrected mean and the full correction on the same rows (Neumann et al. 2025, Figure 14). Reference
 * rows are scored out of fold. The size of the result does not depend on the number of rows.
 *
 * @param confounder the first one, to which {@code split} and {@code bins} refer
 * @param preferred the simplest correction that no other clearly beats in held-out likelihood
 * @param verdict the outcome in words
 * @param buckets stretches of the reference rows, and then of the later ones
 */
public record Comparison(
        String confounder,
        double split,
        Correction preferred,
        String verdict,
        List<ComparisonBucket> buckets,
        List<Bin> bins,
        PlottedRows points,
        List<CorrectedChart> corrections) {

    /** How much of the confounder's effect is taken out. */
    public enum Correction {
        NONE,
        MEAN,
        FULL
    }

    /** Consecutive rows from {@code row} on, with their mean confounder. The times are null in a table without them. */
    public record ComparisonBucket(
            long row,
            long rows,
            @Nullable Instant time,
            @Nullable Instant lastTime,
            boolean reference,
            double confounder) {}

    /** The confounder of some rows, and whether each is a reference row. */
    public record PlottedRows(double[] at, boolean[] reference) {}

    /**
     * The control chart of one correction.
     *
     * @param limit the calibrated limit, which meets the overall held-out rate by construction
     * @param logLikelihood the mean Gaussian log density of a held-out row
     * @param heldOut alarms among the reference rows that calibration judges: those near their training folds' rows
     * @param later alarms among all scored later rows; null if there are no later rows
     * @param laterExtrapolated how many of those lie where the reference data hold nothing
     * @param overTime by bucket
     * @param againstConfounder the reference rows by bin
     * @param points the squared distance of each of the {@link PlottedRows}
     */
    public record CorrectedChart(
            Correction correction,
            MeanSettings mean,
            CovarianceSettings covariance,
            double limit,
            double chiSquareLimit,
            double logLikelihood,
            SplitAlarms heldOut,
            SplitAlarms heldOutChiSquare,
            @Nullable SplitAlarms later,
            @Nullable SplitAlarms laterChiSquare,
            long laterExtrapolated,
            Distances overTime,
            Distances againstConfounder,
            double[] points) {}

    /** Alarms among all rows, among those below the split, and among those at or above it. */
    public record SplitAlarms(AlarmShare overall, AlarmShare below, AlarmShare above) {}

    /** The rate is NaN without rows. */
    public record AlarmShare(long rows, long alarms, double rate) {}

    /** The squared distances in each of several groups of rows, and their alarms against the calibrated limit. */
    public record Distances(long[] rows, long[] alarms, double[] min, double[] mean, double[] max) {}
}
