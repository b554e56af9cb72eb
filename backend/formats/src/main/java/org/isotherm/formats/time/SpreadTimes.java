package org.isotherm.formats.time;

import java.time.LocalDate;
import java.time.Year;
import java.util.EnumMap;
import java.util.Map;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.jspecify.annotations.Nullable;

/** Puts each row's time together from the columns that hold its parts. */
public final class SpreadTimes implements TimeReader {
    private static final long MINUTE = 60 * Stamp.SECOND;
    private static final long HOUR = 60 * MINUTE;

    private final Map<TimePart, Integer> columns;
    private final DateReader dates;
    private final NumberScanner numbers = new NumberScanner();
    private final StampScanner date = new StampScanner();
    private final StampScanner other = new StampScanner();
    private final Stamp stamp = date.stamp();

    private int year;
    private int lastDayOfYear;

    /** The start gives the year, where no column does. */
    public SpreadTimes(Map<TimePart, Integer> columns, DateReader dates, @Nullable Start start) {
        year = start == null ? 0 : LocalDate.ofEpochDay(start.day()).getYear();
        this.columns = new EnumMap<>(columns);
        this.dates = dates;
    }

    /** Whether the text can be the part {@link TimePart#ZONE}. */
    public static boolean isZone(String text) {
        // -300 may be three hours, or as many minutes.
        return !text.matches("[+-]\\d{3}") && scanZone(new StampScanner(), text);
    }

    /** The offset for an abbreviation that has other meanings outside the United States, or else the text itself. */
    public static String inUnitedStates(String zone) {
        return zone.equals("CST") ? "-06:00" : zone.equals("AST") ? "-04:00" : zone;
    }

    @Override
    public long read(Cells row, WallClock clock) {
        stamp.clock = -1;
        stamp.offset = Stamp.NO_OFFSET;
        stamp.first = year;
        for (Map.Entry<TimePart, Integer> column : columns.entrySet()) {
            if (!take(column.getKey(), row, column.getValue())) {
                return NO_TIME;
            }
        }
        return stamp.clock > Stamp.DAY + HOUR ? NO_TIME : TimeReaders.toUtc(stamp, dates, clock);
    }

    private boolean take(TimePart part, Cells row, int column) {
        return switch (part) {
            case DATE -> date.scan(row, column);
            case CLOCK -> other.scan(row, column) && takeClock(other.stamp());
            case HALF_OF_DAY -> takeHalfOfDay(row.text(column));
            case ZONE -> stamp.hasOffset() || takeZone(row.text(column));
            case US_ZONE -> stamp.hasOffset() || takeZone(inUnitedStates(row.text(column)));
            default -> numbers.scan(row, column).isNumber() && numbers.value() >= 0 && take(part, numbers.value());
        };
    }

    private boolean take(TimePart part, double value) {
        int whole = (int) value;
        return switch (part) {
            case YEAR ->
                value == whole && whole <= 9999 && settle(whole < 100 ? DateOrder.fullYear(whole) : whole, 1, 1);
            case MONTH -> value == whole && whole <= 12 && settle(stamp.first, whole, 1);
            case DAY -> value == whole && whole <= 31 && settle(stamp.first, stamp.second, whole);
            case DAY_OF_YEAR -> value == whole && takeDayOfYear(whole);
            case HHMM -> value == whole && takeDigits(100 * value);
            case HHMMSS -> takeDigits(value);
            case HOUR -> value <= 24 && add(value, HOUR);
            case MINUTE -> value < 60 && add(value, MINUTE);
            case SECOND -> value <= 60 && add(value, Stamp.SECOND);
            case MILLISECOND -> value < 1000 && add(value, 1000);
            default -> false;
        };
    }

    private boolean settle(int year, int month, int day) {
        stamp.settle(year, month, day);
        return true;
    }

    private boolean takeDayOfYear(int day) {
        if (year > 0 && day > 0 && day <= 366) {
            stamp.first = day < lastDayOfYear - 183 ? ++year : year;
            lastDayOfYear = day;
        }
        Year calendar = Year.of(stamp.first);
        if (day < 1 || day > calendar.length()) {
            return false;
        }
        LocalDate found = calendar.atDay(day);
        return settle(found.getYear(), found.getMonthValue(), found.getDayOfMonth());
    }

    private boolean takeClock(Stamp written) {
        stamp.clock = written.timeOfDay();
        stamp.offset = written.offset;
        return stamp.clock <= Stamp.DAY;
    }

    private boolean takeDigits(double hhmmss) {
        int hours = (int) hhmmss / 10_000;
        int minutes = (int) hhmmss / 100 % 100;
        stamp.clock = hours * HOUR + minutes * MINUTE;
        return hhmmss <= 240_000 && minutes < 60 && hhmmss % 100 <= 60 && add(hhmmss % 100, Stamp.SECOND);
    }

    private boolean takeHalfOfDay(String text) {
        boolean afternoon = text.equalsIgnoreCase("PM");
        stamp.clock = stamp.timeOfDay() % (12 * HOUR) + (afternoon ? 12 * HOUR : 0);
        return afternoon || text.equalsIgnoreCase("AM");
    }

    private boolean takeZone(String text) {
        boolean known = scanZone(other, text);
        stamp.offset = other.stamp().offset;
        return known;
    }

    private static boolean scanZone(StampScanner scanner, String text) {
        return scanner.scan("00:00 " + text) && scanner.stamp().hasOffset();
    }

    private boolean add(double count, long unit) {
        stamp.clock = stamp.timeOfDay() + Math.round(count * (double) unit);
        return true;
    }
}
