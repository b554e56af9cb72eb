package org.isotherm.formats.timing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimeCount;
import org.jspecify.annotations.Nullable;

/** Judges by names and first rows which columns hold times, and of what kind. */
final class TimeColumns {
    private static final Pattern SHORT_DATE =
            Pattern.compile("\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])(?:[01]\\d|2[0-3])[0-5]\\d");

    /** Beside a date, the time of the day's strongest gust is not the time of the row. */
    private static final String OF_AN_EXTREME =
            "(?i).*(?<![a-z])(?:max(?:imum)?|minimum|of min|peak|gust|sunrise|sunset)(?![a-z]).*";

    private final Head head;
    private final ColumnLooks looks;
    private final ReadContext context;

    TimeColumns(Head head, ColumnLooks looks, ReadContext context) {
        this.head = head;
        this.looks = looks;
        this.context = context;
    }

    /** The column to take if the user names none, or -1. */
    int likeliestColumn() {
        IntPredicate named = column -> TimeNames.mentionsTime(head.names().get(column));
        List<IntPredicate> tests = List.of(
                // Beside a column of local times, that in UTC needs no zone to be right.
                column -> TimeNames.isTimeInUtc(head.names().get(column))
                        && looks.mostlyStamps(column, stamp -> stamp.hasDate() && stamp.hasClock()),
                column -> TimeNames.isTime(head.names().get(column)) && holdsDates(column),
                column -> looks.mostlyStamps(column, stamp -> stamp.hasDate() && stamp.hasClock()),
                column -> looks.mostlyStamps(column, Stamp::hasDate),
                column -> named.test(column) && looks.hasCompactDates(column),
                column -> isNumberedTime(column) && byMagnitude(column) != null,
                this::isNumberedTime,
                column -> looks.mostlyStamps(column, Stamp::hasClock),
                column -> named.test(column) && looks.mostly(column, Kind.NUMBER) && looks.rises(column),
                column -> TimeNames.isTime(head.names().get(column))
                        && !looks.texts(column, Kind.WORD).isEmpty(),
                column -> column == 0 ? context.timeFormat() != null || isUnnamedTime(column) : isNumberedCopy(column));
        for (IntPredicate test : tests) {
            int column = looks.columns().filter(test).findFirst().orElse(-1);
            if (column >= 0) {
                return column;
            }
        }
        return -1;
    }

    /** Such as t2, at the front of the series that it belongs to. */
    private boolean isNumberedCopy(int column) {
        return head.habits().ignored().contains(column - 1)
                && TimeNames.isTime(ChannelClocks.stem(head.names().get(column)))
                && looks.mostly(column, Kind.NUMBER);
    }

    private boolean isNumberedTime(int column) {
        return looks.mostly(column, Kind.NUMBER)
                && TimeNames.isTime(head.names().get(column));
    }

    private boolean isUnnamedTime(int column) {
        if (!looks.mostly(column, Kind.NUMBER) || !looks.rises(column)) {
            return false;
        }
        TimeCount count = byMagnitude(column);
        return context.options().timeStart() != null
                || looks.hasCompactDates(column)
                || (count != null
                        && (count != TimeCount.EXCEL || (head.headerRow() == 0 && looks.decimals(column) > 0)));
    }

    boolean holdsDates(int column) {
        return looks.mostlyStamps(column, Stamp::hasDate) || looks.hasCompactDates(column);
    }

    /** Whether it holds written dates or whole day numbers. */
    boolean holdsDays(int column) {
        return holdsDates(column) || wholeDayNumbers(column) != null;
    }

    /** The count, if the column holds dates as Excel or MATLAB number them, with no time of day. */
    @Nullable
    TimeCount wholeDayNumbers(int column) {
        if (!looks.mostly(column, Kind.NUMBER)
                || !TimeNames.mentionsDays(head.names().get(column))) {
            return null;
        }
        TimeCount count = context.timeFormat() instanceof TimeCount given ? given : byMagnitude(column);
        boolean whole = Arrays.stream(looks.numbers(column)).allMatch(value -> value % 1 == 0);
        return count != null && count.isLocal() && whole && !looks.hasCompactDates(column) ? count : null;
    }

    /** For bare dates the nearest column with times of day, and the other way round; or -1. */
    int partnerOf(int column) {
        boolean dates = holdsDays(column);
        if (dates ? looks.anyStamp(column, stamp -> stamp.timeOfDay() > 0) : !looks.mostly(column, Kind.STAMP)) {
            return -1;
        }
        IntPredicate clocks = other -> clockUnit(other) > 0
                || (looks.mostlyStamps(other, Stamp::hasClock)
                        && (!holdsDates(other) || looks.anyStamp(other, stamp -> stamp.timeOfDay() > 0)));
        return looks.columns()
                .filter(other -> !head.names().get(other).matches(OF_AN_EXTREME))
                .filter(other -> other != column && (dates ? clocks.test(other) : holdsDays(other)))
                .boxed()
                .min(Comparator.comparing(other -> Math.abs(2 * (other - column) - 1)))
                .orElse(-1);
    }

    /** The microseconds in one unit of a column that gives the time of day in hours or as a share of the day; or 0. */
    long clockUnit(int column) {
        String name = head.names().get(column);
        boolean hours = name.matches(TimeParts.HOUR);
        if ((!hours && !TimeNames.isTime(name)) || !looks.mostly(column, Kind.NUMBER)) {
            return 0;
        }
        double most = Arrays.stream(looks.numbers(column)).max().orElseThrow();
        return hours && most <= 24
                ? Stamp.DAY / 24
                : !hours && most < 1 && !TimeNames.mentionsShortUnit(head.label(column)) ? Stamp.DAY : 0;
    }

    /** Whether numbers of the size of Unix seconds all spell a time too, as 2405170830 does. */
    boolean mayBeShortDates(int column) {
        List<String> texts =
                looks.texts(column, Kind.NUMBER).stream().distinct().toList();
        // Unix seconds do so by chance for up to a minute, but reach a leading 2 only in 2033.
        return (texts.size() > 60 || texts.get(0).startsWith("2"))
                && texts.stream().allMatch(SHORT_DATE.asMatchPredicate());
    }

    /** Whole numbers, or tenths and hundredths, are as likely to be seconds. */
    boolean hasDaySteps(int column) {
        double[] values = looks.numbers(column);
        return Arrays.stream(values).anyMatch(value -> Math.abs(value * 1000 - Math.rint(value * 1000)) > 1e-4)
                || (values.length > 1
                        && Arrays.stream(values).anyMatch(value -> value % 0.5 != 0 && value % 0.125 == 0)
                        && Arrays.stream(values).allMatch(value -> value % 0.125 == 0));
    }

    @Nullable
    TimeCount byMagnitude(int column) {
        double[] values = looks.numbers(column);
        Arrays.sort(values);
        TimeCount count = TimeCount.byMagnitude(values[values.length / 2]);
        // Seconds from a start pass through the ranges of the day numbers, but begin far below them.
        return count == TimeCount.byMagnitude(values[values.length / 10]) ? count : null;
    }
}
