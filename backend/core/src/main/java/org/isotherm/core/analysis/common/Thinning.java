package org.isotherm.core.analysis.common;

/**
 * Keeps one row of each stretch of {@code stride} rows. Its place in the stretch is scrambled, since a fixed place could
 * fall on the same hour of every day.
 */
public record Thinning(long stride) {
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    public static Thinning of(long rows, long most) {
        return new Thinning(Math.max(1, (rows + most - 1) / most));
    }

    /** How many rows an analysis can afford if it decomposes a covariance matrix for each. */
    public static int decompositions(int outputs) {
        return (int) Math.max(10_000, Math.min(200_000, 2e8 / Math.pow(outputs, 3)));
    }

    public boolean keeps(long row) {
        return row % stride == ((row / stride * GOLDEN_RATIO) >>> 1) % stride;
    }
}
