package org.isotherm.formats.timing;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.SensorNames;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.time.DateReader;
import org.isotherm.formats.time.SpreadTimes;
import org.isotherm.formats.time.TimePart;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.time.WallClock;

/**
 * Finds the parts of a time by their values, where names do not tell them. Columns are a time if they make one that
 * runs on in even steps, and a further column is a finer part of it if the steps stay even where it starts again.
 */
final class GuessedParts {
    private static final int FEWEST_ROWS = 3;

    /** A time without names begins within so many columns. */
    private static final int FRONT = 16;

    private static final List<List<TimePart>> DATES = List.of(
            List.of(TimePart.YEAR, TimePart.MONTH, TimePart.DAY),
            List.of(TimePart.YEAR, TimePart.DAY_OF_YEAR, TimePart.MONTH, TimePart.DAY),
            List.of(TimePart.YEAR, TimePart.DAY_OF_YEAR),
            List.of(TimePart.DAY, TimePart.MONTH, TimePart.YEAR),
            List.of(TimePart.MONTH, TimePart.DAY, TimePart.YEAR),
            List.of(TimePart.DAY_OF_YEAR, TimePart.YEAR));
    private static final Set<TimePart> OF_DATE =
            Set.of(TimePart.DATE, TimePart.YEAR, TimePart.MONTH, TimePart.DAY, TimePart.DAY_OF_YEAR);

    private final Head head;
    private final ColumnLooks looks;
    private final ReadContext context;

    /** What the first rows' times are with these parts. */
    private record Trial(Map<TimePart, Integer> parts, long[] times) {
        /** The steps between rows of different times, in the direction that most of them take, in order of size. */
        long[] steps() {
            long[] steps = IntStream.range(1, times.length)
                    .filter(this::changesAt)
                    .mapToLong(row -> times[row] - times[row - 1])
                    .toArray();
            long sign = 2 * LongStream.of(steps).filter(step -> step < 0).count() > steps.length ? -1 : 1;
            return LongStream.of(steps).map(step -> sign * step).sorted().toArray();
        }

        boolean changesAt(int row) {
            return times[row] != times[row - 1]
                    && times[row] != TimeReader.NO_TIME
                    && times[row - 1] != TimeReader.NO_TIME;
        }

        long step() {
            long[] steps = steps();
            return steps.length == 0 ? 0 : steps[steps.length / 2];
        }

        /** How many steps have the usual length. */
        long evenSteps() {
            long usual = step();
            return LongStream.of(steps()).filter(step -> step == usual).count();
        }

        boolean isReadable() {
            return 20
                            * LongStream.of(times)
                                    .filter(time -> time == TimeReader.NO_TIME)
                                    .count()
                    <= times.length;
        }

        boolean runsOn() {
            long[] steps = steps();
            return isReadable()
                    && steps.length >= FEWEST_ROWS - 1
                    && 10 * LongStream.of(steps).filter(step -> step < 0).count() <= steps.length;
        }
    }

    GuessedParts(Head head, ColumnLooks looks, ReadContext context) {
        this.head = head;
        this.looks = looks;
        this.context = context;
    }

    /** The parts of a whole time; none if no columns make one, or if several orders do equally well. */
    Map<TimePart, Integer> find() {
        for (int column : looks.columns().limit(FRONT).toArray()) {
            List<Trial> trials = datesAround(column).stream()
                    .map(this::trial)
                    .filter(Trial::isReadable)
                    .map(this::refined)
                    .filter(trial -> trial.runsOn() && 2 * trial.evenSteps() > trial.steps().length)
                    .sorted(Comparator.comparing(trial -> -trial.evenSteps()))
                    .toList();
            if (!trials.isEmpty()) {
                Trial best = trials.get(0);
                boolean open =
                        !isYearFirst(best) && trials.size() > 1 && trials.get(1).evenSteps() == best.evenSteps();
                return open ? Map.of() : best.parts();
            }
        }
        return Map.of();
    }

    private static boolean isYearFirst(Trial trial) {
        return Collections.min(trial.parts().values()).equals(trial.parts().get(TimePart.YEAR));
    }

    /** The ways in which this column, as the year or as a date such as 20240517, may begin a time. */
    private List<Map<TimePart, Integer>> datesAround(int column) {
        if (looks.isWhole(column, 19_700_101, 20_691_231) && looks.hasCompactDates(column)) {
            return List.of(Map.of(TimePart.DATE, column));
        }
        List<Map<TimePart, Integer>> dates = new ArrayList<>();
        for (List<TimePart> order : looks.isWhole(column, 1950, 2069) ? DATES : List.<List<TimePart>>of()) {
            int first = column - order.indexOf(TimePart.YEAR);
            Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
            order.forEach(part -> parts.put(part, first + order.indexOf(part)));
            if (parts.values().stream()
                            .allMatch(other -> other == column || (isFree(other) && looks.isWhole(other, 1, 366)))
                    && agrees(parts)) {
                dates.add(parts);
            }
        }
        return dates;
    }

