package org.isotherm.formats.logger;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.LoggerTime;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.time.WallClock;

/**
 * HBM catman's text export. Some thirty lines describe each channel, among them its start (T0) and step (dt). Channels
 * of different steps share lines but not times, so each pair of start and step is a table of its own.
 */
final class Catman {
    private static final String NO_VALUE = "-1000000";
    /** For a file whose head is not as expected. */
    static final Head.Habits HABITS = new Head.Habits(Set.of(), List.of(NO_VALUE), false, null);

    private static final Pattern STEP = Pattern.compile("dt ?= ?(\\S+) ?(ms|s|µs|us)");
    private static final Pattern TIME_NAME = Pattern.compile("(?i)(?:zeit|time|temps)\\b");

    private record Clock(String start, String step) {}

    private Catman() {}

    static List<Head> heads(List<Cells> rows) {
        int namesAt = 1 + Lines.indexOf(rows, 0, row -> row.text(0).startsWith("MAXLINES"));
        int startsAt = Lines.indexOf(rows, namesAt, row -> row.text(0).matches("T0\\h?=.*"));
        int stepsAt = Lines.indexOf(rows, namesAt, row -> row.text(0).matches("dt\\h?=.*"));
        int dataAt = Lines.indexOf(rows, namesAt + 2, Catman::isData);
        if (namesAt == 0 || startsAt < 0 || stepsAt < 0) {
            return List.of();
        }
        if (dataAt < 0) {
            throw new NoTable("The catman file has only a header, and no rows.");
        }
        Cells names = rows.get(namesAt);
        Cells units = rows.get(namesAt + 1);
        Map<Clock, List<Integer>> groups = new LinkedHashMap<>();
        Clock clock = new Clock("", "");
        for (int column = 0; column < names.filled(); column++) {
            String start = rows.get(startsAt).text(column).replaceFirst("T0\\h?=\\h?", "");
            // A computed channel may state no clock of its own.
            clock = start.matches("\\d.*")
                    ? new Clock(
                            start.replace('\u00a0', ' '),
                            rows.get(stepsAt).text(column).replace('\u00a0', ' '))
                    : clock;
            groups.computeIfAbsent(clock, key -> new ArrayList<>()).add(column);
        }
        Head whole = new Head(
                names.texts(),
                units.texts(),
                names.line(),
                units.line(),
                rows.get(dataAt).line(),
                Head.Habits.UNKNOWN);
        List<Head> heads = new ArrayList<>();
        groups.forEach((own, columns) -> {
            List<Integer> times = columns.stream()
                    .filter(column -> TIME_NAME.matcher(names.text(column)).lookingAt()
                            && units.text(column).equals("s"))
                    .toList();
            int time = times.isEmpty() ? -1 : times.get(0);
            Set<Integer> ignored = IntStream.range(0, names.size())
                    .filter(column -> !columns.contains(column) || (times.contains(column) && column != time))
                    .boxed()
                    .collect(Collectors.toSet());
            if (times.size() < columns.size()) {
                heads.add(whole.with(new Head.Habits(ignored, List.of(NO_VALUE), false, time(own, time, columns))));
            }
        });
        return heads;
    }

    private static LoggerTime time(Clock clock, int column, List<Integer> columns) {
        double step = stepInMicros(clock.step());
        if (column < 0 && step == 0) {
            throw new Refusal("The catman file has channels with neither a time channel nor a step (dt).");
        }
        return new LoggerTime(column, clock.start(), (start, zone) -> new TimeReader() {
            private final NumberScanner numbers = new NumberScanner();
            private final long origin = start.toUtc(zone);
            private long index;
            private double last = Double.NaN;

            @Override
            public long read(Cells row, WallClock wallClock) {
                if (column < 0) {
                    long time = origin + Math.round(step * (double) index++);
                    return columns.stream().allMatch(row::isEmpty) ? NO_TIME : time;
                }
                numbers.scan(row, column);
                double seconds = numbers.value();
                if (!(Math.abs(seconds) < 1e10) || seconds == -1e6) {
                    return NO_TIME;
                }
                last = unrounded(seconds * 1e6, numbers.decimals(), last + step, step);
                return origin + Math.round(last);
            }
        });
    }

    /** The time one step after the last, as far as the written digits allow it. All are in microseconds. */
    private static double unrounded(double written, int decimals, double expected, double step) {
        // Large numbers, and those with an exponent, keep four digits.
        double slack =
                decimals > 0 ? 0.5e6 * Math.pow(10, -decimals) : Math.max(decimals < 0 ? 0 : 0.5e6, 5e-4 * written);
        boolean rounded = step > 0 && 20 * slack > step && Math.abs(expected - written) < slack + step / 2;
        return rounded ? Math.max(written - slack, Math.min(written + slack, expected)) : written;
    }

    /** 0 if the head gives none. */
    private static double stepInMicros(String written) {
        Matcher step = STEP.matcher(written);
        NumberScanner numbers = new NumberScanner();
        if (!step.matches()
                || !numbers.scan(step.group(1)).isNumber()
                || !(numbers.value() > 0 && numbers.value() < 1e8)) {
            return 0;
        }
        return numbers.value()
                * switch (step.group(2)) {
                    case "s" -> 1e6;
                    case "ms" -> 1e3;
                    default -> 1;
                };
    }

    private static boolean isData(Cells row) {
        NumberScanner numbers = new NumberScanner();
        List<Shape> shapes = IntStream.range(0, row.size())
                .mapToObj(cell -> numbers.scan(row, cell))
                .toList();
        return shapes.get(0).isNumber()
                && 2 * shapes.stream().filter(shape -> shape == Shape.WORD).count() <= shapes.size();
    }
}
