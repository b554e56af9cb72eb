package org.isotherm.core.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows, held as columns of equal length. The arrays are shared, not copied, so nobody may change them.
 *
 * @param rows the length of every array
 * @param times microseconds since 1970 in UTC, or null in a table without times
 * @param columns one array for each channel; NaN marks a missing value, and no value is infinite
 */
public record RowBlock(int rows, long @Nullable [] times, double[][] columns) {
    // Written out, since javac 17 drops the type annotations of a compact constructor.
    public RowBlock(int rows, long @Nullable [] times, double[][] columns) {
        this.rows = rows;
        this.times = times;
        this.columns = columns;
        if (times != null && times.length != rows) {
            throw new IllegalArgumentException("A block of " + rows + " rows has " + times.length + " times.");
        }
        for (double[] column : columns) {
            if (column.length != rows) {
                throw new IllegalArgumentException(
                        "A block of " + rows + " rows has a column of " + column.length + ".");
            }
        }
    }

    /** The rows from one index up to, but not including, another. */
    public RowBlock slice(int from, int to) {
        if (from == 0 && to == rows) {
            return this;
        }
        return new RowBlock(
                to - from,
                times == null ? null : Arrays.copyOfRange(times, from, to),
                Arrays.stream(columns)
                        .map(column -> Arrays.copyOfRange(column, from, to))
                        .toArray(double[][]::new));
    }
}
