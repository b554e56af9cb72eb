package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive reference rows, as columns that may be longer than {@link #size()}. Whoever hands a batch over refills it
 * afterwards, so copy what you want to keep.
 */
public final class RowBatch implements Serializable {
    private static final long serialVersionUID = 1L;

    /** So many rows of the terms' columns stay in the cache while the outputs pass. */
    private static final int TILE_ROWS = 512;

    final long[] rows;
    final long[] times;
    int size;

    private final double[][] confounders;
    private final double[][] outputs;

    private final double[][] terms;

    public RowBatch(int confounders, int outputs, int terms, int capacity) {
        this(
                new long[capacity],
                new long[capacity],
                new double[confounders][capacity],
                new double[outputs][capacity],
                new double[terms][capacity],
                0);
    }

    private RowBatch(
            long[] rows, long[] times, double[][] confounders, double[][] outputs, double[][] terms, int size) {
        this.rows = rows;
        this.times = times;
        this.confounders = confounders;
        this.outputs = outputs;
        this.terms = terms;
        this.size = size;
    }

    /** The same rows with other columns. Nothing is copied. */
    public RowBatch with(double[][] otherConfounders, double[][] otherOutputs) {
        return new RowBatch(rows, times, otherConfounders, otherOutputs, terms, size);
    }

    /** The same rows with some terms taken out of a copy of their outputs; with null, these rows. */
    public RowBatch less(@Nullable Terms fitted) {
        if (fitted == null) {
            return this;
        }
        RowBatch copy = withCopiedOutputs();
        copy.subtract(fitted, 0, size);
        return copy;
    }

    public RowBatch withCopiedOutputs() {
        return with(
                confounders,
                Arrays.stream(outputs)
                        .map(column -> Arrays.copyOf(column, size))
                        .toArray(double[][]::new));
    }

    /** Takes some terms out of the outputs of the rows {@code from} up to {@code to}, in place. */
    public void subtract(Terms fitted, int from, int to) {
        Parallel.forEach((to - from + TILE_ROWS - 1) / TILE_ROWS, tile -> {
            int start = from + tile * TILE_ROWS;
            for (int j = 0; j < outputs.length; j++) {
                fitted.add(j, -1, terms, confounders, start, Math.min(to, start + TILE_ROWS), outputs[j]);
            }
        });
    }

    /** A copy of the rows whose indices pass a test. */
    public RowBatch filter(IntPredicate test) {
        RowBatch kept = new RowBatch(confounders.length, outputs.length, terms.length, size);
        IntStream.range(0, size).filter(test).forEach(i -> kept.add(this, i));
        return kept;
    }

    /** The columns of the terms' design; none without terms. */
    public double[][] terms() {
        return terms;
    }

    public int size() {
        return size;
    }

    /** A column for each confounder, after any lag. */
    public double[][] confounders() {
        return confounders;
    }

    /** A column for each output. */
    public double[][] outputs() {
        return outputs;
    }

    /** The confounders' columns, and then the outputs'. */
    public double[][] columns() {
        return Stream.of(confounders, outputs).flatMap(Arrays::stream).toArray(double[][]::new);
    }

    /** The row's number in the table. */
    public long row(int i) {
        return rows[i];
    }

    /** The row's time in microseconds, or 0 if times were not read. */
    public long time(int i) {
        return times[i];
    }

    /** Copies one row's confounders and outputs. */
    public void copy(int i, double[] z, double[] x) {
        for (int c = 0; c < confounders.length; c++) {
            z[c] = confounders[c][i];
        }
        for (int j = 0; j < outputs.length; j++) {
            x[j] = outputs[j][i];
        }
    }

    /** Adds row i of another batch, or a later row of this one. */
    public void add(RowBatch from, int i) {
        rows[size] = from.rows[i];
        times[size] = from.times[i];
        for (int c = 0; c < confounders.length; c++) {
            confounders[c][size] = from.confounders[c][i];
        }
        for (int j = 0; j < outputs.length; j++) {
            outputs[j][size] = from.outputs[j][i];
        }
        for (int k = 0; k < terms.length; k++) {
            terms[k][size] = from.terms[k][i];
        }
        size++;
    }

    /** How many more rows fit. */
    public int room() {
        return rows.length - size;
    }
}
