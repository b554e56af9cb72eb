package org.isotherm.server.monitor;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Puts the chosen rows of several datasets into one order of time. Of rows with the same time the earlier part's is
 * taken. Rows before and between the periods come along, since they warm up the lags.
 */
final class ReferenceMerge {
    private static final int BLOCK_ROWS = 4096;

    private ReferenceMerge() {}

    /** A dataset's rows, and the periods that are chosen in it. */
    record Part(Snapshot rows, Periods chosen) {}

    /** {@code all} is the union of the parts' periods. Within it, only chosen rows are handed on. */
    static void run(List<Part> parts, Periods all, List<String> channels, Consumer<RowBlock> sink) {
        List<Cursor> cursors = parts.stream()
                .map(part -> new Cursor(part, all.end(), channels))
                .toList();
        while (earliest(cursors) != Cursor.DONE) {
            RowBlock block = next(cursors, all, channels.size());
            if (block.rows() > 0) {
                sink.accept(block);
            }
        }
    }

    private static RowBlock next(List<Cursor> cursors, Periods all, int width) {
        long[] times = new long[BLOCK_ROWS];
        double[][] columns = new double[width][BLOCK_ROWS];
        int rows = 0;
        for (long time = earliest(cursors); rows < BLOCK_ROWS && time != Cursor.DONE; time = earliest(cursors)) {
            Cursor taken = rowAt(time, cursors, all.contains(time));
            if (taken != null) {
                times[rows] = time;
                for (int column = 0; column < width; column++) {
                    columns[column][rows] = taken.value(column);
                }
                rows++;
            }
            for (Cursor cursor : cursors) {
                cursor.pass(time);
            }
        }
        return new RowBlock(BLOCK_ROWS, times, columns).slice(0, rows);
    }

    private static long earliest(List<Cursor> cursors) {
        long time = Cursor.DONE;
        for (Cursor cursor : cursors) {
            time = Math.min(time, cursor.time());
        }
        return time;
    }

    private static @Nullable Cursor rowAt(long time, List<Cursor> cursors, boolean mustBeChosen) {
        for (Cursor cursor : cursors) {
            if (cursor.time() == time && (!mustBeChosen || cursor.chosen.contains(time))) {
                return cursor;
            }
        }
        return null;
    }

    private static final class Cursor {
        static final long DONE = Long.MAX_VALUE;

        private final Periods chosen;
        private final Iterator<RowBlock> blocks;
        private long[] times = {};
        private double[][] columns = {};
        private int row;

        Cursor(Part part, long end, List<String> channels) {
            chosen = part.chosen();
            blocks = part.rows().stream(0, part.rows().firstRowAtOrAfter(end), channels)
                    .iterator();
        }

        long time() {
            while (row == times.length && blocks.hasNext()) {
                RowBlock block = blocks.next();
                times = Objects.requireNonNull(block.times());
                columns = block.columns();
                row = 0;
            }
            return row < times.length ? times[row] : DONE;
        }

        double value(int column) {
            return columns[column][row];
        }

        void pass(long time) {
            if (time() == time) {
                row++;
            }
        }
    }
}
