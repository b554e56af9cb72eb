package org.isotherm.server.dataset;

import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;

/**
 * When daylight saving ends, an hour occurs twice. A file that begins within it, and whose times never go back, is read
 * as beginning in the first round. The dataset's rows tell whether it belongs to the second.
 */
final class RepeatedHour {
    /** The most stored rows that are compared on each side of a time. */
    private static final int NEAR_ROWS = 1000;

    private final RowBlock sent;
    private final long[] times;
    private final List<String> names;
    private final List<String> common;
    private final Snapshot stored;

    /** The moment at which the clock is set back, and by how much. */
    private final long change;

    private final long hour;

    /** The values that one reading has in common with the dataset. */
    private record Overlap(int equal, int conflicting) {
        boolean confirms() {
            return equal > 0 && conflicting == 0;
        }
    }

    private RepeatedHour(RowBlock sent, List<String> names, Snapshot stored, ZoneOffsetTransition transition) {
        this.sent = sent;
        this.names = names;
        this.stored = stored.asSent();
        times = Objects.requireNonNull(sent.times());
        common = names.stream().filter(stored.channels()::contains).toList();
        change = Times.micros(transition.getInstant());
        hour = Micros.of(transition.getDuration().negated());
    }

    /** @param first the file's first rows, in time order */
    static LongUnaryOperator mend(RowBlock first, List<String> names, ZoneId zone, Snapshot stored) {
        long[] times = first.times();
        ZoneOffsetTransition next = times == null ? null : zone.getRules().nextTransition(Micros.instant(times[0]));
        if (next == null || !next.isOverlap() || !stored.timed()) {
            return LongUnaryOperator.identity();
        }
        RepeatedHour repeated = new RepeatedHour(first, names, stored, next);
        long change = repeated.change;
        long hour = repeated.hour;
        return repeated.isOpen() && repeated.isSecondRound()
                ? time -> time < change ? time + hour : time
                : LongUnaryOperator.identity();
    }

    private boolean isOpen() {
        return times[0] >= change - hour
                && Arrays.stream(times).noneMatch(time -> time >= change && time < change + hour);
    }

    private boolean isSecondRound() {
        long start = times[0];
        RowBlock first = around(start);
        RowBlock second = around(start + hour);
        Overlap asFirst = overlap(first, 0);
        Overlap asSecond = overlap(second, hour);
        if (asFirst.confirms() || asSecond.confirms()) {
            // It has been sent before, wholly or in part.
            return asSecond.confirms() && (!asFirst.confirms() || asSecond.equal() > asFirst.equal());
        }
        if (Arrays.stream(times).anyMatch(time -> time >= change && time < change + 2 * hour)) {
            // As the first round, it would have a gap of an hour.
            return true;
        }
        NavigableSet<Long> taken = new TreeSet<>();
        Stream.of(first, second)
                .forEach(rows -> IntStream.range(0, rows.rows())
                        .filter(row -> Arrays.stream(rows.columns()).anyMatch(column -> !Double.isNaN(column[row])))
                        .forEach(row -> taken.add(Objects.requireNonNull(rows.times())[row])));
        if (taken.isEmpty()) {
            return false;
        }
        long last = taken.last();
        if (last >= start + hour) {
            // It comes late, and belongs where there is a gap.
            return distance(taken, start) < distance(taken, start + hour);
        }
        Long before = taken.lower(last);
        boolean hourlyAgain = before != null && Math.abs(last - before - hour) < hour / 10 && start - last < hour / 10;
        return last >= start || hourlyAgain;
    }

    private RowBlock around(long time) {
        long row = stored.firstRowAtOrAfter(time);
        return stored.read(Math.max(0, row - NEAR_ROWS), row + NEAR_ROWS, common);
    }

    private Overlap overlap(RowBlock rows, long shift) {
        long[] storedTimes = Objects.requireNonNull(rows.times());
        int[] places = common.stream().mapToInt(names::indexOf).toArray();
        int equal = 0;
        int conflicting = 0;
        for (int row = 0; row < times.length && times[row] < change; row++) {
            int match = Arrays.binarySearch(storedTimes, times[row] + shift);
            for (int column = 0; match >= 0 && column < places.length; column++) {
                double difference = rows.columns()[column][match] - sent.columns()[places[column]][row];
                equal += difference == 0 ? 1 : 0;
                conflicting += Math.abs(difference) > 0 ? 1 : 0;
            }
        }
        return new Overlap(equal, conflicting);
    }

    private static long distance(NavigableSet<Long> taken, long time) {
        return Stream.of(taken.floor(time), taken.ceiling(time))
                .filter(Objects::nonNull)
                .mapToLong(other -> Math.abs(other - time))
                .min()
                .orElseThrow();
    }
}
