package org.isotherm.core.surface;

/**
 * How finely a kernel is resolved. The fine numbers are part of the model file's format: to change them changes the
 * scores of stored models.
 */
public enum Resolution {
    /** For models: within 1e-4 of direct summation with one confounder, and within 5e-3 with several. */
    FINE,
    /** For the many fits of tuning and calibration, whose error need only be small beside the kernel's own bias. */
    ROUGH;

    /** With one confounder, the points per bandwidth at which a model's mean is smoothed. */
    static final int MEAN_SMOOTHED = 64;

    /** The nodes per bandwidth of the table that is filled from those. */
    static final int MEAN_TABLE = 512;

    /** Nodes of sums per bandwidth. */
    public int sums(int confounders) {
        return this == FINE ? pick(confounders, 40, 6, 3) : pick(confounders, 4, 2, 2);
    }

    /** Nodes of a {@link LatticeTable} per bandwidth. */
    int table(int confounders) {
        return this == FINE ? pick(confounders, 128, 5, 3) : pick(confounders, 8, 3, 2);
    }

    /** Nodes per bandwidth at which the effective days are tabulated, at either resolution. */
    static int days(int confounders) {
        return pick(confounders, 4, 3, 2);
    }

    /** The bandwidths beyond which weights count as zero. */
    int reach(int confounders) {
        return this == FINE ? pick(confounders, 8, 6, 6) : pick(confounders, 6, 5, 5);
    }

    /** Whether tables interpolate by cubics, which lets them be coarse where nodes are dear. */
    boolean cubic(int confounders) {
        return this == FINE && confounders > 1;
    }

    private static int pick(int confounders, int one, int two, int three) {
        return confounders == 1 ? one : confounders == 2 ? two : three;
    }
}
