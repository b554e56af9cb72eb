package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/**
 * Fills missing outputs linearly in time (or in the row number, without times) between the nearest chosen rows that
 * have them. Before the first value and after the last, an output stays missing. A gap may be of any length: its ends
 * are looked up by reading that one channel.
 */
final class GapFiller {
    /** Stands for the last value before the first slice, until a gap needs it. */
    private static final Point UNREAD = new Point(-1, 0, Double.NaN);

    private final RowSource source;
    private final RowRanges rows;
    private final List<String> outputs;
    private final Point[] previous;
    private final Point[] following;
    private final Surroundings surroundings;

    /** One value of an output. */
    record Point(long row, long time, double value) implements Serializable {
        static final Point NONE = new Point(Long.MAX_VALUE, 0, Double.NaN);

        static Point of(RowBlock block, long blockStart, int column, int i) {
            return new Point(blockStart + i, GapFiller.time(block, blockStart + i, i), block.columns()[column][i]);
        }

        /** This one, unless it is {@link #NONE}. */
        Point or(Point other) {
            return Double.isNaN(value) ? other : this;
        }
    }

    GapFiller(RowSource source, RowRanges rows, List<String> outputs, Surroundings surroundings) {
        this.surroundings = surroundings;
        this.source = source;
        this.rows = rows;
        this.outputs = outputs;
        previous = new Point[outputs.size()];
        following = new Point[outputs.size()];
        Arrays.fill(previous, UNREAD);
        Arrays.fill(following, UNREAD);
    }

    /** The columns of the next chosen slice's block; one with gaps in the slice is a filled copy. */
    double[][] fill(Slices.Slice slice) {
        double[][] columns = slice.block().columns().clone();
        for (int j = 0; j < previous.length; j++) {
            double[] raw = columns[j];
            for (int i = slice.from(); i < slice.to(); i++) {
                if (!Double.isNaN(raw[i])) {
                    if (i + 1 == slice.to() || Double.isNaN(raw[i + 1])) {
                        previous[j] = Point.of(slice.block(), slice.blockStart(), j, i);
                    }
                    continue;
                }
                long row = slice.blockStart() + i;
                if (previous[j].row() < 0) {
                    previous[j] = findBefore(row, j);
                }
                if (following[j].row() < row) {
                    following[j] = find(slice, j, i);
                }
                if (columns[j] == raw) {
                    columns[j] = raw.clone();
                }
                columns[j][i] = between(previous[j], following[j], time(slice.block(), row, i));
            }
        }
        return columns;
    }

    private static double between(Point before, Point after, long time) {
        long span = after.time() - before.time();
        double share = span == 0 ? 0.5 : (double) (time - before.time()) / span;
        return before.value() + share * (after.value() - before.value());
    }

    private Point find(Slices.Slice slice, int output, int from) {
        double[] column = slice.block().columns()[output];
        for (int i = from; i < slice.to(); i++) {
            if (!Double.isNaN(column[i])) {
                return Point.of(slice.block(), slice.blockStart(), output, i);
            }
        }
        for (Slices.Step step : Slices.plan(source, rows.within(slice.blockStart() + slice.to(), Long.MAX_VALUE), 0)) {
            RowBlock block = source.read(step.block(), List.of(outputs.get(output)), true);
            long start = step.extent().firstRow();
            for (RowRanges.Range range : step.chosen()) {
                for (int i = (int) (range.from() - start); i < range.to() - start; i++) {
                    if (!Double.isNaN(block.columns()[0][i])) {
                        return Point.of(block, start, 0, i);
                    }
                }
            }
        }
        return surroundings.after().first.get(output);
    }

    private Point findBefore(long row, int output) {
        List<Slices.Step> steps = Slices.plan(source, rows.within(0, row), 0);
        Point last = Point.NONE;
        for (int s = steps.size() - 1; s >= 0 && last.equals(Point.NONE); s--) {
            RowBlock block = source.read(steps.get(s).block(), List.of(outputs.get(output)), true);
            long start = steps.get(s).extent().firstRow();
            for (RowRanges.Range range : steps.get(s).chosen()) {
                for (int i = (int) (range.from() - start); i < range.to() - start; i++) {
                    last = Double.isNaN(block.columns()[0][i]) ? last : Point.of(block, start, 0, i);
                }
            }
        }
        return last.or(surroundings.before().last.get(output));
    }

    private static long time(RowBlock block, long row, int i) {
        long[] times = block.times();
        return times == null ? row : times[i];
    }
}
