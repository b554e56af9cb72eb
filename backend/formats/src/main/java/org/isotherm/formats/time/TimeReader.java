package org.isotherm.formats.time;

import org.isotherm.formats.cell.Cells;

/** Gives each row of one pass its time. */
@FunctionalInterface
public interface TimeReader {
    long NO_TIME = Long.MIN_VALUE;

    /** Microseconds since 1970 in UTC, or {@link #NO_TIME}. */
    long read(Cells row, WallClock clock);

    /** Whether the row is no data but a heading in mid-file, which this reader has now taken in. */
    default boolean takesHeading(Cells row) {
        return false;
    }
}
