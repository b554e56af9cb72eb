package org.isotherm.core.reference;

/** Consecutive reference rows. Whoever hands a batch over refills it afterwards, so copy what you want to keep. */
public final class RowBatch {
    private final int confounders;
    private final int outputs;
    private final long[] rows;
    private final long[] times;
    private final double[] values;
    private int size;

    public RowBatch(int confounders, int outputs, int capacity) {
        this.confounders = confounders;
        this.outputs = outputs;
        rows = new long[capacity];
        times = new long[capacity];
        values = new double[capacity * (confounders + outputs)];
    }

    public int size() {
        return size;
    }

    public int confounders() {
        return confounders;
    }

    public int outputs() {
        return outputs;
    }

    /** The row's number in the table. */
    public long row(int i) {
        return rows[i];
    }

    /** The row's time in microseconds, or 0 if times were not read. */
    public long time(int i) {
        return times[i];
    }

    /** The value after any lag. */
    public double confounder(int i, int c) {
        return values[offset(i) + c];
    }

    public double output(int i, int j) {
        return values[offset(i) + confounders + j];
    }

    /** Copies one row's confounders and outputs. */
    public void copy(int i, double[] z, double[] x) {
        System.arraycopy(values, offset(i), z, 0, confounders);
        System.arraycopy(values, offset(i) + confounders, x, 0, outputs);
    }

    /** All rows one after the other, each with its confounders and then its outputs. */
    public double[] values() {
        return values;
    }

    /** Where a row starts in {@link #values()}. */
    public int offset(int i) {
        return i * (confounders + outputs);
    }

    /** Adds a row whose values are already in place, or are written next; returns where they start. */
    public int add(long row, long time) {
        rows[size] = row;
        times[size] = time;
        return offset(size++);
    }

    public boolean full() {
        return size == rows.length;
    }

    public void clear() {
        size = 0;
    }
}
