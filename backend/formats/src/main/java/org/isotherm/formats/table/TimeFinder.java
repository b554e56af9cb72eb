package org.isotherm.formats.table;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.Sample.Kind;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.Start;
import org.isotherm.formats.time.StatedStart;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.time.TimeFormat;
import org.isotherm.formats.time.TimePattern;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.time.TimeReaders;
import org.isotherm.formats.time.Zones;
import org.jspecify.annotations.Nullable;

/** Finds the columns that give a table's times, and how to read them. */
final class TimeFinder {
    private static final List<String> PARTS = List.of(
            "year|yyyy|yr|jahr",
            "month|mon|monat",
            "day|dd|tag",
            "hour|hh|hr|stunde",
            "minute|min",
            "second|sec|ss|sekunde");

    private final Head head;
    private final ColumnLooks looks;
    private final ReadContext context;
    private final ReadOptions options;
    private final Findings findings;
    private final List<String> names;
    private final List<String> above;

    TimeFinder(Head head, Sample sample, ColumnLooks looks, ReadContext context, Findings findings) {
        this.head = head;
        this.looks = looks;
        this.context = context;
        this.findings = findings;
        options = context.options();
        names = ColumnNames.distinct(head.names(), List.of());
        above = sample.above(head.headerRow() > 0 ? head.headerRow() : head.dataRow());
    }

    /** Null for a table without times. */
    @Nullable
    TimePlan find() {
        String given = options.timeColumn();
        if ("none".equals(given) && !names.contains(given)) {
            return null;
        }
        int column = given == null ? -1 : ColumnNames.find("timeColumn", given, names);
        LoggerTime logger = head.habits().time();
        if (logger != null
                && (column < 0
                        || column == logger.column()
                        || head.habits().ignored().contains(column))) {
            return byLogger(logger);
        }
        int dateColumn =
                options.dateColumn() == null ? -1 : ColumnNames.find("dateColumn", options.dateColumn(), names);
        if (column < 0) {
            column = dateColumn >= 0 ? dateColumn : likeliestColumn();
        }
        if (column < 0) {
            return inParts();
        }
        if (dateColumn < 0 || dateColumn == column) {
            int partner = partnerOf(column);
            dateColumn = partner >= 0 && holdsDates(column) ? column : partner;
            column = partner >= 0 && holdsDates(column) ? partner : column;
        }
        return byColumn(dateColumn, column);
    }

    private TimePlan byLogger(LoggerTime logger) {
        List<Integer> columns = logger.column() < 0 ? List.of() : List.of(logger.column());
        ZoneId zone = zone(columns);
        Start start = start(logger.start());
        columns.forEach(column -> findings.detected("timeColumn", names.get(column)));
        return new TimePlan(columns, zone, all -> logger.reader().apply(start, zone));
    }

    private int likeliestColumn() {
        IntPredicate named = column -> TimeNames.mentionsTime(head.names().get(column));
        List<IntPredicate> tests = List.of(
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
                column -> column == 0 && (context.timeFormat() != null || isUnnamedTime(column)));
        for (IntPredicate test : tests) {
            int column = looks.columns().filter(test).findFirst().orElse(-1);
            if (column >= 0) {
                return column;
            }
        }
        return -1;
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
        return options.timeStart() != null
                || looks.hasCompactDates(column)
                || (count != null
                        && (count != TimeCount.EXCEL || (head.headerRow() == 0 && looks.decimals(column) > 0)));
    }

    private boolean holdsDates(int column) {
        return looks.mostlyStamps(column, Stamp::hasDate) || looks.hasCompactDates(column);
    }

    /** For bare dates the nearest column with times of day, and the other way round; or -1. */
    private int partnerOf(int column) {
        boolean dates = holdsDates(column);
        if (dates ? looks.anyStamp(column, stamp -> stamp.timeOfDay() > 0) : !looks.mostly(column, Kind.STAMP)) {
            return -1;
        }
        IntPredicate clocks = other -> clockUnit(other) > 0
                || (looks.mostlyStamps(other, Stamp::hasClock)
                        && (!holdsDates(other) || looks.anyStamp(other, stamp -> stamp.timeOfDay() > 0)));
        return looks.columns()
                .filter(other -> other != column && (dates ? clocks.test(other) : holdsDates(other)))
                .boxed()
                .min(Comparator.comparing(other -> Math.abs(2 * (other - column) - 1)))
                .orElse(-1);
    }

