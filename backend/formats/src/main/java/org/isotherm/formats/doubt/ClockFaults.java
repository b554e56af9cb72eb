package org.isotherm.formats.doubt;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.isotherm.core.rows.Micros;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.time.Stamp;

/** Finds rows from a clock that was never set or has been reset: they lie far from the others, often at its epoch. */
final class ClockFaults {
    private static final long BIN = 32 * Stamp.DAY;
    private static final long FAR = 180 * Stamp.DAY;
    private static final long YEAR = 365 * Stamp.DAY;
    private static final int FEWEST_OTHERS = 3;

    /** The years with which clocks begin. */
    private static final Set<Integer> EPOCHS = Set.of(1900, 1904, 1970, 1980, 1990, 2000, 2001);

    /** Rows by their month, so that their order does not matter. */
    private final Map<Long, Span> bins = new TreeMap<>();

    private record Span(long first, long last, long rows) {
        Span and(Span other) {
            return new Span(Math.min(first, other.first), Math.max(last, other.last), rows + other.rows);
        }

        long length() {
            return last - first;
        }
    }

    void add(long[] times) {
        int row = 0;
        while (row < times.length) {
            long bin = Math.floorDiv(times[row], BIN);
            long first = times[row];
            long last = first;
            int from = row;
            for (; row < times.length && times[row] >= bin * BIN && times[row] < (bin + 1) * BIN; row++) {
                first = Math.min(first, times[row]);
                last = Math.max(last, times[row]);
            }
            bins.merge(bin, new Span(first, last, row - from), Span::and);
        }
    }

    void report(ReadOptions options, Findings findings) {
        List<Span> spans = spans();
        if (spans.isEmpty()) {
            return;
        }
        // The stretch with most rows that is not at an epoch is taken to be right.
        long rows = spans.stream().mapToLong(Span::rows).sum();
        Span sound = spans.stream()
                .max(Comparator.comparing((Span span) -> !isAtEpoch(span)).thenComparing(Span::rows))
                .orElseThrow();
        boolean sparse = spans.size() > (sound.rows() < FEWEST_OTHERS ? 2 : 3) && 2 * sound.rows() < rows;
        for (Span span : sparse ? List.<Span>of() : spans) {
            boolean early = span.last() < sound.first();
            boolean settled = (early ? options.validFrom() : options.validTo()) != null;
            if (!span.equals(sound) && !settled && isAstray(span, sound)) {
                findings.warn(
                        "clock",
                        dated(span) + ", far " + (early ? "before" : "after")
                                + " the others. The logger's clock may have been "
                                + "unset or reset. They were kept. To leave them out, set "
                                + (early
                                        ? "validFrom to " + day(sound.first() - Stamp.DAY)
                                        : "validTo to " + day(sound.last() + 2 * Stamp.DAY))
                                + ".");
            }
        }
        if (spans.size() == 1 && options.validFrom() == null && wasNeverSet(sound)) {
            findings.warn(
                    "clock",
                    dated(sound)
                            + ", where clocks begin that were never set. If these times are right, set validFrom to "
                            + day(sound.first() - Stamp.DAY) + ".");
        }
    }

    /** The stretches of rows with long gaps between them. */
    private List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        for (Span bin : bins.values()) {
            int last = spans.size() - 1;
            if (last >= 0 && bin.first() - spans.get(last).last() < FAR) {
                spans.set(last, spans.get(last).and(bin));
            } else {
                spans.add(bin);
            }
        }
        return spans;
    }

    /** An earlier campaign of measurements has many rows, and does not begin with a year. */
    private static boolean isAstray(Span span, Span sound) {
        long gap = Math.max(sound.first() - span.last(), span.first() - sound.last());
        boolean few = 10 * span.rows() <= sound.rows();
        return (isAtEpoch(span) && gap > 2 * YEAR)
                || (sound.rows() >= FEWEST_OTHERS
                        && gap > sound.length()
                        && (few || (gap > 2 * YEAR && (beginsYear(span) || gap > 10 * YEAR))));
    }

    private static boolean isAtEpoch(Span span) {
        LocalDate day = day(span.first() + 2 * Stamp.DAY);
        return EPOCHS.contains(day.getYear()) && day.getMonthValue() == 1 && span.length() < YEAR;
    }

    private static boolean beginsYear(Span span) {
        return day(span.first() + Stamp.DAY).getDayOfYear() <= 3;
    }

    /** A series may truly begin with 1970 or 2000, but then on the minute. */
    private static boolean wasNeverSet(Span span) {
        return isAtEpoch(span)
                && beginsYear(span)
                && (span.first() % (60 * Stamp.SECOND) != 0
                        || (day(span.first() + Stamp.DAY).getYear() == 1970 && span.length() < BIN));
    }

    private static String dated(Span span) {
        return span.rows() == 1
                ? "One row is dated " + Micros.instant(span.first())
                : Words.count(span.rows(), "row") + " are dated from " + Micros.instant(span.first()) + " to "
                        + Micros.instant(span.last());
    }

    private static LocalDate day(long time) {
        return LocalDate.ofEpochDay(Math.floorDiv(time, Stamp.DAY));
    }
}
