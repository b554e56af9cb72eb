package org.isotherm.formats.timing;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.column.NumberColumn;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.LoggerTime;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.Start;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.time.TimeFormat;
import org.isotherm.formats.time.TimePart;
import org.isotherm.formats.time.TimePattern;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.time.TimeReaders;
import org.jspecify.annotations.Nullable;

/** Works out how to read a table's times, from the options, the columns and the head. */
public final class TimeFinder {
    private final Head head;
    private final ColumnLooks looks;
    private final TimeColumns choice;
    private final ReadContext context;
    private final ReadOptions options;
    private final Findings findings;
    private final List<String> names;
    private final StatedTime stated;
    private final SpreadPlans spread;

    public TimeFinder(Head head, Sample sample, ColumnLooks looks, ReadContext context, Findings findings) {
        this.head = head;
        this.looks = looks;
        this.context = context;
        this.findings = findings;
        choice = new TimeColumns(head, looks, context);
        options = context.options();
        names = ColumnNames.distinct(head.names(), List.of());
        stated = new StatedTime(head, sample, looks, context, findings);
        spread = new SpreadPlans(head, looks, stated, context, findings);
    }

    /** Null for a table without times. */
    public @Nullable TimePlan find() {
        String given = options.timeColumn();
        if ("none".equals(given) && !names.contains(given)) {
            return null;
        }
        String parts = options.timeParts();
        if (parts != null && !parts.equals("none")) {
            return spread.given(parts);
        }
        TimePlan plan = ChannelClocks.isAskedFor(options, names) ? find(null, null) : find(given, options.dateColumn());
        MissedTimes.warn(head, looks, plan, findings);
        return plan;
    }

    private @Nullable TimePlan find(@Nullable String given, @Nullable String givenDates) {
        int column = given == null ? -1 : ColumnNames.find("timeColumn", given, names);
        LoggerTime logger = head.habits().time();
        if (logger != null
                && (column < 0
                        || column == logger.column()
                        || head.habits().ignored().contains(column))) {
            return byLogger(logger);
        }
        int dateColumn = givenDates == null ? -1 : ColumnNames.find("dateColumn", givenDates, names);
        if (column < 0) {
            column = dateColumn >= 0 ? dateColumn : choice.likeliestColumn();
        }
        Map<TimePart, Integer> numbers = TimeParts.ofNumbers(head, looks);
        if (column < 0 || (dateColumn < 0 && numbers.containsValue(column))) {
            return spread.found(numbers);
        }
        if (dateColumn < 0 || dateColumn == column) {
            int partner = choice.partnerOf(column);
            return partner >= 0 && choice.holdsDays(column) ? byColumn(column, partner) : byColumn(partner, column);
        }
        return byColumn(dateColumn, column);
    }

