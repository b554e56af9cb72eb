package org.isotherm.server.series;

import java.util.UUID;

/**
 * Where a chunk lies in its series.
 *
 * @param digest its share of the series' checksum
 */
record Chunk(UUID id, long firstRow, int rows, long firstKey, long lastKey, int width, long digest)
        implements Summarised {
    /** Keeps a column under 512 KiB, from where the G1 collector gives each array a heap region of its own. */
    private static final int MOST_ROWS = 60_000;

    private static final int MOST_VALUES = 1_200_000;
    private static final int FEWEST_ROWS = 256;

    /** The rows of a full chunk: fewer in a wide table, so that a whole chunk always fits in about 10 MB. */
    static int capacity(int columns) {
        return Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, MOST_VALUES / (columns + 1)));
    }

    @Override
    public long endRow() {
        return firstRow + rows;
    }

    @Override
    public int shift() {
        return Detail.COARSE.shift(this);
    }

    Chunk movedBy(long shift) {
        return new Chunk(id, firstRow + shift, rows, firstKey, lastKey, width, digest);
    }
}