    /** The microseconds in one unit of a column that gives the time of day in hours or as a share of the day; or 0. */
    private long clockUnit(int column) {
        String name = head.names().get(column);
        boolean hours = name.matches("(?i)" + PARTS.get(3));
        if ((!hours && !TimeNames.isTime(name)) || !looks.mostly(column, Kind.NUMBER)) {
            return 0;
        }
        double most = Arrays.stream(looks.numbers(column)).max().orElseThrow();
        return hours && most <= 24
                ? Stamp.DAY / 24
                : !hours && most < 1 && !TimeNames.mentionsShortUnit(head.label(column)) ? Stamp.DAY : 0;
    }

    private @Nullable TimePlan byColumn(int dateColumn, int column) {
        List<Integer> columns = dateColumn < 0 ? List.of(column) : List.of(dateColumn, column);
        TimePattern pattern = context.timeFormat() instanceof TimeFormat.Written written ? written.pattern() : null;
        if (pattern != null
                && looks.rows().stream()
                        .limit(20)
                        .anyMatch(row -> pattern.matches(
                                (dateColumn < 0 ? "" : row.cells().text(dateColumn) + " ")
                                        + row.cells().text(column)))) {
            return plan(columns, all -> TimeReaders.byPattern(dateColumn, column, pattern, context.dates()));
        }
        if (dateColumn >= 0) {
            long unit = clockUnit(column);
            return plan(columns, all -> TimeReaders.written(dateColumn, column, unit, context.dates()));
        }
        boolean numbers = looks.mostly(column, Kind.NUMBER);
        if (holdsDates(column) && !(numbers && context.timeFormat() instanceof TimeCount)) {
            return plan(columns, all -> TimeReaders.written(column, context.dates()));
        }
        if (numbers) {
            return counted(column);
        }
        if (looks.mostly(column, Kind.STAMP)) {
            return timesOfDay(column);
        }
        String example = looks.texts(column, Kind.WORD).stream().findFirst().orElse("");
        throw new Refusal(
                "The column " + Words.quote(names.get(column)) + " holds " + Words.quote(example) + ", which is not a "
                        + "known way to write a time. Set timeFormat to a pattern such as dd/MM/yyyy HH:mm, or set "
                        + "timeColumn to another column or to none.",
                "timeFormat");
    }

    private @Nullable TimePlan counted(int column) {
        String label = head.label(column);
        TimeCount count = context.timeFormat() instanceof TimeCount given ? given : byMagnitude(column);
        String start = statedStart(column);
        if (count == TimeCount.EXCEL && context.timeFormat() != count) {
            if (TimeNames.mentionsShortUnit(label) || options.timeStart() != null) {
                count = null;
            } else if (!TimeNames.mentionsDays(label) && !hasDaySteps(column)) {
                throw new Refusal(
                        "The numbers in " + Words.quote(names.get(column))
                                + " may be Excel day numbers or seconds. Set "
                                + "timeFormat to excel, or to seconds with timeStart, or set timeColumn to none.",
                        "timeFormat",
                        List.of("excel", "seconds"));
            }
        }
        TimeCount unit = count != null ? count : TimeNames.relativeUnit(label);
        if (unit.needsStart() && start == null) {
            return withoutStart(column);
        }
        ZoneId zone = zone(List.of(column));
        Start from = unit.needsStart() && start != null ? start(start) : null;
        long origin = from == null ? 0 : from.toUtc(zone);
        int decimals = looks.decimals(column);
        findings.detected("timeColumn", names.get(column));
        findings.detected("timeFormat", unit.option());
        boolean evident = from == null ? TimeNames.mentionsTime(label) : options.timeStart() != null;
        if (!evident && context.timeFormat() != unit) {
            findings.warn(
                    "time-assumed",
                    Words.quote(names.get(column)) + " was read as " + unit.words()
                            + (from == null ? "" : " from " + from)
                            + ". If that is wrong, set timeColumn, timeFormat or timeStart.");
        }
        return new TimePlan(
                List.of(column),
                zone,
                all -> TimeReaders.counted(
                        all.get(column)::read, all.get(column).scanner(), unit, origin, decimals));
    }

