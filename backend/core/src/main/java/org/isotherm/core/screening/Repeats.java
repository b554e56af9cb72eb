package org.isotherm.core.screening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.RowBatch;
import org.jspecify.annotations.Nullable;

/**
 * The runs of equal values in one output: how long they usually are, and where the long ones lie. It judges all reference
 * rows in hindsight. A monitor must decide while a run is still going on, so its thresholds are learnt apart.
 */
public final class Repeats implements Serializable {
    private static final long serialVersionUID = 1L;

    /** No shorter run counts as stuck. */
    private static final int SHORTEST = 12;

    /** A stuck run is this many times as long as 95% of all runs, which spares a coarse gauge. */
    private static final int TIMES_USUAL = 10;

    private static final int MOST_RUNS = 1000;

    /** The number of runs whose length has its highest bit at each place. */
    private final long[] histogram = new long[Long.SIZE];

    private final List<RowRun> longRuns = new ArrayList<>();

    /** The runs at both ends, which neighbouring parts may continue. The first is null while it is also the last. */
    private @Nullable RowRun first;

    private @Nullable RowRun last;

    /** The pass that finds them for each output. */
    public static Pass<List<Repeats>> pass(int outputs) {
        return new RepeatsPass(outputs);
    }

    /** The runs that are far longer than usual, in order. */
    List<RowRun> stuck() {
        Repeats all = new Repeats();
        Stream.of(first, last).filter(Objects::nonNull).forEach(all::count);
        all.addInterior(this);
        long runs = Arrays.stream(all.histogram).sum();
        int place = 0;
        for (long seen = all.histogram[0]; seen < 0.95 * runs; seen += all.histogram[place]) {
            place++;
        }
        long least = TIMES_USUAL * ((2L << place) - 1);
        return all.longRuns.stream()
                .filter(run -> run.count() >= least)
                .sorted(Comparator.comparingLong(RowRun::position))
                .toList();
    }

    private void add(RowBatch batch, long position, double[] values) {
        int size = batch.size();
        int from = endOfRun(values, 0, size);
        extend(RowRun.of(batch, position, 0, from, values[0]));
        if (from == size) {
            return;
        }
        close();
        long singles = 0;
        for (int to = endOfRun(values, from, size); to < size; from = to, to = endOfRun(values, from, size)) {
            if (to - from == 1) {
                singles++;
            } else {
                count(RowRun.of(batch, position, from, to, values[from]));
            }
        }
        histogram[0] += singles;
        last = RowRun.of(batch, position, from, size, values[from]);
    }

    private static int endOfRun(double[] values, int from, int size) {
        int to = from + 1;
        while (to < size && values[to] == values[from]) {
            to++;
        }
        return to;
    }

    private void append(Repeats later) {
        if (later.first != null) {
            extend(later.first);
            close();
            addInterior(later);
        }
        if (later.last != null) {
            extend(later.last);
        }
    }

    private void addInterior(Repeats other) {
        Arrays.setAll(histogram, place -> histogram[place] + other.histogram[place]);
        longRuns.addAll(other.longRuns);
        RowRun.bound(longRuns, MOST_RUNS, RowRun::count);
    }

    private void extend(RowRun run) {
        if (last != null && last.value() == run.value()) {
            last = last.joined(run);
        } else {
            close();
            last = run;
        }
    }

    private void close() {
        if (first == null) {
            first = last;
        } else if (last != null) {
            count(last);
        }
        last = null;
    }

    private void count(RowRun run) {
        histogram[Long.SIZE - 1 - Long.numberOfLeadingZeros(run.count())]++;
        if (run.count() >= SHORTEST) {
            longRuns.add(run);
            RowRun.bound(longRuns, MOST_RUNS, RowRun::count);
        }
    }

    private record RepeatsPass(int outputs) implements Pass<List<Repeats>> {
        @Override
        public Part<List<Repeats>> start(long firstPosition) {
            List<Repeats> found = Stream.generate(Repeats::new).limit(outputs).toList();
            return new Part<>() {
                private long position = firstPosition;

                @Override
                public void add(RowBatch batch) {
                    Parallel.forEach(outputs, j -> found.get(j).add(batch, position, batch.outputs()[j]));
                    position += batch.size();
                }

                @Override
                public List<Repeats> finish() {
                    return found;
                }
            };
        }

        @Override
        public List<Repeats> merge(List<Repeats> earlier, List<Repeats> later) {
            IntStream.range(0, outputs).forEach(j -> earlier.get(j).append(later.get(j)));
            return earlier;
        }
    }
}
