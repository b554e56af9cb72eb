package org.isotherm.formats.time;

import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;

/** A column of times of day: written, or numbers of a unit of so many microseconds unless that is 0. */
final class ClockColumn {
    private final int column;
    private final long unit;
    private final StampScanner time = new StampScanner();
    private final NumberScanner numbers = new NumberScanner();

    ClockColumn(int column, long unit) {
        this.column = column;
        this.unit = unit;
    }

    /** Gives the date this row's time of day; false if the row has none. */
    boolean addTo(Stamp date, Cells row) {
        if (unit > 0 && numbers.scan(row, column).isNumber()) {
            date.clock = TimeCount.DAYS.toMicros(
                    numbers.value() * (double) unit / Stamp.DAY,
                    unit == Stamp.DAY && numbers.decimals() > 3 ? numbers.decimals() : -1);
        } else if (time.scan(row, column)) {
            date.clock = time.stamp().timeOfDay();
            date.offset = time.stamp().offset;
        } else {
            return false;
        }
        return date.clock >= 0 && date.clock <= Stamp.DAY;
    }
}
