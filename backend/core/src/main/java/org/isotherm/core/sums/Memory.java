package org.isotherm.core.sums;

import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.rows.UnusableInputException;

/** What node sums may take of the heap. Smoothing them takes about as much again, twice over. */
public final class Memory {
    private static final int MEGABYTE = 1 << 20;

    private Memory() {}

    /** The bytes of one node's sums. */
    public static long nodeBytes(int confounders, int outputs) {
        int size = confounders + outputs;
        return Double.BYTES * (Triangle.size(size + 1) + size + 2L * confounders) + 160;
    }

    /** Refuses sums of this size if the heap is too small for them. */
    public static void require(long bytes, String remedy) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap / 4) {
            throw new UnusableInputException("This fit needs at least " + 4 * bytes / MEGABYTE
                    + " MB of memory, and the heap has " + heap / MEGABYTE + " MB. " + remedy + ", or raise -Xmx.");
        }
    }
}
