package org.isotherm.server.memory;

/** How a budget of so many bytes is divided. */
record Shares(long total) {

    /** What an idle server keeps on the heap. */
    private static final long RESIDENT_BYTES = 80L << 20;

    /** The rest is for the collector, and for the errors of estimates. */
    private static final double USABLE = 0.85;

    static Shares ofHeap(long heap) {
        return new Shares(Math.max(heap / 4, (long) (USABLE * (double) (heap - RESIDENT_BYTES))));
    }

    /** Kept for small requests, whatever else runs. */
    long reserve() {
        return total / 8;
    }

    /** Up to here a request is small. */
    long small() {
        return reserve() / 4;
    }

    /** The most that one request or job can have. */
    long largest() {
        return total - reserve();
    }

    /** The most for several requests of one caller, for several jobs, or for models that nobody uses. */
    long half() {
        return total / 2;
    }
}