    private TimePlan byLogger(LoggerTime logger) {
        List<Integer> columns = logger.column() < 0 ? List.of() : List.of(logger.column());
        ZoneId zone = stated.zone(columns);
        Start start = stated.start(logger.start());
        columns.forEach(column -> findings.detected("timeColumn", names.get(column)));
        return new TimePlan(columns, zone, all -> logger.reader().apply(start, zone));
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
        TimeCount days = dateColumn < 0 ? null : choice.wholeDayNumbers(dateColumn);
        if (days != null) {
            findings.detected("timeFormat", days.option());
            long unit = choice.clockUnit(column);
            return plan(columns, all -> TimeReaders.dayNumbers(dateColumn, days, column, unit));
        }
        Map<TimePart, Integer> parts = dateColumn >= 0
                ? TimeParts.ofDates(head, looks, dateColumn, column)
                : choice.holdsDates(column) && !(context.timeFormat() instanceof TimeCount)
                        ? TimeParts.ofDates(head, looks, column, -1)
                        : Map.of();
        if (spread.completed(parts).size() > columns.size() || SpreadPlans.hasDigitsForClock(parts)) {
            noteColumns(columns);
            return spread.found(parts);
        }
        if (dateColumn >= 0) {
            long unit = choice.clockUnit(column);
            return plan(columns, all -> TimeReaders.written(dateColumn, column, unit, context.dates()));
        }
        boolean numbers = looks.mostly(column, Kind.NUMBER);
        if (choice.holdsDates(column) && !(numbers && context.timeFormat() instanceof TimeCount)) {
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
        TimeCount count = context.timeFormat() instanceof TimeCount given ? given : choice.byMagnitude(column);
        String start = stated.startOf(column);
        if (count == TimeCount.EXCEL && context.timeFormat() != count) {
            if (TimeNames.mentionsShortUnit(label) || options.timeStart() != null) {
                count = null;
            } else if (!TimeNames.mentionsDays(label) && !choice.hasDaySteps(column)) {
                throw new Refusal(
                        "The numbers in " + Words.quote(names.get(column))
                                + " may be Excel day numbers or seconds. Set "
                                + "timeFormat to excel, or to seconds with timeStart, or set timeColumn to none.",
                        "timeFormat",
                        List.of("excel", "seconds"));
            }
        }
        if (count == TimeCount.UNIX && context.timeFormat() != count && choice.mayBeShortDates(column)) {
            throw new Refusal(
                    "The numbers in " + Words.quote(names.get(column)) + " may be dates written yyMMddHHmm or Unix "
                            + "seconds. Set timeFormat to yyMMddHHmm or unix.",
                    "timeFormat",
                    List.of("yyMMddHHmm", "unix"));
        }
        if (count != null
                && context.timeFormat() != count
                && TimeNames.relativeUnit(label).isFinerThan(count)) {
            // The milliseconds of a logger that has run for some days are as large as Unix seconds.
            count = null;
        }
        TimeCount unit = count != null ? count : TimeNames.relativeUnit(label);
        if (unit.needsStart() && start == null) {
            return withoutStart(column);
        }
        ZoneId zone = stated.zone(List.of(column));
        Start from = unit.needsStart() && start != null ? stated.start(start) : null;
        long origin = from == null ? 0 : from.toUtc(zone);
        int decimals = looks.decimals(column);
        findings.detected("timeColumn", names.get(column));
        findings.detected("timeFormat", unit.option());
        boolean evident = from == null
                ? TimeNames.mentionsTime(label) && !TimeNames.mentionsGps(label)
                : options.timeStart() != null && (head.unit(column) == null || TimeNames.statedUnit(label) != null);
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

    private @Nullable TimePlan timesOfDay(int column) {
        String written = stated.startOf(column);
        if (written == null) {
            return withoutStart(column);
        }
        Start start = stated.start(written);
        long[] first = looks.timesOfDay(column, 2);
        long step = first[first.length - 1] - first[0];
        boolean followsStart = !start.hasClock()
                || Math.floorMod(first[0] - start.timeOfDay(), Stamp.DAY) <= Math.max(step, Stamp.SECOND);
        // A stopwatch's first reading is zero, or one step.
        boolean elapsed = start.hasClock() && (first[0] < Stamp.SECOND || (first[0] <= step && !followsStart));
        if (options.timeStart() == null || !(elapsed || followsStart)) {
            findings.warn(
                    "time-assumed",
                    Words.quote(names.get(column)) + " has no dates and was read as "
                            + (elapsed ? "the time since " : "times of day from ") + start
                            + ". If that is wrong, set timeStart.");
        }
        findings.detected("timeColumn", names.get(column));
        ZoneId zone = stated.zone(List.of(column));
        return new TimePlan(
                List.of(column),
                zone,
                all -> elapsed
                        ? TimeReaders.elapsed(column, start.toUtc(zone))
                        : TimeReaders.timesOfDay(column, start));
    }

    private @Nullable TimePlan withoutStart(int column) {
        TimePlan parts = options.timeColumn() == null ? spread.found(TimeParts.ofNumbers(head, looks)) : null;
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

    private TimePlan plan(List<Integer> columns, Function<List<NumberColumn>, TimeReader> reader) {
        noteColumns(columns);
        return new TimePlan(columns, stated.zone(columns), reader);
    }

    private void noteColumns(List<Integer> columns) {
        findings.detected("timeColumn", names.get(columns.get(columns.size() - 1)));
        if (columns.size() > 1) {
            findings.detected("dateColumn", names.get(columns.get(0)));
        }
    }
}
