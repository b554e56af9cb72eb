package org.isotherm.core.screening;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.isotherm.core.reference.RowBatch;

/**
 * Consecutive usable rows of one output.
 *
 * @param position the first one's place among the usable rows
 * @param firstRow its number in the table
 * @param endRow the number that follows the last one's
 * @param time the first one's, in microseconds
 * @param value the one that a stuck output repeats, or the least size of some outliers
 */
record RowRun(long position, long count, long firstRow, long endRow, long time, double value) implements Serializable {
    /** The rows {@code from} up to {@code to} of a batch that follows {@code position} usable rows. */
    static RowRun of(RowBatch batch, long position, int from, int to, double value) {
        return new RowRun(position + from, to - from, batch.row(from), batch.row(to - 1) + 1, batch.time(from), value);
    }

    long endPosition() {
        return position + count;
    }

    /** This run and the one that follows it at once. */
    RowRun joined(RowRun next) {
        return new RowRun(position, count + next.count, firstRow, next.endRow, time, Math.min(value, next.value));
    }

    /** Keeps the {@code most} runs of greatest weight, in their order, once there are twice as many. */
    static void bound(List<RowRun> runs, int most, ToDoubleFunction<RowRun> weight) {
        if (runs.size() >= 2 * most) {
            runs.sort(Comparator.comparingDouble(weight).reversed());
            runs.subList(most, runs.size()).clear();
            runs.sort(Comparator.comparingLong(RowRun::position));
        }
    }
}
