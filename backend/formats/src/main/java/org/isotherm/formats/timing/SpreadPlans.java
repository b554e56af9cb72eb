package org.isotherm.formats.timing;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.time.SpreadTimes;
import org.isotherm.formats.time.Start;
import org.isotherm.formats.time.TimePart;
import org.jspecify.annotations.Nullable;

/** Plans the reading of a time that is spread over several columns, and says what was guessed about them. */
record SpreadPlans(Head head, ColumnLooks looks, StatedTime stated, ReadContext context, Findings findings) {
    TimePlan given(String option) {
        Map<TimePart, Integer> parts = GivenParts.parse(option, names());
        String start = GivenParts.lackYear(parts) ? context.options().timeStart() : null;
        if (GivenParts.lackYear(parts) && start == null) {
            throw new Refusal(
                    "No column gives the year. Set timeStart to a date in the first row's year.", "timeStart");
        }
        return plan(parts, start == null ? null : stated.start(start));
    }

    /** By the parts that their names have shown, and those that only their values show; null if there are none. */
    @Nullable
    TimePlan found(Map<TimePart, Integer> named) {
        Map<TimePart, Integer> parts = named.isEmpty() && mayGuess() ? guesses().find() : completed(named);
        if (parts.isEmpty()) {
            return null;
        }
        if (parts.size() > named.size()) {
            findings.detected("timeParts", GivenParts.written(parts));
            findings.warn(
                    "time-assumed",
                    "By their values, the columns "
                            + Words.list(parts.values().stream()
                                    .sorted()
                                    .map(names()::get)
                                    .toList())
                            + " were read as one time: " + GivenParts.written(parts)
                            + ". If that is wrong, set timeParts.");
        } else if (hasDigitsForClock(parts)) {
            TimePart digits = parts.containsKey(TimePart.HHMM) ? TimePart.HHMM : TimePart.HHMMSS;
            findings.warn(
                    "time-assumed",
                    Words.quote(names().get(parts.getOrDefault(digits, 0))) + " was read as a time of day, written "
                            + digits + ". If that is wrong, set timeParts.");
        }
        return plan(parts, null);
    }

    /** With the finer parts that follow them without a telling name. */
    Map<TimePart, Integer> completed(Map<TimePart, Integer> named) {
        Integer dates = named.get(TimePart.DATE);
        boolean whole = dates != null && looks.anyStamp(dates, stamp -> stamp.timeOfDay() > 0);
        return whole || !mayGuess() ? named : guesses().withFiner(named);
    }

    static boolean hasDigitsForClock(Map<TimePart, Integer> parts) {
        return parts.containsKey(TimePart.HHMM) || parts.containsKey(TimePart.HHMMSS);
    }

    private boolean mayGuess() {
        return context.options().timeParts() == null;
    }

    private GuessedParts guesses() {
        return new GuessedParts(head, looks, context);
    }

    private List<String> names() {
        return ColumnNames.distinct(head.names(), List.of());
    }

    private TimePlan plan(Map<TimePart, Integer> parts, @Nullable Start start) {
        List<Integer> columns = List.copyOf(parts.values());
        boolean ownOffsets = parts.containsKey(TimePart.ZONE) || parts.containsKey(TimePart.US_ZONE);
        ZoneId zone = ownOffsets ? ZoneOffset.UTC : stated.zone(columns);
        return new TimePlan(columns, zone, all -> new SpreadTimes(parts, context.dates(), start));
    }
}
