package org.isotherm.core.request;

import java.time.Instant;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** A choice of rows, by time, by number or by both. It includes its start and excludes its end; null is no bound. */
public interface Bounds {
    int MOST_EXCLUSIONS = 1000;

    @Nullable
    Instant from();

    @Nullable
    Instant to();

    @Nullable
    Long fromRow();

    @Nullable
    Long toRow();

    /**
     * The rows of a table that meet every bound, which may be none.
     *
     * @param rowAt gives the first row at or after a time in microseconds; null for a table without times
     */
    default RowRanges.Range among(long rows, @Nullable LongUnaryOperator rowAt) {
        Instant from = from();
        Instant to = to();
        Long fromRow = fromRow();
        Long toRow = toRow();
        if (rowAt == null && (from != null || to != null)) {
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
        long first = Math.max(
                fromRow == null ? 0 : fromRow,
                from == null || rowAt == null ? 0 : rowAt.applyAsLong(IsoTimes.micros(from)));
        long end = Math.min(
                toRow == null ? rows : toRow,
                to == null || rowAt == null ? rows : rowAt.applyAsLong(IsoTimes.micros(to)));
        return new RowRanges.Range(Math.min(first, end), end);
    }

    /** The same, less the rows of a request's {@code data.exclude}. */
    default RowRanges among(
            long rows, @Nullable LongUnaryOperator rowAt, @Nullable List<? extends @Nullable Bounds> exclude) {
        RowRanges chosen = new RowRanges(List.of(among(rows, rowAt)));
        if (exclude == null) {
            return chosen;
        }
        if (exclude.size() > MOST_EXCLUSIONS) {
            throw new UnusableInputException("'data.exclude' may have up to " + MOST_EXCLUSIONS + " entries.");
        }
        for (Bounds one : exclude) {
            if (one == null
                    || (one.from() == null && one.to() == null && one.fromRow() == null && one.toRow() == null)) {
                throw new UnusableInputException("Each entry of 'data.exclude' needs from, to, fromRow or toRow.");
            }
            chosen = chosen.without(List.of(one.among(rows, rowAt)));
        }
        return chosen;
    }
}
