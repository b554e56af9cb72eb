package org.isotherm.core.reference;

import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.jspecify.annotations.Nullable;

/** Executes a fit's passes over one table. It is all that a fit knows of where the rows are. */
public interface PassRunner {
    /** Whether the rows have times. */
    boolean timed();

    /** Executes a pass over all of the rows. */
    <R> Result<R> run(ReferenceRows rows, Pass<R> pass, Progress progress, String stage);

    /** Hands over a {@link ReferenceRows#sample}, which is bounded, in order and on the calling thread. */
    void collect(ReferenceRows sample, Progress progress, String stage, Consumer<RowBatch> action);

    /** A few rows as they are stored, in order and with their times, read on the calling thread. */
    List<RowBlock> read(RowRanges rows, List<String> channels);

    /** The same for each of some stretches, which ascend and do not overlap. A runner may read them side by side. */
    default List<List<RowBlock>> readEach(List<RowRanges> stretches, List<String> channels) {
        return stretches.stream().map(stretch -> read(stretch, channels)).toList();
    }

    /** The time of one row of the table, or null if it has no times. */
    @Nullable
    Instant timeOf(long row);

    /** What a pass gave, and the count of the rows that it read. */
    record Result<R>(R value, Tally tally) implements Serializable {}
}
