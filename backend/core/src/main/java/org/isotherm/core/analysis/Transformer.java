package org.isotherm.core.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.components.RowTransform;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/**
 * Turns rows into scores, normalised outputs or reconstructions. A row that the model cannot score has no values, and a
 * missing output stays missing. It belongs to one thread.
 */
public final class Transformer {
    private static final int ROWS_BETWEEN_REPORTS = 256;

    private final Model model;
    private final RowTransform transform;

    private Transformer(Model model, Transform transform) {
        this.model = model;
        this.transform = new RowTransform(model, transform);
    }

    /** Refuses options that do not fit the model or each other. */
    public static Transformer of(Model model, Transform transform) {
        return new Transformer(model, transform);
    }

    /** Whether the values have the outputs' names and units. */
    public boolean keepsUnits() {
        return !transform.givesScores();
    }

    /** The names of the values. */
    public List<String> columns() {
        return transform.givesScores()
                ? IntStream.rangeClosed(1, model.outputs().size())
                        .mapToObj(k -> "PC" + k)
                        .toList()
                : model.outputs();
    }

    /**
     * Transforms one row whose confounders, after any lag, are {@code at}. A model's covariates, season and trend are
     * taken to be at their reference average; a row that was scored brings its own to the other methods.
     */
    public double[] apply(double[] at, double[] outputs) {
        return transform.apply(at, outputs);
    }

    /** Transforms the chosen rows of a table, in order. */
    public void apply(RowSource source, RowRanges rows, Progress progress, Sink sink) {
        double total = rows.count();
        long[] done = {0};
        Scoring.score(model, source, rows, false, Progress.NONE, (firstRow, block, scored) -> {
            Progress part = progress.part(done[0] / total, (done[0] + block.rows()) / total);
            sink.accept(firstRow, block, apply(block, scored, part));
            done[0] += block.rows();
        });
    }

    /** Transforms a block with the columns {@link Model#channels()}, at the points where it was scored. */
    public RowBlock apply(RowBlock block, BlockScores scored, Progress progress) {
        int outputs = model.outputs().size();
        double[][] columns = new double[outputs][block.rows()];
        for (int row = 0; row < block.rows(); row++) {
            if (row % ROWS_BETWEEN_REPORTS == 0) {
                progress.report((double) row / block.rows(), "Transforming rows");
            }
            double[] values = transform.apply(block, scored, row);
            for (int j = 0; j < outputs; j++) {
                columns[j][row] = values[j];
            }
        }
        return new RowBlock(block.rows(), block.times(), columns);
    }

    /** Takes consecutive rows, on the calling thread. */
    @FunctionalInterface
    public interface Sink {
        /** {@code original} has the columns {@link Model#channels()}, and {@code values} has {@link #columns()}. */
        void accept(long firstRow, RowBlock original, RowBlock values);
    }
}
