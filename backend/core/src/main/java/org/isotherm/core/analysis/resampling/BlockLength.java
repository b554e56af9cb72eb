package org.isotherm.core.analysis.resampling;

import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.isotherm.core.reference.Slices;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/** The length of the blocks that are resampled, in microseconds or in rows. */
record BlockLength(long length, boolean timed) {
    private static final int WANTED_BLOCKS = 30;
    /** Parts of a day share its weather, so whole days are kept as long as there are this many. */
    private static final int WANTED_DAYS = 15;

    private static final int BLOCKS_WITHOUT_TIMES = 40;

    /** The given or default length, doubled until there are at most {@code most} blocks. */
    static BlockLength choose(RowSource source, RowRanges rows, ResamplingPlan plan, int most, Progress progress) {
        if (plan.blockRows() != null || !source.timed()) {
            long length = Objects.requireNonNullElse(
                    plan.blockRows(), (rows.count() + BLOCKS_WITHOUT_TIMES - 1) / BLOCKS_WITHOUT_TIMES);
            while (rows.count() / length > most) {
                length *= 2;
            }
            return new BlockLength(length, false);
        }
        long start = plan.block() == null ? 7 * Micros.DAY : Micros.of(plan.block());
        long[] lengths = LongStream.concat(
                        plan.block() == null ? shorterThanAWeek() : LongStream.empty(),
                        LongStream.iterate(start, length -> length < Long.MAX_VALUE / 4, length -> 2 * length))
                .sorted()
                .toArray();
        long[] counts = count(source, rows, lengths, progress);
        int chosen = 0;
        for (int i = 0; i < lengths.length && lengths[i] <= start; i++) {
            if (counts[i] >= (lengths[i] == Micros.DAY ? WANTED_DAYS : WANTED_BLOCKS)) {
                chosen = i;
            }
        }
        while (counts[chosen] > most && chosen < lengths.length - 1) {
            chosen++;
        }
        return new BlockLength(lengths[chosen], true);
    }

    BlockLength doubled() {
        return new BlockLength(2 * length, timed);
    }

    /** Rows of one block share this number. Blocks of whole days begin at midnight UTC. */
    long blockOf(long timeOrPosition) {
        return Math.floorDiv(timeOrPosition, length);
    }

    /** How much of its block has passed at a row, from 0 to 1. */
    double phaseOf(long timeOrPosition) {
        return (double) Math.floorMod(timeOrPosition, length) / length;
    }

    private static LongStream shorterThanAWeek() {
        return LongStream.concat(
                LongStream.rangeClosed(1, 6).map(days -> days * Micros.DAY),
                LongStream.iterate(Micros.DAY / 2, length -> length > 1000, length -> length / 2));
    }

    /** The number of blocks with rows, for each length. The period alone would not show gaps and exclusions. */
    private static long[] count(RowSource source, RowRanges rows, long[] lengths, Progress progress) {
        long[] counts = new long[lengths.length];
        long[] ends = LongStream.of(lengths).map(length -> Long.MIN_VALUE).toArray();
        Slices.forEach(
                source, rows, new Slices.Request(List.of(), 0, true, 0), progress, "Choosing the blocks", slice -> {
                    long[] times = Objects.requireNonNull(slice.block().times());
                    for (int i = 0; i < lengths.length; i++) {
                        for (int row = slice.from(); row < slice.to() && times[slice.to() - 1] >= ends[i]; row++) {
                            if (times[row] >= ends[i]) {
                                counts[i]++;
                                ends[i] = (Math.floorDiv(times[row], lengths[i]) + 1) * lengths[i];
                            }
                        }
                    }
                });
        return counts;
    }
}
