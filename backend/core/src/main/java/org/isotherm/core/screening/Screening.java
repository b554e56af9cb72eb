package org.isotherm.core.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.rows.RowRanges;

/** The stuck stretches or the gross outliers of the reference rows, and which of them a fit should leave out. */
public final class Screening {
    /** Nothing found. */
    public static final Screening NONE = new Screening();

    private static final int FIRST_PLACES = 3;

    /** A value that an output rests at this often may be a state of the structure, as no flow is for a weir. */
    private static final int RECURRING = 5;

    /** A gauge with no more distinct values than this is coarse. */
    private static final int COARSE = 50;

    /** Outliers above this share of the rows may be the structure's doing. */
    private static final double MANY = 0.02;

    /** So may this many in one stretch, or a thousandth of the rows if that is more. */
    private static final int LASTING = 12;

    /** Outliers this few rows apart belong to one stretch. */
    private static final int NEAR = 5;

    /** No structure jumps this many robust standard deviations and straight back. */
    private static final double IMPOSSIBLE = 1000;

    private final List<Suspects> suspects = new ArrayList<>();
    private final List<RowRanges.Range> leftOut = new ArrayList<>();

    /**
     * Some rows of one output.
     *
     * @param faulty whether they are taken for a sensor's fault, and not for something that the structure may have done
     * @param firstRows the numbers of the rows at which the first few stretches begin
     * @param firstTimes their times, in microseconds
     */
    public record Suspects(int output, long rows, boolean faulty, List<Long> firstRows, List<Long> firstTimes) {}

    private Screening() {}

    /** The stuck stretches among {@code used} rows, of which this is a sample. */
    public static Screening stuck(List<Repeats> repeats, long used, RowBatch sample) {
        Screening screening = new Screening();
        for (int j = 0; j < repeats.size(); j++) {
            List<RowRun> stuck = repeats.get(j).stuck();
            Set<Double> states = states(stuck, Arrays.copyOf(sample.outputs()[j], sample.size()));
            List<RowRun> runs =
                    stuck.stream().filter(run -> !states.contains(run.value())).toList();
            screening.add(j, runs, rows(runs), 2 * rows(runs) <= used);
            List<RowRun> resting =
                    stuck.stream().filter(run -> states.contains(run.value())).toList();
            screening.add(j, resting, rows(resting), false);
        }
        return screening;
    }

    /** Judges what an {@link OutlierPass} has found among {@code used} rows. */
    public static Screening outliers(List<OutlierPass.Outliers> byOutput, long used) {
        long lasting = Math.max(LASTING, used / 1000);
        Screening screening = new Screening();
        for (int j = 0; j < byOutput.size(); j++) {
            OutlierPass.Outliers found = byOutput.get(j);
            List<List<RowRun>> stretches = stretches(found.runs);
            long inLasting = stretches.stream()
                    .mapToLong(Screening::rows)
                    .filter(count -> count >= lasting)
                    .sum();
            boolean many = found.count - inLasting > Math.max(LASTING, MANY * used);
            List<RowRun> faulty = new ArrayList<>();
            List<RowRun> doubtful = new ArrayList<>();
            for (List<RowRun> stretch : stretches) {
                boolean brief = !many && rows(stretch) < lasting;
                stretch.forEach(run ->
                        (brief || (run.value() > IMPOSSIBLE && run.count() < lasting) ? faulty : doubtful).add(run));
            }
            screening.add(j, faulty, rows(faulty), true);
            screening.add(j, doubtful, found.count - rows(faulty), false);
        }
        return screening;
    }

    public List<Suspects> suspects() {
        return List.copyOf(suspects);
    }

    /** Some rows less the faulty ones. */
    public RowRanges sound(RowRanges rows) {
        return rows.without(leftOut);
    }

    /** The values that an output rests at again and again, and that are an end of its range or a step of a coarse gauge. */
    private static Set<Double> states(List<RowRun> stuck, double[] sample) {
        Map<Double, Long> counts = stuck.stream().collect(Collectors.groupingBy(RowRun::value, Collectors.counting()));
        counts.values().removeIf(count -> count < RECURRING);
        if (counts.isEmpty()) {
            return Set.of();
        }
        double[] others = Arrays.stream(sample)
                .filter(value -> !counts.containsKey(value))
                .sorted()
                .toArray();
        if (others.length > 0) {
            double low = others[others.length / 100];
            double high = others[others.length - 1 - others.length / 100];
            boolean coarse = Arrays.stream(others).distinct().limit(COARSE + 1).count() <= COARSE;
            counts.keySet()
                    .removeIf(value -> value < 2 * low - high
                            || value > 2 * high - low
                            || (!coarse && value > low && value < high));
        }
        return counts.keySet();
    }

    private static List<List<RowRun>> stretches(List<RowRun> runs) {
        List<List<RowRun>> stretches = new ArrayList<>();
        for (int from = 0, to = 1; from < runs.size(); to++) {
            if (to == runs.size() || runs.get(to).position() - runs.get(to - 1).endPosition() > NEAR) {
                stretches.add(runs.subList(from, to));
                from = to;
            }
        }
        return stretches;
    }

    private void add(int output, List<RowRun> runs, long rows, boolean faulty) {
        if (rows > 0) {
            List<RowRun> firsts = runs.subList(0, Math.min(FIRST_PLACES, runs.size()));
            suspects.add(new Suspects(
                    output,
                    rows,
                    faulty,
                    firsts.stream().map(RowRun::firstRow).toList(),
                    firsts.stream().map(RowRun::time).toList()));
        }
        if (faulty) {
            runs.forEach(run -> leftOut.add(new RowRanges.Range(run.firstRow(), run.endRow())));
        }
    }

    private static long rows(List<RowRun> runs) {
        return runs.stream().mapToLong(RowRun::count).sum();
    }
}
