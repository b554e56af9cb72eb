package org.isotherm.core.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table held in memory. */
public final class ArrayRowSource implements RowSource {
    private static final int BLOCK_ROWS = 16_384;

    private final List<String> channels;
    private final long @Nullable [] times;
    private final double[][] columns;
    private final List<Extent> blocks;

    private ArrayRowSource(List<String> channels, long @Nullable [] times, double[][] columns, int blockRows) {
        if (channels.isEmpty() || channels.size() != columns.length || blockRows < 1) {
            throw new IllegalArgumentException("A table needs one column for each channel, and blocks with rows.");
        }
        int rows = new RowBlock(columns[0].length, times, columns).rows();
        for (int i = 1; times != null && i < rows; i++) {
            if (times[i] < times[i - 1]) {
                throw new UnusableInputException("Rows must be in time order, and row " + i + " is not.");
            }
        }
        this.channels = List.copyOf(channels);
        this.times = times;
        this.columns = columns;
        List<Extent> extents = new ArrayList<>();
        for (int first = 0; first < rows; ) {
            int count = Math.min(blockRows, rows - first);
            extents.add(new Extent(
                    first, count, times == null ? 0 : times[first], times == null ? 0 : times[first + count - 1]));
            first += count;
        }
        this.blocks = List.copyOf(extents);
    }

    /**
     * Wraps the arrays without copying them.
     *
     * @param times ascending microseconds since 1970, or null
     * @param columns one array for each channel, with NaN for a missing value
     */
    public static ArrayRowSource of(List<String> channels, long @Nullable [] times, double[]... columns) {
        return new ArrayRowSource(channels, times, columns, BLOCK_ROWS);
    }

    /** The same table cut into blocks of another length. */
    public ArrayRowSource inBlocksOf(int rows) {
        return new ArrayRowSource(channels, times, columns, rows);
    }

    @Override
    public List<String> channels() {
        return channels;
    }

    @Override
    public boolean timed() {
        return times != null;
    }

    @Override
    public List<Extent> blocks() {
        return blocks;
    }

    @Override
    public RowBlock read(int block, List<String> wanted, boolean withTimes) {
        int from = (int) blocks.get(block).firstRow();
        int to = (int) blocks.get(block).endRow();
        double[][] parts = new double[wanted.size()][];
        for (int c = 0; c < parts.length; c++) {
            int index = channels.indexOf(wanted.get(c));
            if (index < 0) {
                throw new UnusableInputException("The data have no channel '" + wanted.get(c) + "'.");
            }
            parts[c] = Arrays.copyOfRange(columns[index], from, to);
        }
        return new RowBlock(to - from, withTimes && times != null ? Arrays.copyOfRange(times, from, to) : null, parts);
    }
}
