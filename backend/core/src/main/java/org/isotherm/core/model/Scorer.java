package org.isotherm.core.model;

import org.isotherm.core.rows.RowBlock;

/** Scores rows in time order. It carries the lag state, so it belongs to one thread; making one is cheap. */
public final class Scorer {
    Scorer() {}

    /** Scores a row without a time, in the order of {@link Model#channels()}; a lagged model refuses. */
    public Score score(double[] values) {
        throw new UnsupportedOperationException();
    }

    /** Scores a row at a time in microseconds since 1970. */
    public Score score(long time, double[] values) {
        throw new UnsupportedOperationException();
    }

    /** Scores a block whose columns are {@link Model#channels()}. The result is overwritten by the next call. */
    public BlockScores score(RowBlock block, boolean explained) {
        throw new UnsupportedOperationException();
    }

    /** The state after the rows scored so far. */
    public LagState state() {
        throw new UnsupportedOperationException();
    }
}
