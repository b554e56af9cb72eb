package org.isotherm.core.fit;

import java.util.List;
import java.util.function.Function;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.RowBatch;

/** Rows of a batch that one thread judges. The batch alone decides the cuts, so no sum depends on the threads. */
record Piece(int from, int to) {
    /** The values in a piece: few enough for its columns to stay in the cache, and for a cancellation to be heard. */
    private static final int VALUES = 10_000;

    /** The results of a batch's pieces, in their order. {@code checkpoint} may throw to stop the work. */
    static <T> List<T> map(RowBatch batch, Runnable checkpoint, Function<Piece, T> work) {
        int each = Math.max(1, VALUES / (batch.outputs().length << (batch.confounders().length - 1)));
        return Parallel.map((batch.size() + each - 1) / each, i -> {
            checkpoint.run();
            return work.apply(new Piece(i * each, Math.min(batch.size(), (i + 1) * each)));
        });
    }

    int size() {
        return to - from;
    }
}
