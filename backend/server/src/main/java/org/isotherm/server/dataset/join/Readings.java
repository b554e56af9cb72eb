package org.isotherm.server.dataset.join;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource.Extent;
import org.isotherm.server.series.Snapshot;

/** Goes forward through the values of one channel, a chunk at a time, passing over rows that have none. */
final class Readings {
    private final Iterator<RowBlock> blocks;
    private final long offset;
    private final Runnable beforeChunk;
    private long[] times = {};
    private double[] values = {};
    private int row = -1;

    /** Starts at the first value at or after {@code from}. All times are by the corrected clock. */
    Readings(JoinPart part, String channel, long from, Runnable beforeChunk) {
        Snapshot rows = part.rows();
        this.offset = part.offset();
        this.blocks = rows.stream(rows.firstRowAtOrAfter(from - offset), rows.rows(), List.of(channel))
                .iterator();
        this.beforeChunk = beforeChunk;
        advance();
    }

    /**
     * The median time from one of a channel's values to the next, in the largest chunk, or 0 if it has no two rows at
     * different times. It is judged by channel, since those of a long table may each have a rate of their own.
     */
    static long usualStep(JoinPart part, String channel) {
        List<Extent> chunks = part.rows().blocks();
        int largest = IntStream.range(0, chunks.size())
                .boxed()
                .max(Comparator.comparingInt(index -> chunks.get(index).rows()))
                .orElseThrow();
        RowBlock block = part.rows().read(largest, List.of(channel), true);
        long[] all = Objects.requireNonNull(block.times());
        long ofChannel = medianStep(IntStream.range(0, all.length)
                .filter(index -> !Double.isNaN(block.columns()[0][index]))
                .mapToLong(index -> all[index])
                .toArray());
        return ofChannel > 0 ? ofChannel : medianStep(all);
    }

    boolean present() {
        return row < values.length;
    }

    long time() {
        return times[row] + offset;
    }

    double value() {
        return values[row];
    }

    void advance() {
        do {
            if (++row == values.length && blocks.hasNext()) {
                beforeChunk.run();
                RowBlock block = blocks.next();
                times = Objects.requireNonNull(block.times());
                values = block.columns()[0];
                row = 0;
            }
        } while (present() && Double.isNaN(value()));
    }

    private static long medianStep(long[] times) {
        long[] steps = IntStream.range(1, times.length)
                .mapToLong(index -> times[index] - times[index - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
    }
}
