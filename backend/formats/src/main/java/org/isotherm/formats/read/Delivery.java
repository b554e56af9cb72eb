package org.isotherm.formats.read;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.doubt.Doubts;
import org.isotherm.formats.finding.Findings;

/** Gathers one pass's rows into blocks for the sink, and has them checked on the way. */
final class Delivery implements RowSorter.Rows {
    private static final int MOST_ROWS = 1 << 14;
    private static final int MOST_VALUES = 1 << 20;

    /** The first block grows from here, so that a logger's few rows take little memory. */
    private static final int FIRST_ROWS = 16;

    private final RowSink sink;
    private final List<Channel> channels;
    private final boolean timed;
    private final int capacity;
    private final Doubts doubts;
    private long[] times;
    private double[][] columns;
    private int size;
    private long rows;
    private long lastTime = Long.MIN_VALUE;

    Delivery(RowSink sink, List<Channel> channels, boolean timed, ReadOptions options) {
        this.sink = sink;
        this.channels = channels;
        this.timed = timed;
        capacity = Math.max(1, Math.min(MOST_ROWS, MOST_VALUES / Math.max(1, channels.size())));
        doubts = new Doubts(channels, options);
        times = new long[Math.min(FIRST_ROWS, capacity)];
        columns = new double[channels.size()][times.length];
    }

    @Override
    public void accept(long time, double[] values) {
        if (size == times.length) {
            resize(Math.min(capacity, 4 * size));
        }

        lastTime = time;
        times[size] = time;
        for (int channel = 0; channel < values.length; channel++) {
            columns[channel][size] = values[channel];
        }
        if (++size == capacity) {
            send();
            times = new long[capacity];
            columns = new double[channels.size()][capacity];
        }
    }

    /** Sends the last block. */
    void finish() {
        if (size > 0) {
            resize(size);
            send();
        }
    }

    private void resize(int length) {
        times = Arrays.copyOf(times, length);
        Arrays.setAll(columns, channel -> Arrays.copyOf(columns[channel], length));
    }

    private void send() {
        if (rows == 0) {
            sink.start(channels, timed);
        }
        RowBlock block = new RowBlock(size, timed ? times : null, columns);
        doubts.add(block);
        sink.accept(block);
        rows += size;
        size = 0;
    }

    void report(Findings findings) {
        doubts.report(findings);
    }

    long lastTime() {
        return lastTime;
    }

    long rows() {
        return rows + size;
    }

    List<Channel> channels() {
        return channels;
    }
}
