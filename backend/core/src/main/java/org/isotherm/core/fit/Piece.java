package org.isotherm.core.fit;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.RowBatch;

/** Rows of a batch that one thread judges. The batch alone decides the cuts, so no sum depends on the threads. */
record Piece(int from, int to) {
    /** The values in a piece: few enough for its columns to stay in the cache, and for a cancellation to be heard. */
    private static final int VALUES = 10_000;

    /** The results of a batch's pieces, in their order. {@code checkpoint} may throw to stop the work. */
    static <T> List<T> map(RowBatch batch, Runnable checkpoint, Function<Piece, T> work) {
        List<Piece> pieces = of(batch, 0);
        return Parallel.map(pieces.size(), i -> {
            checkpoint.run();
            return work.apply(pieces.get(i));
        });
    }

    /** Works on the rows from {@code first} on. */
    static void forEach(RowBatch batch, int first, Runnable checkpoint, Consumer<Piece> work) {
        List<Piece> pieces = of(batch, first);
        Parallel.forEach(pieces.size(), i -> {
            checkpoint.run();
            work.accept(pieces.get(i));
        });
    }

    private static List<Piece> of(RowBatch batch, int first) {
        int each = Math.max(1, VALUES / (batch.outputs().length << (batch.confounders().length - 1)));
        return IntStream.iterate(first, from -> from < batch.size(), from -> from + each)
                .mapToObj(from -> new Piece(from, Math.min(batch.size(), from + each)))
                .toList();
    }

    int size() {
        return to - from;
    }
}
