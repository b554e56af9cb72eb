package org.isotherm.core.health;

import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges;

/** Finds up to three rows at an end of a table that lie a year or more from all others, as after a clock's reset. */
public final class LoneRows {
    private static final int MOST = 3;
    private static final int NEIGHBOURS = 10;

    /** How many rows at an end decide which of them are lone. */
    public static final int DECIDING = MOST + NEIGHBOURS;

    /** The gap must be this many times as long as the next ten rows take, which spares sparse early readings. */
    private static final int TIMES_NEIGHBOURS = 10;

    private LoneRows() {}

    /** How many of the first rows are lone. */
    public static int atStart(PassRunner runner, RowRanges rows) {
        return count(times(runner, rows, 0).toArray());
    }

    /** How many of the last rows are lone. */
    public static int atEnd(PassRunner runner, RowRanges rows) {
        return count(times(runner, rows, rows.count() - DECIDING)
                .map(time -> -time)
                .sorted()
                .toArray());
    }

    /** The rows less the lone ones at both ends. */
    public static RowRanges without(PassRunner runner, RowRanges rows) {
        return rows.at(RowRanges.of(atStart(runner, rows), rows.count() - atEnd(runner, rows)));
    }

    private static LongStream times(PassRunner runner, RowRanges rows, long from) {
        if (!runner.timed() || rows.count() < 2 * DECIDING) {
            return LongStream.empty();
        }
        return runner.read(rows.at(RowRanges.of(from, from + DECIDING)), List.of()).stream()
                .flatMapToLong(block -> LongStream.of(Objects.requireNonNull(block.times())));
    }

    private static int count(long[] times) {
        for (int lone = times.length - NEIGHBOURS; lone > 0; lone--) {
            long gap = times[lone] - times[lone - 1];
            if (gap >= 365 * Micros.DAY && gap / TIMES_NEIGHBOURS > times[lone + NEIGHBOURS - 1] - times[lone]) {
                return lone;
            }
        }
        return 0;
    }
}
