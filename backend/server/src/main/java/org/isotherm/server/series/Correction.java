package org.isotherm.server.series;

import java.time.Instant;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/**
 * A change to one channel's values over a period. It is applied whenever they are read; the stored values stay.
 *
 * @param from the period's start, which is included
 * @param to the period's end, which is not; null for a period that also covers rows yet to come
 * @param value what is added or put in; null for {@code invalid}
 */
public record Correction(
        String id,
        String channel,
        CorrectionAction action,
        Instant from,
        @Nullable Instant to,
        @Nullable Double value) {

    /** What becomes of each value in the period. */
    public enum CorrectionAction {
        /** It is missing. */
        INVALID,
        /** It is moved by {@code value}. A missing one stays missing. */
        OFFSET,
        /** It is {@code value}, even if it was missing. */
        REPLACE
    }

    /** Whether it covers any time from {@code first} to {@code last}, which are microseconds and both included. */
    public boolean overlaps(long first, long last) {
        return start() <= last && end() > first;
    }

    long start() {
        return Times.micros(from);
    }

    long end() {
        return to == null ? Long.MAX_VALUE : Times.micros(to);
    }

    /** Never decreases with its argument, so the least and greatest of some values stay the least and greatest. */
    double apply(double sent) {
        return value == null ? Double.NaN : action == CorrectionAction.OFFSET ? sent + value : value;
    }

    /** The statistics of so many rows, all of which it covers. */
    ColumnStatistics apply(ColumnStatistics sent, long rows) {
        long count = switch (action) {
            case INVALID -> 0;
            case OFFSET -> sent.count();
            case REPLACE -> rows;
        };
        return new ColumnStatistics(count, apply(sent.min()), apply(sent.max()), apply(sent.mean()));
    }
}
