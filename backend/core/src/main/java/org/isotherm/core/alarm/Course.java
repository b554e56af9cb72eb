package org.isotherm.core.alarm;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.Supported;
import org.isotherm.core.alarm.Escalation.Reason;
import org.jspecify.annotations.Nullable;

/**
 * How an episode has developed, judged by its last seven flagged rows. It is escalated when their median is {@link
 * Escalation#muchWorse much worse} than the baseline, or when a new output leads six of them. Each escalation moves the
 * baseline, so their number grows with the logarithm of the damage. It depends on the rows alone.
 *
 * @param recent the latest flagged rows, oldest first
 * @param baseline the ratio to the limit that is known already: that of the first rows, of the last escalation, or of
 *     a calmer week since
 * @param known the outputs that have had a leading part at the start or at an escalation, in that order
 * @param weekStart the time at which the present week began, in microseconds
 * @param weekHighest the highest median since then
 */
@Supported
public record Course(
        List<Row> recent,
        double baseline,
        List<String> known,
        long weekStart,
        double weekHighest,
        List<Escalation> escalations) {
    private static final int WINDOW = 7;
    private static final long WEEK = TimeUnit.DAYS.toMicros(7);

    /** Closer to the limit than this multiple of it, noise decides which output leads a row. */
    public static final double CLEAR_RATIO = 2;

    /**
     * A flagged row.
     *
     * @param ratio its statistic divided by its limit
     * @param leaders the outputs that contribute at least half as much as the largest, largest first
     */
    public record Row(double ratio, List<String> leaders, List<String> explainedBy) {
        static Row of(Evidence evidence) {
            double[] parts = evidence.contributions();
            double largest = 0;
            for (double part : parts) {
                largest = part > largest ? part : largest;
            }
            double half = largest / 2;
            List<String> leaders = IntStream.range(0, parts.length)
                    .filter(output -> parts[output] >= half)
                    .boxed()
                    .sorted(Comparator.comparingDouble(output -> -parts[output]))
                    .map(evidence.outputs()::get)
                    .toList();
            return new Row(Episode.finite(evidence.statistic() / evidence.limit()), leaders, evidence.explainedBy());
        }

        private boolean ledBy(String output) {
            return leaders.indexOf(output) == 0;
        }
    }

    static Course startingAt(long time, double ratio, List<String> leaders) {
        return new Course(List.of(), ratio, leaders, time, ratio, List.of());
    }

    /** Whether a channel accounts for most of the recent rows, however many earlier ones it did. */
    boolean stillExplainedBy(String channel) {
        return 2
                        * recent.stream()
                                .filter(row -> row.explainedBy().contains(channel))
                                .count()
                > recent.size();
    }

    Course with(Episode.Place place, Row row) {
        List<Row> rows = new ArrayList<>(recent.subList(recent.size() == WINDOW ? 1 : 0, recent.size()));
        rows.add(row);
        boolean starting = recent.size() < WINDOW;
        // Outputs that move together take turns in the lead, and the first rows show which those are.
        List<String> named = starting && !Collections.disjoint(known, row.leaders()) ? knownAnd(row.leaders()) : known;
        if (rows.size() < WINDOW) {
            return new Course(rows, baseline, named, weekStart, weekHighest, escalations);
        }
        double median = rows.stream().mapToDouble(Row::ratio).sorted().toArray()[WINDOW / 2];
        String leader = leaderOf(rows);
        if (starting && Escalation.muchWorse(baseline, median) && leader != null && !named.contains(leader)) {
            // The first row was a spike, and says nothing about the episode.
            return new Course(rows, median, beside(leader, rows), place.time(), median, escalations);
        }
        boolean takenOver = leader != null && !named.contains(leader) && leadsClearly(leader, rows);
        if (takenOver || Escalation.muchWorse(median, baseline)) {
            boolean other = leader != null && !named.contains(leader) && median >= CLEAR_RATIO;
            List<Escalation> all = new ArrayList<>(escalations);
            all.add(new Escalation(place, other ? Reason.OTHER_OUTPUT : Reason.WORSE, median, leader));
            return new Course(
                    rows, median, leader == null ? named : knownAnd(beside(leader, rows)), place.time(), median, all);
        }
        double highest = Math.max(weekHighest, median);
        if (starting) {
            return new Course(rows, median, named, place.time(), median, escalations);
        }
        return place.time() - weekStart >= WEEK
                ? new Course(rows, Math.min(baseline, highest), named, place.time(), median, escalations)
                : new Course(rows, baseline, named, weekStart, highest, escalations);
    }

    Course withoutRowNumbers() {
        List<Escalation> timed = escalations.stream()
                .map(step -> new Escalation(step.place().withoutRow(), step.reason(), step.ratio(), step.output()))
                .toList();
        return new Course(recent, baseline, known, weekStart, weekHighest, timed);
    }

    private List<String> knownAnd(List<String> outputs) {
        return Stream.concat(known.stream(), outputs.stream()).distinct().toList();
    }

    /** The output that leads more than half of the rows, if any does. */
    private static @Nullable String leaderOf(List<Row> rows) {
        return rows.stream()
                .flatMap(row -> row.leaders().stream().limit(1))
                .filter(output -> rows.stream().filter(row -> row.ledBy(output)).count() > WINDOW / 2)
                .findFirst()
                .orElse(null);
    }

    /** An output, and those that have a leading part in the rows that it leads. */
    private static List<String> beside(String leader, List<Row> rows) {
        return rows.stream()
                .filter(row -> row.ledBy(leader))
                .flatMap(row -> row.leaders().stream())
                .distinct()
                .toList();
    }

    private static boolean leadsClearly(String output, List<Row> rows) {
        return rows.stream()
                        .filter(row -> row.ledBy(output) && row.ratio() >= CLEAR_RATIO)
                        .count()
                >= WINDOW - 1;
    }
}
