package org.isotherm.core.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** A choice of rows by number, such as a reference period less its exclusions. Ranges ascend and do not overlap. */
public record RowRanges(List<Range> ranges) implements Serializable {
    public RowRanges {
        ranges = ranges.stream().filter(range -> range.to() > range.from()).toList();
        long end = 0;
        for (Range range : ranges) {
            if (range.from() < end) {
                throw new IllegalArgumentException("Row ranges must ascend from 0 without overlap: " + ranges);
            }
            end = range.to();
        }
    }

    /** The rows from {@code from} up to, but not including, {@code to}. */
    public static RowRanges of(long from, long to) {
        return new RowRanges(List.of(new Range(from, to)));
    }

    /** Every row of a source. */
    public static RowRanges all(RowSource source) {
        return of(0, source.rows());
    }

    /** These rows without those from {@code from} up to {@code to}. */
    public RowRanges without(long from, long to) {
        if (to <= from) {
            return this;
        }
        List<Range> kept = new ArrayList<>();
        for (Range range : ranges) {
            kept.add(new Range(range.from(), Math.min(range.to(), from)));
            kept.add(new Range(Math.max(range.from(), to), range.to()));
        }
        return new RowRanges(kept);
    }

    /** Those of these rows that lie from {@code from} up to {@code to}. */
    public RowRanges within(long from, long to) {
        return new RowRanges(ranges.stream()
                .map(range -> new Range(Math.max(range.from(), from), Math.min(range.to(), to)))
                .toList());
    }

    /** The number of rows chosen. */
    public long count() {
        return ranges.stream().mapToLong(range -> range.to() - range.from()).sum();
    }

    /** Includes {@code from} and excludes {@code to}. */
    public record Range(long from, long to) implements Serializable {}
}
