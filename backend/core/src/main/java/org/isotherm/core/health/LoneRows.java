package org.isotherm.core.health;

import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges;

/**
 * Finds the rows at an end of a table that a wrong clock has put a year or more from all others: up to three, or any
 * number that begin where an unset clock does, at the start of 1970, 1980, 1990 or 2000.
 */
public final class LoneRows {
    private static final int MOST = 3;
    private static final int NEIGHBOURS = 10;

    /** How many rows at an end decide which of them are lone. */
    public static final int DECIDING = MOST + NEIGHBOURS;

    /** The gap must be this many times as long as the next ten rows take, which spares sparse early readings. */
    private static final int TIMES_NEIGHBOURS = 10;

    private static final long GAP = 365 * Micros.DAY;

    private static final List<Long> EPOCHS = IntStream.of(1970, 1980, 1990, 2000)
            .mapToObj(year -> LocalDate.of(year, 1, 1).toEpochDay() * Micros.DAY)
            .toList();

    private LoneRows() {}

    /** How many of the first rows are lone. */
    public static int atStart(PassRunner runner, RowRanges rows) {
        return Math.max(count(times(runner, rows, 0).toArray()), sinceReset(runner, rows));
    }

    /** Whether a row of this time could be among those of an unset clock. */
    public static boolean mayFollowReset(long time) {
        return EPOCHS.stream().anyMatch(epoch -> time > epoch - Micros.DAY && time <= epoch + Micros.DAY + GAP);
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
        RowRanges later = rows.at(RowRanges.of(atStart(runner, rows), rows.count()));
        return later.at(RowRanges.of(0, later.count() - atEnd(runner, later)));
    }

    /** A record that truly began on such a day does not soon stop for ten times as long as it had run. */
    private static int sinceReset(PassRunner runner, RowRanges rows) {
        if (!runner.timed() || rows.count() < 2) {
            return 0;
        }
        long start = time(runner, rows, 0);
        if (EPOCHS.stream().noneMatch(epoch -> Math.abs(start - epoch) < Micros.DAY)) {
            return 0;
        }
        long last = 0;
        for (long step = Long.highestOneBit(rows.count()); step > 0; step /= 2) {
            if (last + step < rows.count() && time(runner, rows, last + step) - start < GAP) {
                last += step;
            }
        }
        long end = time(runner, rows, last);
        long gap = last + 1 < rows.count() ? time(runner, rows, last + 1) - end : 0;
        return gap >= GAP && gap / TIMES_NEIGHBOURS > end - start ? Math.toIntExact(last + 1) : 0;
    }

    /** The time of the row at a position among some. */
    static long time(PassRunner runner, RowRanges rows, long position) {
        return Objects.requireNonNull(runner.read(rows.at(RowRanges.of(position, position + 1)), List.of())
                .get(0)
                .times())[0];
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
            if (gap >= GAP && gap / TIMES_NEIGHBOURS > times[lone + NEIGHBOURS - 1] - times[lone]) {
                return lone;
            }
        }
        return 0;
    }
}
