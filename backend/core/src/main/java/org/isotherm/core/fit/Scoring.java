package org.isotherm.core.fit;

import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/** Scores the chosen rows of a table, in order. A lag is warmed up on the rows before and between them. */
public final class Scoring {
    private Scoring() {}

    public static void score(
            Model model, RowSource source, RowRanges rows, boolean explained, Progress progress, Sink sink) {
        throw new UnsupportedOperationException();
    }

    /** Scores each reference row as if it had been left out. {@code rows} must be those that the model was fitted on. */
    public static void leaveOneOut(
            Model model, RowSource source, RowRanges rows, boolean explained, Progress progress, Sink sink) {
        throw new UnsupportedOperationException();
    }

    /** Takes the scores of consecutive rows, on the calling thread. It must copy what it wants to keep of them. */
    @FunctionalInterface
    public interface Sink {
        /** {@code block} has the columns {@link Model#channels()}, and times if the table has them. */
        void accept(long firstRow, RowBlock block, BlockScores scores);
    }
}
