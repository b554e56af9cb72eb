package org.isotherm.server.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.LongStream;
import org.isotherm.core.rows.RowBlock;

/** Rows in ascending order of their keys, which are times, or row numbers in a series without times. */
record Rows(long[] keys, double[][] columns) {

    /** Gives a block without times the row numbers from {@code firstRow} on. */
    static Rows of(RowBlock block, long firstRow) {
        long[] times = block.times();
        if (times == null) {
            return new Rows(LongStream.range(firstRow, firstRow + block.rows()).toArray(), block.columns());
        }
        for (int row = 1; row < times.length; row++) {
            if (times[row] < times[row - 1]) {
                throw new IllegalArgumentException("Rows must be in time order, but row " + row + " is not.");
            }
        }
        return new Rows(times, block.columns());
    }

    static Rows concat(List<Rows> parts, int width) {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        int size = parts.stream().mapToInt(Rows::size).sum();
        Rows all = new Rows(new long[size], new double[width][size]);
        int filled = 0;
        for (Rows part : parts) {
            part.copy(0, part.size(), all, filled);
            filled += part.size();
        }
        return all;
    }

    static double[] missing(int rows) {
        double[] column = new double[rows];
        Arrays.fill(column, Double.NaN);
        return column;
    }

    int size() {
        return keys.length;
    }

    Rows slice(int from, int to) {
        if (from == 0 && to == size()) {
            return this;
        }
        Rows part = new Rows(new long[to - from], new double[columns.length][to - from]);
        copy(from, to, part, 0);
        return part;
    }

    void copy(int from, int to, Rows target, int at) {
        System.arraycopy(keys, from, target.keys, at, to - from);
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(columns[column], from, target.columns[column], at, to - from);
        }
    }

    /** Whether a row has no value. */
    boolean isEmpty(int row) {
        return Arrays.stream(columns).allMatch(column -> Double.isNaN(column[row]));
    }

    Rows without(BitSet gone) {
        int left = size() - gone.cardinality();
        Rows rest = new Rows(new long[left], new double[columns.length][left]);
        for (int from = gone.nextClearBit(0), at = 0; from < size(); ) {
            int next = gone.nextSetBit(from);
            int to = next < 0 ? size() : next;
            copy(from, to, rest, at);
            at += to - from;
            from = gone.nextClearBit(to);
        }
        return rest;
    }

    /** The index of the first row whose key is at least this one, or the size. */
    int firstAtOrAfter(long key) {
        return Search.first(size(), row -> keys[row] >= key);
    }

    RowBlock toBlock(boolean withTimes) {
        return new RowBlock(size(), withTimes ? keys : null, columns);
    }
}
