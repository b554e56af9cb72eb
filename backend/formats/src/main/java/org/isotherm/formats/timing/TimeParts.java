package org.isotherm.formats.timing;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.SpreadTimes;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimePart;

/** Finds the columns of a time that is spread over several. */
final class TimeParts {
    static final String HOUR = "(?i)hours?|hh|hr|stunde";

    private static final String ZONE = "(?i)tz(?:_cd)?|(?:time|zeit)?[ _]?zone|utc[ _]?offset";

    private final Head head;
    private final ColumnLooks looks;
    private final Map<TimePart, Integer> found = new EnumMap<>(TimePart.class);

    private TimeParts(Head head, ColumnLooks looks) {
        this.head = head;
        this.looks = looks;
    }

    /** Columns of year, month and day, or of year and day of the year, with their time of day; empty without them. */
    static Map<TimePart, Integer> ofNumbers(Head head, ColumnLooks looks) {
        TimeParts parts = new TimeParts(head, looks);
        boolean dated = parts.addNamed(TimePart.YEAR, "(?i)year|yyyy|yy|yr|jahr")
                && (parts.addNamed(TimePart.MONTH, "(?i)month|mon|mo|mm|monat")
                        ? parts.addNamed(TimePart.DAY, "(?i)day|dd|dy|tag")
                        : parts.addNamed(TimePart.DAY_OF_YEAR, "(?i)doy|j(?:ulian)?[ _]?day|day[ _]?of[ _]?year"));
        if (!dated) {
            return Map.of();
        }
        if (!parts.addNamed(TimePart.HOUR, HOUR)
                && !parts.add(TimePart.CLOCK, column -> parts.isTime(column) && parts.isClock(column))) {
            parts.addDigits(column -> parts.isTime(column));
        }
        return parts.completed();
    }

    /** A column of written dates, with that of the times of day unless it is -1, and whatever else belongs to them. */
    static Map<TimePart, Integer> ofDates(Head head, ColumnLooks looks, int dates, int clock) {
        TimeParts parts = new TimeParts(head, looks);
        parts.found.put(TimePart.DATE, dates);
        if (clock < 0) {
            if (!looks.anyStamp(dates, stamp -> stamp.timeOfDay() > 0)) {
                parts.addDigits(column -> column == dates + 1 && parts.isTime(column));
            }
        } else if (looks.mostly(clock, Kind.STAMP)) {
            parts.found.put(TimePart.CLOCK, clock);
        } else if (parts.isNamed(clock, HOUR)) {
            parts.found.put(TimePart.HOUR, clock);
        } else if (!parts.addDigits(column -> column == clock)) {
            return Map.of();
        }
        return parts.completed();
    }

    private Map<TimePart, Integer> completed() {
        // Min and ms may well be measurements, so they count only in their place and with fitting values.
        addAfter(TimePart.HOUR, TimePart.MINUTE, "(?i)minutes?|min|mi|mn|mm", value -> value < 60 && value % 1 == 0);
        for (TimePart before : List.of(TimePart.MINUTE, TimePart.HHMM)) {
            addAfter(before, TimePart.SECOND, "(?i)seconds?|sec|ss|sekunde", value -> value <= 60);
        }
        for (TimePart before : List.of(TimePart.DATE, TimePart.CLOCK, TimePart.HHMMSS, TimePart.SECOND)) {
            if (hasWholeSeconds(before)) {
                addAfter(
                        before,
                        TimePart.MILLISECOND,
                        "(?i)ms|msec|milli(?:s|seconds?)",
                        value -> value < 1000 && value % 1 == 0);
            }
        }
        add(
                TimePart.HALF_OF_DAY,
                column -> found.containsValue(column - 1) && holds(column, text -> text.matches("(?i)[AP]M")));
        // Beside times in UTC, an offset tells what the local time was.
        if (found.values().stream().noneMatch(column -> TimeNames.mentionsUtc(head.label(column)))
                && !add(
                        TimePart.US_ZONE,
                        column -> isNamed(column, "tz_cd")
                                && holds(column, text -> SpreadTimes.isZone(SpreadTimes.inUnitedStates(text))))) {
            add(TimePart.ZONE, column -> isNamed(column, ZONE) && holds(column, SpreadTimes::isZone));
        }
        return found;
    }

    private boolean hasWholeSeconds(TimePart part) {
        Integer column = found.get(part);
        return column != null
                && (part != TimePart.DATE || looks.mostlyStamps(column, Stamp::hasClock))
                && looks.decimals(column) == 0
                && !looks.anyStamp(column, stamp -> stamp.timeOfDay() % Stamp.SECOND != 0);
    }

    /** Numbers such as 830 or 083000. Counts of minutes or seconds soon give themselves away by a 60 or more. */
    private boolean addDigits(IntPredicate candidate) {
        IntPredicate digits = column -> candidate.test(column)
                && !TimeNames.mentionsShortUnit(head.label(column))
                && all(column, value -> value <= 240_000 && value % 100 < 60 && value / 100 % 100 < 60)
                && !all(column, value -> value < 100);
        IntPredicate brief = column -> all(column, value -> value <= 2400 && value % 1 == 0)
                && looks.texts(column, Kind.NUMBER).stream().allMatch(text -> text.length() <= 4);
        return add(TimePart.HHMM, digits.and(brief)) || add(TimePart.HHMMSS, digits);
    }

    private boolean addNamed(TimePart part, String names) {
        return add(part, column -> isNamed(column, names) && looks.mostly(column, Kind.NUMBER));
    }

    private void addAfter(TimePart before, TimePart part, String names, DoublePredicate fits) {
        Integer last = found.get(before);
        if (last != null) {
            add(part, column -> column == last + 1 && isNamed(column, names) && all(column, fits));
        }
    }

    private boolean add(TimePart part, IntPredicate test) {
        looks.columns()
                .filter(column -> !found.containsValue(column) && test.test(column))
                .findFirst()
                .ifPresent(column -> found.put(part, column));
        return found.containsKey(part);
    }

    private boolean isNamed(int column, String names) {
        return head.names().get(column).matches(names);
    }

    private boolean isTime(int column) {
        return TimeNames.isTime(head.names().get(column)) || isNamed(column, "(?i)hh:mm.*|clock");
    }

    private boolean isClock(int column) {
        return looks.mostlyStamps(column, stamp -> !stamp.hasDate());
    }

    private boolean all(int column, DoublePredicate fits) {
        return looks.mostly(column, Kind.NUMBER)
                && Arrays.stream(looks.numbers(column)).allMatch(value -> value >= 0 && fits.test(value));
    }

    private boolean holds(int column, Predicate<String> test) {
        return 10
                        * looks.rows().stream()
                                .filter(row -> test.test(row.cells().text(column)))
                                .count()
                >= 9L * looks.rows().size();
    }
}
