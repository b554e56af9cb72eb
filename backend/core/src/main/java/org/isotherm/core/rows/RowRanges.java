package org.isotherm.core.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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
        return without(List.of(new Range(from, to)));
    }

    /** These rows without those of some ranges, which may overlap and come in any order. */
    public RowRanges without(List<Range> others) {
        List<Range> cuts = others.stream()
                .filter(cut -> cut.to() > cut.from())
                .sorted(Comparator.comparingLong(Range::from))
                .toList();
        List<Range> kept = new ArrayList<>();
        int next = 0;
        long cutUntil = 0;
        for (Range range : ranges) {
            for (; next < cuts.size() && cuts.get(next).from() < range.to(); next++) {
                kept.add(new Range(
                        Math.max(range.from(), cutUntil), cuts.get(next).from()));
                cutUntil = Math.max(cutUntil, cuts.get(next).to());
            }
            kept.add(new Range(Math.max(range.from(), cutUntil), range.to()));
        }
        return new RowRanges(kept);
    }

    /** Those of these rows that lie from {@code from} up to {@code to}. */
    public RowRanges within(long from, long to) {
        int found = Collections.binarySearch(ranges, new Range(from, from), Comparator.comparingLong(Range::to));
        return new RowRanges(ranges.subList(found >= 0 ? found : -found - 1, ranges.size()).stream()
                .takeWhile(range -> range.from() < to)
                .map(range -> new Range(Math.max(range.from(), from), Math.min(range.to(), to)))
                .toList());
    }

    /** The places of some of these rows among them all, counted from 0. */
    public RowRanges positionsOf(RowRanges some) {
        List<Range> positions = new ArrayList<>();
        long before = 0;
        for (Range range : ranges) {
            long shift = before - range.from();
            some.within(range.from(), range.to())
                    .ranges
                    .forEach(part -> positions.add(new Range(part.from() + shift, part.to() + shift)));
            before += range.to() - range.from();
        }
        return new RowRanges(positions);
    }

    /** The rows at some places among these, which undoes {@link #positionsOf}. */
    public RowRanges at(RowRanges positions) {
        List<Range> rows = new ArrayList<>();
        long before = 0;
        for (Range range : ranges) {
            long shift = range.from() - before;
            positions
                    .within(before, range.to() - shift)
                    .ranges
                    .forEach(part -> rows.add(new Range(part.from() + shift, part.to() + shift)));
            before = range.to() - shift;
        }
        return new RowRanges(rows);
    }

    /** The number of rows chosen. */
    public long count() {
        return ranges.stream().mapToLong(range -> range.to() - range.from()).sum();
    }

    /** Includes {@code from} and excludes {@code to}. */
    public record Range(long from, long to) implements Serializable {}
}
