package org.isotherm.server.analysis;

import org.isotherm.core.rows.RowSource;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;

/** What analyses keep in memory beside the sums of their fits, which those reserve themselves. */
final class AnalysisMemory {

    /** The samples of any analysis, and the sums of blocks that bands and the covariance test resample. */
    private static final long MOST_TALLY_BYTES = 128 * Footprint.MEGABYTE;

    private static final long LEAST_TALLY_BYTES = 32 * Footprint.MEGABYTE;
    private static final long MOST_DECOMPOSITION_BYTES = 32 * Footprint.MEGABYTE;

    private AnalysisMemory() {}

    /** Scoring so many rows of a table. */
    static long toScore(StoredModel model, RowSource rows, long count) {
        return Footprint.passes(rows, model.model().channels().size())
                + model.model().growthBy(count);
    }

    /** The decompositions that a transform of so many rows remembers, and the rotations that the model keeps for them. */
    static long toTransform(StoredModel model, long rows) {
        long p = model.model().outputs().size();
        return Math.min(MOST_DECOMPOSITION_BYTES, rows * 4 * Double.BYTES * p * (p + 8))
                + model.model().growthBy(rows) / 2;
    }

    /** A job on these rows. Its tallies grow with the pairs of outputs, or of channels if it has no model. */
    static long ofJob(@Nullable StoredModel model, SelectedRows rows) {
        long count = rows.ranges().count();
        int channels =
                (model == null ? rows.snapshot().channels() : model.model().channels()).size();
        long tallies = Math.min(MOST_TALLY_BYTES, LEAST_TALLY_BYTES + Footprint.MEGABYTE / 4 * channels * channels);
        return tallies
                + Footprint.passes(rows.snapshot(), channels)
                + (model == null ? 0 : model.model().growthBy(count));
    }
}
