package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Consecutive reference rows, as columns that may be longer than {@link #size()}. Whoever hands a batch over refills it
 * afterwards, so copy what you want to keep.
 */
public final class RowBatch implements Serializable {
    private static final long serialVersionUID = 1L;

    final long[] rows;
    final long[] times;
    int size;

    private final double[][] confounders;
    private final double[][] outputs;

    public RowBatch(int confounders, int outputs, int capacity) {
        this(
                new long[capacity],
                new long[capacity],
                new double[confounders][capacity],
                new double[outputs][capacity],
                0);
    }

    private RowBatch(long[] rows, long[] times, double[][] confounders, double[][] outputs, int size) {
        this.rows = rows;
        this.times = times;
        this.confounders = confounders;
        this.outputs = outputs;
        this.size = size;
    }

    /** The same rows with other columns. Nothing is copied. */
    public RowBatch with(double[][] otherConfounders, double[][] otherOutputs) {
        return new RowBatch(rows, times, otherConfounders, otherOutputs, size);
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
        size++;
    }

    /** How many more rows fit. */
    public int room() {
        return rows.length - size;
    }
}
