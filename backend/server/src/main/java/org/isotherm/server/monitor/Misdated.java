package org.isotherm.server.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.health.LoneRows;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a monitor that a wrong clock has dated. They get a distance, and steer nothing.
 *
 * @param early how many of the first rows lie alone, long before all others
 * @param aheadFrom the time from which rows lie in the future, after a leap
 * @param arriving whether the rows that came last were all such
 */
record Misdated(int early, @Nullable Long aheadFrom, boolean arriving) {
    static final Misdated NONE = new Misdated(0, null, false);

    /** No time zone puts a row this far beyond the server's clock. */
    private static final long AHEAD = Micros.DAY;

    /** A leap is longer than the rows before it took, so a series that simply runs on into the future has none. */
    private static final int ROWS_BEFORE = 10;

    /** What holds once the rows have changed from a time on. */
    Misdated after(Snapshot rows, long changedFrom, MonitorState head) {
        boolean startMayDiffer = changedFrom < head.nextTime()
                || head.monitor().rows() < 2 * LoneRows.DECIDING
                || LoneRows.mayFollowReset(head.nextTime());
        Long ahead = leap(rows);
        return new Misdated(
                startMayDiffer ? LoneRows.atStart(new LocalRunner(rows), RowRanges.all(rows)) : early,
                ahead,
                ahead != null && changedFrom >= ahead);
    }

    /** The same after a change by which no row arrived. */
    Misdated arrivingAs(Misdated before) {
        return new Misdated(early, aheadFrom, aheadFrom != null && before.arriving);
    }

    /** The time from which rows count as misdated otherwise than before; the greatest one if none do. */
    long differsFrom(Misdated before) {
        if (early != before.early) {
            return Long.MIN_VALUE;
        }
        return Objects.equals(aheadFrom, before.aheadFrom)
                ? Long.MAX_VALUE
                : Math.min(
                        Objects.requireNonNullElse(aheadFrom, Long.MAX_VALUE),
                        Objects.requireNonNullElse(before.aheadFrom, Long.MAX_VALUE));
    }

    /** The number of the first row that lies ahead, or of all rows. */
    long endRow(Snapshot rows) {
        return aheadFrom == null ? rows.rows() : rows.firstRowAtOrAfter(aheadFrom);
    }

    /** The clock's episodes that end between two times. That of the rows ahead comes last, and is open while they arrive. */
    List<Episode> episodes(Snapshot rows, long since, long through) {
        List<Episode> episodes = new ArrayList<>();
        if (early > 0 && since <= rows.time(early - 1) && rows.time(early - 1) <= through) {
            episodes.add(episode(rows, 0, early, false));
        }
        if (aheadFrom != null && through == Long.MAX_VALUE) {
            episodes.add(episode(rows, endRow(rows), rows.rows(), arriving));
        }
        return episodes;
    }

    /** The time after which rows count as misdated just as before, once so many have been put among the earlier ones. */
    long agreesAfter(Misdated before, Snapshot rows, long added) {
        if (!Objects.equals(aheadFrom, before.aheadFrom)) {
            return Long.MAX_VALUE;
        }
        return early == before.early
                ? Long.MIN_VALUE
                : rows.time(Math.min(rows.rows() - 1, Math.max(early, before.early) + added));
    }

    private static @Nullable Long leap(Snapshot rows) {
        long first = rows.firstRowAtOrAfter(Times.micros(Times.now()) + AHEAD);
        if (first == 0 || first == rows.rows()) {
            return null;
        }
        long[] times = times(rows, Math.max(0, first - ROWS_BEFORE), first + 1);
        int last = times.length - 1;
        return times[last] - times[last - 1] > Math.max(AHEAD, times[last - 1] - times[0]) ? times[last] : null;
    }

    private static Episode episode(Snapshot rows, long from, long to, boolean open) {
        Episode.Place start = new Episode.Place(from, rows.time(from));
        Episode.Place end = open ? null : new Episode.Place(to - 1, rows.time(to - 1));
        return new Episode(start, end, new Episode.Peak(start, 1, 1), to - from, 0, Map.of());
    }

    private static long[] times(Snapshot rows, long from, long to) {
        return Objects.requireNonNull(rows.read(from, to, List.of()).times());
    }
}
