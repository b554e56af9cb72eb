package org.isotherm.core.fit;

import java.util.Arrays;

/**
 * Non-negative values counted in bins a thousandth of their size wide, which gives quantiles in fixed memory. A value's
 * bin is the leading bits of its floating-point form.
 */
final class LogHistogram {
    private static final int SHIFT = 42;
    private static final long FIRST = Double.doubleToRawLongBits(0x1p-16) >>> SHIFT;
    private static final int BINS = 80 << (52 - SHIFT);

    private final int[] counts = new int[BINS];
    private long total;

    void add(double value) {
        counts[bin(value)]++;
        total++;
    }

    long total() {
        return total;
    }

    /**
     * The limit that one more value of the same kind exceeds with at most this probability; else the greatest value.
     */
    double limit(double rate) {
        long above = Math.max(0, (long) ((total + 1) * rate) - 1);
        int bin = BINS - 1;
        for (long seen = counts[bin]; seen <= above && bin > 0; seen += counts[bin]) {
            bin--;
        }
        return Double.longBitsToDouble(((FIRST + bin + 1) << SHIFT) - 1);
    }

    /** The same, but where the values are too few to reach the rate, at least a limit that theory gives. */
    double limit(double rate, double theoretical) {
        return (total + 1) * rate < 1 ? Math.max(limit(rate), theoretical) : limit(rate);
    }

    /** How many values exceed a {@link #limit}. */
    long above(double limit) {
        return Arrays.stream(counts, bin(limit) + 1, BINS).asLongStream().sum();
    }

    private static int bin(double value) {
        return (int) Math.max(0, Math.min(BINS - 1, (Double.doubleToRawLongBits(value) >>> SHIFT) - FIRST));
    }
}