    /** Whole numbers, or tenths and hundredths, are as likely to be seconds. */
    private boolean hasDaySteps(int column) {
        double[] values = looks.numbers(column);
        return Arrays.stream(values).anyMatch(value -> Math.abs(value * 1000 - Math.rint(value * 1000)) > 1e-4)
                || (values.length > 1
                        && Arrays.stream(values).anyMatch(value -> value % 0.5 != 0 && value % 0.125 == 0)
                        && Arrays.stream(values).allMatch(value -> value % 0.125 == 0));
    }

    private @Nullable TimeCount byMagnitude(int column) {
        double[] values = looks.numbers(column);
        Arrays.sort(values);
        TimeCount count = TimeCount.byMagnitude(values[values.length / 2]);
        // Seconds from a start pass through the ranges of the day numbers, but begin far below them.
        return count == TimeCount.byMagnitude(values[values.length / 10]) ? count : null;
    }

    private @Nullable TimePlan timesOfDay(int column) {
        String stated = statedStart(column);
        if (stated == null) {
            return withoutStart(column);
        }
        Start start = start(stated);
        boolean elapsed =
                start.hasClock() && looks.texts(column, Kind.STAMP).get(0).matches("0+:00(?::00\\S*)?");
        if (options.timeStart() == null) {
            findings.warn(
                    "time-assumed",
                    Words.quote(names.get(column)) + " has no dates and was counted from " + start
                            + ". If that is wrong, set timeStart.");
        }
        findings.detected("timeColumn", names.get(column));
        ZoneId zone = zone(List.of(column));
        return new TimePlan(
                List.of(column),
                zone,
                all -> elapsed
                        ? TimeReaders.elapsed(column, start.toUtc(zone))
                        : TimeReaders.timesOfDay(column, start));
    }

    private @Nullable TimePlan withoutStart(int column) {
        TimePlan parts = options.timeColumn() == null ? inParts() : null;
        String message = Words.quote(names.get(column)) + " holds times without a date, and the file states no start. "
                + "Set timeStart, such as 2024-05-17T08:30:00.";
        if (parts == null && (options.timeColumn() != null || context.timeFormat() != null)) {
            throw new Refusal(message, "timeStart");
        }
        if (parts == null) {
            findings.warn("no-start", message + " Until then the table has no times.");
        }
        return parts;
    }

    private @Nullable TimePlan inParts() {
        List<Integer> columns = new ArrayList<>();
        for (String part : PARTS) {
            int column = looks.columns()
                    .filter(other -> names.get(other).matches("(?i)" + part) && looks.mostly(other, Kind.NUMBER))
                    .findFirst()
                    .orElse(-1);
            if (column < 0) {
                break;
            }
            columns.add(column);
        }
        int[] parts = columns.stream().mapToInt(Integer::intValue).toArray();
        return parts.length < 3
                ? null
                : new TimePlan(columns, zone(columns), all -> TimeReaders.inParts(parts, context.dates()));
    }

    private @Nullable String statedStart(int column) {
        if (options.timeStart() != null) {
            return options.timeStart();
        }
        String inLabel = StatedStart.in(List.of(head.label(column)));
        return inLabel != null ? inLabel : StatedStart.in(above);
    }

    private Start start(String stated) {
        Start start = Start.of(options.timeStart() != null ? options.timeStart() : stated, context.timeFormat());
        findings.detected("timeStart", start);
        return start;
    }

    private TimePlan plan(List<Integer> columns, Function<List<NumberColumn>, TimeReader> reader) {
        findings.detected("timeColumn", names.get(columns.get(columns.size() - 1)));
        if (columns.size() > 1) {
            findings.detected("dateColumn", names.get(columns.get(0)));
        }
        return new TimePlan(columns, zone(columns), reader);
    }

    private ZoneId zone(List<Integer> columns) {
        return Zones.choose(columns.stream().map(head::label).toList(), above, context.zone(), findings);
    }
}
