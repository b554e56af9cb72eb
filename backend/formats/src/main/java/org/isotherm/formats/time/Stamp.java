package org.isotherm.formats.time;

import java.time.LocalDate;

/** A written date, time of day, or both, with the date's three fields still in the order of the text. */
public final class Stamp {
    public static final long SECOND = 1_000_000;
    public static final long DAY = 86_400 * SECOND;

    static final int NO_OFFSET = Integer.MIN_VALUE;

    /** What the look of a date says about the order of its fields. */
    enum Form {
        NO_DATE,
        /** Nothing is open, and the fields have been put as year, month and day. */
        SETTLED,
        YEAR_FIRST,
        YEAR_LAST,
        /** No field has four digits. */
        SHORT,
        /** Such as 11-Apr-22. */
        SHORT_NAMED
    }

    Form form = Form.NO_DATE;
    int first;
    int second;
    int third;
    int separator;

    /** Microseconds since midnight, or -1. */
    long clock = -1;

    /** Seconds ahead of UTC. */
    int offset = NO_OFFSET;

    public boolean hasDate() {
        return form != Form.NO_DATE;
    }

    public boolean hasClock() {
        return clock >= 0;
    }

    /** Microseconds since midnight; 0 for a bare date. */
    public long timeOfDay() {
        return Math.max(clock, 0);
    }

    public boolean hasOffset() {
        return offset != NO_OFFSET;
    }

    void settle(int year, int month, int day) {
        form = Form.SETTLED;
        first = year;
        second = month;
        third = day;
        separator = 0;
    }

    /** Takes a time that a file stores as microseconds since 1970. */
    void set(long micros, boolean utc) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(micros, DAY));
        settle(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
        clock = Math.floorMod(micros, DAY);
        offset = utc ? 0 : NO_OFFSET;
    }

    /** The time in UTC on the given day since 1970, by this stamp's own offset or else by the wall clock. */
    long toUtc(long day, WallClock wallClock) {
        long local = day * DAY + timeOfDay();
        return hasOffset() ? local - offset * SECOND : wallClock.toUtc(local);
    }
}
