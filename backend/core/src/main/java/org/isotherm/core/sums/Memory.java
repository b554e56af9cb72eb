package org.isotherm.core.sums;

import java.util.function.LongConsumer;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.rows.UnusableInputException;

/** What the node sums of a fit may take: a share of the heap, or of a budget that other work has too. */
public final class Memory {

    private static final int MEGABYTE = 1 << 20;

    /** At its peak, tuning or smoothing holds about this many times the sums. */
    private static final int COPIES = 4;

    private static volatile long most = Runtime.getRuntime().maxMemory();
    private static volatile LongConsumer reserve = bytes -> {};

    private Memory() {}

    /**
     * Has all fits in this process keep to a budget.
     *
     * @param mostBytes what one fit can have
     * @param reserveBytes hears, on the thread of a fit, what that now needs in all; it may wait, or throw to stop the fit
     */
    public static void share(long mostBytes, LongConsumer reserveBytes) {
        most = mostBytes;
        reserve = reserveBytes;
    }

    /** The bytes of one node's sums. */
    public static long nodeBytes(int confounders, int outputs) {
        int size = confounders + outputs;
        return Double.BYTES * (Triangle.size(size + 1) + size + 2L * confounders) + 160;
    }

    /** Refuses, before any row is read, a fit whose sums will have at least this size, if that is too much. */
    public static void require(long bytes, String remedy) {
        if (COPIES * bytes > most) {
            throw new UnusableInputException("This fit needs at least " + (COPIES * bytes + MEGABYTE - 1) / MEGABYTE
                    + " MB of memory, and a fit can have " + most / MEGABYTE + " MB here. " + remedy
                    + ", or raise -Xmx.");
        }
    }

    /** Makes room for sums that have grown to this size. How far they would still grow is not known. */
    static void grow(long bytes) {
        if (COPIES * bytes > most) {
            throw new UnusableInputException("This fit has outgrown the " + most / MEGABYTE
                    + " MB of memory that a fit can have here. Use wider bandwidths, or fewer outputs or confounders,"
                    + " or raise -Xmx.");
        }
        reserve.accept(COPIES * bytes);
    }
}
