package org.isotherm.formats.time;

import java.util.function.ToDoubleFunction;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;

/** The ways in which a table's columns give times. Each reader serves one pass. */
public final class TimeReaders {
    private TimeReaders() {}

    /** Written times in one column. */
    public static TimeReader written(int column, DateReader dates) {
        StampScanner scanner = new StampScanner();
        return (row, clock) -> scanner.scan(row, column) ? toUtc(scanner.stamp(), dates, clock) : TimeReader.NO_TIME;
    }

    /** Dates in one column and times of day in another: written, or numbers of a unit of so many microseconds. */
    public static TimeReader written(int dateColumn, int clockColumn, long unit, DateReader dates) {
        StampScanner date = new StampScanner();
        ClockColumn clocks = new ClockColumn(clockColumn, unit);
        return (row, clock) -> date.scan(row, dateColumn) && clocks.addTo(date.stamp(), row)
                ? toUtc(date.stamp(), dates, clock)
                : TimeReader.NO_TIME;
    }

    /** Likewise, with whole day numbers for the dates. */
    public static TimeReader dayNumbers(int dateColumn, TimeCount count, int clockColumn, long unit) {
        NumberScanner numbers = new NumberScanner();
        ClockColumn clocks = new ClockColumn(clockColumn, unit);
        Stamp stamp = new Stamp();
        return (row, clock) -> {
            numbers.scan(row, dateColumn);
            long midnight = count.toMicros(numbers.value(), -1);
            stamp.offset = Stamp.NO_OFFSET;
            return midnight != TimeReader.NO_TIME && clocks.addTo(stamp, row)
                    ? stamp.toUtc(Math.floorDiv(midnight, Stamp.DAY), clock)
                    : TimeReader.NO_TIME;
        };
    }

    /** Times by a pattern. A date column, unless it is -1, is put before the time column with a space. */
    public static TimeReader byPattern(int dateColumn, int column, TimePattern pattern, DateReader dates) {
        Stamp stamp = new Stamp();
        return (row, clock) -> {
            String text = dateColumn < 0 ? row.text(column) : row.text(dateColumn) + " " + row.text(column);
            return pattern.read(text, stamp) ? toUtc(stamp, dates, clock) : TimeReader.NO_TIME;
        };
    }

    /**
     * Times as numbers.
     *
     * @param start microseconds since 1970 for a count that needs a start, or else 0
     * @param decimals the most decimals in the first rows, as others may have lost their trailing zeros
     */
    public static TimeReader counted(
            ToDoubleFunction<Cells> number, NumberScanner scanned, TimeCount count, long start, int decimals) {
        return (row, clock) -> {
            double value = number.applyAsDouble(row);
            long time = count.toMicros(value, scanned.decimals() < 0 ? -1 : Math.max(decimals, scanned.decimals()));
            if (time == TimeReader.NO_TIME) {
                return time;
            }
            return count.isLocal() ? clock.toUtc(time) : start + time;
        };
    }

    /** Times of day that begin on the start's date and roll over at midnight. */
    public static TimeReader timesOfDay(int column, Start start) {
        StampScanner scanner = new StampScanner();
        return new TimeReader() {
            private long day = start.day();
            private long last = start.timeOfDay();

            @Override
            public long read(Cells row, WallClock clock) {
                Stamp stamp = scanner.stamp();
                if (!scanner.scan(row, column) || stamp.hasDate()) {
                    return NO_TIME;
                }
                day += stamp.clock < last - Stamp.DAY / 2 ? 1 : 0;
                last = stamp.clock;
                stamp.offset = stamp.hasOffset() ? stamp.offset : start.offset();
                return stamp.toUtc(day, clock);
            }
        };
    }

    /** Hours, minutes and seconds that have passed since the start. */
    public static TimeReader elapsed(int column, long start) {
        StampScanner scanner = new StampScanner();
        return (row, clock) -> scanner.scan(row, column) && !scanner.stamp().hasDate()
                ? start + scanner.stamp().clock
                : TimeReader.NO_TIME;
    }

    static long toUtc(Stamp stamp, DateReader dates, WallClock clock) {
        long day = stamp.hasDate() ? dates.day(stamp) : DateReader.NO_DAY;
        return day == DateReader.NO_DAY ? TimeReader.NO_TIME : stamp.toUtc(day, clock);
    }
}
