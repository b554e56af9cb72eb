package org.isotherm.server.series;

import java.time.Instant;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/** A choice of rows, by time, by number or by both. It includes its start and excludes its end; null is no bound. */
@ParameterObject
public record Window(
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Long fromRow,
        @Nullable Long toRow) {
    public static final Window ALL = new Window(null, null, null, null);

    /** The rows that meet every bound, which may be none. */
    public Range rowsOf(Snapshot snapshot) {
        check(snapshot);
        long first = Math.max(
                fromRow == null ? 0 : fromRow, from == null ? 0 : snapshot.firstRowAtOrAfter(Times.micros(from)));
        long end = Math.min(
                toRow == null ? snapshot.rows() : toRow,
                to == null ? snapshot.rows() : snapshot.firstRowAtOrAfter(Times.micros(to)));
        return new Range(Math.min(first, end), end);
    }

    private void check(Snapshot snapshot) {
        if (!snapshot.timed() && (from != null || to != null)) {
            throw new UnusableInputException(
                    "These rows have no times, so from and to cannot choose among them. Use fromRow and toRow.");
        }
        if (from != null && to != null && from.isAfter(to)) {
            throw new UnusableInputException("from (" + from + ") lies after to (" + to + ").");
        }
        if ((fromRow != null && fromRow < 0) || (toRow != null && toRow < 0)) {
            throw new UnusableInputException("fromRow and toRow count from 0 and cannot be negative.");
        }
        if (fromRow != null && toRow != null && fromRow > toRow) {
            throw new UnusableInputException("fromRow (" + fromRow + ") lies after toRow (" + toRow + ").");
        }
    }
}
