package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.rows.RowBlock;

/** Gathers blocks of any size into blocks the size of a chunk. It copies, so the given arrays may be used again. */
public final class RowBuffer {
    private final int capacity;
    private final boolean timed;
    private final Consumer<RowBlock> sink;
    private final List<double[]> columns = new ArrayList<>();
    private long[] times = new long[0];
    private int room;
    private int rows;
    private boolean filledOnce;

    public RowBuffer(int width, boolean timed, Consumer<RowBlock> sink) {
        this.capacity = Chunk.capacity(width);
        this.timed = timed;
        this.sink = sink;
        for (int column = 0; column < width; column++) {
            columns.add(new double[0]);
        }
    }

    public void add(RowBlock block) {
        long[] blockTimes = block.times();
        if (block.columns().length != columns.size() || (timed && blockTimes == null)) {
            throw new IllegalArgumentException(
                    "A block must have " + columns.size() + " columns" + (timed ? " and times." : "."));
        }
        for (int from = 0; from < block.rows(); ) {
            int length = Math.min(block.rows() - from, capacity - rows);
            if (rows + length > room) {
                resize(filledOnce ? capacity : Math.min(capacity, Math.max(rows + length, 2 * room)));
            }
            if (timed && blockTimes != null) {
                System.arraycopy(blockTimes, from, times, rows, length);
            }
            for (int column = 0; column < columns.size(); column++) {
                System.arraycopy(block.columns()[column], from, columns.get(column), rows, length);
            }
            rows += length;
            from += length;
            if (rows == capacity) {
                filledOnce = true;
                flush();
            }
        }
    }

    /** Passes on what has been gathered, if anything. */
    public void flush() {
        if (rows > 0) {
            resize(rows);
            RowBlock block = new RowBlock(rows, timed ? times : null, columns.toArray(double[][]::new));
            rows = 0;
            resize(0);
            sink.accept(block);
        }
    }

    private void resize(int length) {
        if (length != room) {
            room = length;
            times = timed ? Arrays.copyOf(times, length) : times;
            columns.replaceAll(column -> Arrays.copyOf(column, length));
        }
    }
}
