package org.isotherm.server.intake;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.memory.Footprint;

/**
 * Rows that have been read in full and found sound.
 *
 * @param timed whether every row has a time; if not, some blocks of a JSON body may still have times
 * @param blocks with a column for each channel; they can be gone through more than once, and may come from the disk
 */
public record RowBatch(
        List<Channel> channels, boolean timed, long rows, Iterable<RowBlock> blocks, List<ReadWarning> warnings) {

    /** The channels' names, in the order of the blocks' columns. */
    public List<String> names() {
        return channels.stream().map(Channel::name).toList();
    }

    /** The same rows in blocks of at most so many, for work that makes each row much wider. */
    public Iterable<RowBlock> blocksOf(int mostRows) {
        return () -> StreamSupport.stream(blocks.spliterator(), false)
                .flatMap(block -> IntStream.iterate(0, from -> from < block.rows(), from -> from + mostRows)
                        .mapToObj(from -> block.slice(from, Math.min(block.rows(), from + mostRows))))
                .iterator();
    }

    /** The same rows at other times. */
    RowBatch withTimes(LongUnaryOperator move) {
        Iterable<RowBlock> moved = () -> StreamSupport.stream(blocks.spliterator(), false)
                .map(block -> {
                    long[] times = block.times();
                    return times == null
                            ? block
                            : new RowBlock(
                                    block.rows(), Arrays.stream(times).map(move).toArray(), block.columns());
                })
                .iterator();
        return new RowBatch(channels, timed, rows, moved, warnings);
    }

    /** The memory that going through them takes. */
    public long bytesToRead() {
        return Footprint.reading(rows, channels.size());
    }
}
