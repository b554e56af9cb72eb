package org.isotherm.server.memory;

import org.isotherm.core.rows.RowSource;

/** Estimates, in bytes, of what common kinds of work keep on the heap at their peak. */
public final class Footprint {

    public static final long MEGABYTE = 1 << 20;

    /** The values of a full chunk of a series. */
    private static final long CHUNK_VALUES = 1_200_000;

    /** A chunk is there as stored, as decoded, and cut to a range. */
    private static final int READING_COPIES = 3;

    /** Beside those: the rows that are gathered, and those on their way to the database. */
    private static final int WRITING_COPIES = 4;

    /** A pass reads up to four chunks ahead, on other threads. */
    private static final int PASS_COPIES = 8;

    private Footprint() {}

    /** So many numbers as objects, in lists or maps. */
    public static long objects(long values) {
        return 64 * values;
    }

    /** Reading so many rows of so many channels, a chunk at a time. */
    public static long reading(long rows, int channels) {
        return (long) READING_COPIES * Double.BYTES * Math.min(CHUNK_VALUES, rows * (channels + 1L));
    }

    /** The same for any rows of a table. */
    public static long reading(RowSource rows, int channels) {
        return (long) READING_COPIES * Double.BYTES * chunkValues(rows, channels);
    }

    /** The passes of a fit or an analysis over so many channels, without its sums. */
    public static long passes(RowSource rows, int channels) {
        return (long) PASS_COPIES * Double.BYTES * chunkValues(rows, channels);
    }

    /** Storing so many rows of so many columns. */
    public static long writing(long rows, int columns) {
        return (long) WRITING_COPIES * Double.BYTES * Math.min(CHUNK_VALUES, rows * (columns + 1L));
    }

    /** Reading so many rows and storing them anew. */
    public static long rewriting(long rows, int columns) {
        return reading(rows, columns) + writing(rows, columns);
    }

    private static long chunkValues(RowSource rows, int channels) {
        return (channels + 1L)
                * rows.blocks().stream().mapToInt(RowSource.Extent::rows).max().orElse(0);
    }
}
