package org.isotherm.formats.read;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;

/** Gathers one pass's rows into blocks for the sink, and notices repeated times and suspect values on the way. */
final class Delivery implements RowSorter.Rows {
    private static final int MOST_ROWS = 1 << 14;
    private static final int MOST_VALUES = 1 << 20;

    /** The first block grows from here, so that a logger's few rows take little memory. */
    private static final int FIRST_ROWS = 16;

    private final RowSink sink;
    private final List<Channel> channels;
    private final boolean timed;
    private final int capacity;
    private final List<Suspects> suspects;
    private long[] times;
    private double[][] columns;
    private int size;
    private long rows;
    private long lastTime = Long.MIN_VALUE;
    private long repeats;
    private long firstRepeat;

    Delivery(RowSink sink, List<Channel> channels, boolean timed) {
        this.sink = sink;
        this.channels = channels;
        this.timed = timed;
        capacity = Math.max(1, Math.min(MOST_ROWS, MOST_VALUES / Math.max(1, channels.size())));
        suspects = Stream.generate(Suspects::new).limit(channels.size()).toList();
        times = new long[Math.min(FIRST_ROWS, capacity)];
        columns = new double[channels.size()][times.length];
    }

    @Override
    public void accept(long time, double[] values) {
        if (size == times.length) {
            resize(Math.min(capacity, 4 * size));
        }
        if (time == lastTime && timed && repeats++ == 0) {
            firstRepeat = time;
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
        for (int channel = 0; channel < columns.length; channel++) {
            suspects.get(channel).add(columns[channel]);
        }
        sink.accept(new RowBlock(size, timed ? times : null, columns));
        rows += size;
        size = 0;
    }

    void report(Findings findings) {
        if (repeats > 0) {
            findings.warn(
                    "repeated-time",
                    "The time of the row before is repeated in " + Words.count(repeats, "row") + ", first at "
                            + Micros.instant(firstRepeat)
                            + ". All rows were kept. If the times are local and follow daylight saving, set timeZone.");
        }
        for (int channel = 0; channel < channels.size(); channel++) {
            suspects.get(channel).report(channels.get(channel).name(), findings);
        }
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
