package org.isotherm.core.rows;

import java.util.List;

/**
 * A table that does not change, read a block at a time. Rows are in time order and count from 0; a time may repeat.
 * Blocks may be read in any order, more than once, and from several threads.
 */
public interface RowSource {
    /** The names of the channels that can be read. */
    List<String> channels();

    /** Whether the rows have times. */
    boolean timed();

    /** Where each block lies, in row order and without holes. */
    List<Extent> blocks();

    /**
     * Reads one block.
     *
     * @param block its index in {@link #blocks()}
     * @param channels the columns wanted, in this order
     * @param withTimes false lets the source leave the times out, which saves reading them
     */
    RowBlock read(int block, List<String> channels, boolean withTimes);

    /** The number of rows in all blocks. */
    default long rows() {
        List<Extent> blocks = blocks();
        return blocks.isEmpty() ? 0 : blocks.get(blocks.size() - 1).endRow();
    }

    /** A block's place in the table. Both times are those of rows in it, in microseconds, or 0 without times. */
    record Extent(long firstRow, int rows, long firstTime, long lastTime) {
        /** The number of the row that follows the block. */
        public long endRow() {
            return firstRow + rows;
        }
    }
}