    /** A day of the year beside a month and a day must be the same day. */
    private boolean agrees(Map<TimePart, Integer> parts) {
        Map<TimePart, Integer> byMonth = new EnumMap<>(parts);
        return byMonth.remove(TimePart.DAY_OF_YEAR) == null
                || !parts.containsKey(TimePart.MONTH)
                || Arrays.equals(trial(byMonth).times(), trial(parts).times());
    }

    /** The parts with those finer ones that follow them, which is the same map if there are none. */
    Map<TimePart, Integer> withFiner(Map<TimePart, Integer> parts) {
        return parts.isEmpty() || finerThan(parts).isEmpty()
                ? parts
                : refined(trial(parts)).parts();
    }

    private static List<TimePart> finerThan(Map<TimePart, Integer> parts) {
        if (OF_DATE.containsAll(parts.keySet())) {
            return List.of(TimePart.CLOCK, TimePart.HOUR, TimePart.HHMM, TimePart.HHMMSS);
        }
        return switch (Collections.max(parts.keySet())) {
            case HOUR -> List.of(TimePart.MINUTE);
            case MINUTE, HHMM -> List.of(TimePart.SECOND);
            default -> List.of();
        };
    }

    private Trial refined(Trial coarse) {
        int column = Collections.max(coarse.parts().values()) + 1;
        if (!isFree(column)) {
            return coarse;
        }
        Trial best = coarse;
        for (TimePart part : finerThan(coarse.parts())) {
            Map<TimePart, Integer> parts = new EnumMap<>(coarse.parts());
            parts.put(part, column);
            Trial fine = mayBe(part, column) ? trial(parts) : coarse;
            if (fine.evenSteps() > best.evenSteps() && fine.runsOn() && carriesOver(coarse, fine, column)) {
                best = fine;
            } else if (best.parts().size() < parts.size() && waitsForFiner(coarse, fine, column)) {
                Trial finer = refined(fine);
                best = finer.evenSteps() > best.evenSteps() && finer.parts().size() > parts.size() ? finer : best;
            }
        }
        return best.parts().size() == coarse.parts().size() ? coarse : refined(best);
    }

    /** In the first rows of a fast logger the hour hardly changes, and only the minutes show what it is. */
    private boolean waitsForFiner(Trial coarse, Trial fine, int column) {
        return fine.parts().size() > coarse.parts().size()
                && fine.isReadable()
                && fine.steps().length < FEWEST_ROWS
                && mayBeTimeByName(column);
    }

    private boolean mayBe(TimePart part, int column) {
        return switch (part) {
            case CLOCK -> looks.mostlyStamps(column, stamp -> !stamp.hasDate());
            case HOUR -> looks.isWhole(column, 0, 24) && digits(column) <= 2;
            case HHMM -> looks.isWhole(column, 0, 2400) && digits(column) <= 4;
            case HHMMSS -> looks.isWhole(column, 0, 240_000);
            case MINUTE -> looks.isWhole(column, 0, 59);
            default -> looks.mostly(column, Kind.NUMBER);
        };
    }

    /** With leading zeros, by which 0005 is five minutes and not five hours. */
    private int digits(int column) {
        return looks.texts(column, Kind.NUMBER).stream()
                .findFirst()
                .orElse("")
                .replaceFirst("[.,]0$", "")
                .length();
    }

    /** Sensors numbered 1 to 5 look like hours too, until midnight comes 20 hours early. */
    private boolean carriesOver(Trial coarse, Trial fine, int column) {
        long usual = fine.step();
        int[] changes = IntStream.range(1, coarse.times().length)
                .filter(row -> coarse.changesAt(row) && fine.changesAt(row))
                .toArray();
        long even = IntStream.of(changes)
                .filter(row -> Math.abs(fine.times()[row] - fine.times()[row - 1]) <= 2 * usual)
                .count();
        return 3 * fine.steps().length >= 4 * coarse.steps().length
                && (changes.length == 0 ? mayBeTimeByName(column) : 2 * even >= changes.length);
    }

    private boolean mayBeTimeByName(int column) {
        String name = head.names().get(column);
        return name.isEmpty() || TimeNames.hintsAtTime(name);
    }

    private boolean isFree(int column) {
        return looks.columns().anyMatch(other -> other == column)
                && !SensorNames.hintsAtSensors(head.names().get(column))
                && (head.unit(column) == null
                        || TimeNames.hintsAtTime(head.names().get(column)));
    }

    private Trial trial(Map<TimePart, Integer> parts) {
        DateReader dates = new DateReader(context.timeFormat());
        TimeReader reader = new SpreadTimes(parts, dates, null);
        WallClock clock = new WallClock(ZoneOffset.UTC);
        long[] times;
        int passes = 0;
        do {
            dates.beginPass();
            times = looks.rows().stream()
                    .mapToLong(row -> reader.read(row.cells(), clock))
                    .toArray();
        } while (dates.revise() && ++passes < 2);
        return new Trial(parts, times);
    }
}
