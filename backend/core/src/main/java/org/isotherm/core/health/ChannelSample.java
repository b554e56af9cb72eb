package org.isotherm.core.health;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.OrderStatistics;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** One channel's values in a few stretches of contiguous rows, from which its profile follows despite faults among them. */
final class ChannelSample {
    private static final int FEWEST_VALUES = 20;

    /** A run is long from this many values on, if that is also ten times as many as 95% of all runs have. */
    private static final int LONG_RUN = 12;

    /** So many long runs are a habit of the channel. */
    private static final int HABITUAL_RUNS = 5;

    /** Independent repeats make a stuck run once in this many values. */
    private static final double VALUES_PER_CHANCE_RUN = 1e6;

    private static final int STUCK_WITHOUT_TIMES = 24;

    private final boolean timed;
    private final double[] values;
    private final long[] times;

    /** The number of rows since the value before; 0 at the first value of a stretch. */
    private final int[] rowsSince;

    private int size;

    private record Run(double value, int length) {}

    /** Takes one column of the stretches, without its error codes. */
    ChannelSample(List<List<RowBlock>> stretches, int column, boolean timed) {
        this.timed = timed;
        int rows = stretches.stream()
                .flatMap(List::stream)
                .mapToInt(RowBlock::rows)
                .sum();
        values = new double[rows];
        times = new long[rows];
        rowsSince = new int[rows];
        stretches.forEach(stretch -> add(stretch, column));
    }

    /**
     * The channel's profile.
     *
     * @param input whether a fit took all of its values for true, so that even one long run is normal
     * @param thinning how many rows each sampled one stands for
     */
    ChannelProfile profile(boolean input, double thinning) {
        if (size < FEWEST_VALUES) {
            return ChannelProfile.cautious(new Range(-1e29, 1e29), false);
        }
        double[] all = Arrays.copyOf(values, size);
        Range middle = new Range(quantile(all, 0.01), quantile(all, 0.99));
        Range usual = middle.width() > 0 ? middle : new Range(quantile(all, 0), quantile(all, 1));
        boolean bursts = quantile(all, 0.9) - quantile(all, 0.1) < usual.width() / 4;
        List<Run> runs = runs();
        Double rest = rest(runs, middle);
        long stuck = stuckValues(
                runs.stream().filter(run -> rest == null || run.value != rest).toList(), input, thinning);
        long step =
                timed ? (long) quantile(followers().mapToDouble(this::interval).toArray(), 0.5) : 0;
        double jump = jump(step);
        return new ChannelProfile(
                step,
                Math.max(ChannelCheck.patience(step), 3 * usualGap()),
                timed ? stuck : Math.max(stuck, STUCK_WITHOUT_TIMES),
                (long) (0.9 * (stuck - 1) * step),
                // Rows without times may have been sorted, which would make their steps too small.
                timed ? jump : Math.max(jump, usual.width()),
                usual,
                ChannelProfile.reach(
                        usual, input && !bursts ? ChannelProfile.INPUT_REACH : ChannelProfile.OUTPUT_REACH),
                rest);
    }

    private void add(List<RowBlock> stretch, int column) {
        int first = size;
        int since = 0;
        for (RowBlock block : stretch) {
            long[] blockTimes = block.times();
            for (int row = 0; row < block.rows(); row++) {
                double value = block.columns()[column][row];
                since++;
                if (!Double.isNaN(value) && !ChannelProfile.isErrorCode(value)) {
                    values[size] = value;
                    times[size] = blockTimes == null ? 0 : blockTimes[row];
                    rowsSince[size] = size == first ? 0 : since;
                    since = 0;
                    size++;
                }
            }
        }
    }

    /** The third longest time for which rows came without a value, so that two outages do not count as usual. */
    private long usualGap() {
        double[] gaps = followers()
                .filter(i -> rowsSince[i] > 1)
                .mapToDouble(this::interval)
                .toArray();
        return gaps.length < 3 ? 0 : (long) OrderStatistics.at(gaps, gaps.length - 3);
    }

    private List<Run> runs() {
        int[] starts = IntStream.rangeClosed(0, size)
                .filter(i -> i == size || rowsSince[i] == 0 || values[i] != values[i - 1])
                .toArray();
        return IntStream.range(1, starts.length)
                .mapToObj(k -> new Run(values[starts[k - 1]], starts[k] - starts[k - 1]))
                .toList();
    }

    /** An end of the range at which the channel stays again and again, for a tenth of its values or more. */
    private @Nullable Double rest(List<Run> runs, Range middle) {
        for (double end : new double[] {middle.min(), middle.max()}) {
            int[] stays = runs.stream()
                    .filter(run -> run.value == end && run.length > 1)
                    .mapToInt(Run::length)
                    .toArray();
            if (stays.length >= 3 && Arrays.stream(stays).sum() >= size / 10) {
                return end;
            }
        }
        return null;
    }

    /** Four times the longest normal run, or what chance would not give to a gauge that hardly repeats. */
    private static long stuckValues(List<Run> runs, boolean input, double thinning) {
        double[] lengths = runs.stream().mapToDouble(Run::length).toArray();
        if (lengths.length < FEWEST_VALUES) {
            return Integer.MAX_VALUE;
        }
        double longFrom = Math.max(LONG_RUN, 10 * quantile(lengths, 0.95));
        double[] normal = Arrays.stream(lengths).filter(n -> n < longFrom).toArray();
        if (normal.length < lengths.length && (input || lengths.length - normal.length >= HABITUAL_RUNS)) {
            // The sample may have caught only a part of such a run.
            return (long) (4 * quantile(lengths, 1) * thinning);
        }
        double count = Arrays.stream(normal).sum();
        double repeating = (count - normal.length + 1) / (count + 2);
        long byChance = 1 + (long) Math.ceil(Math.log(VALUES_PER_CHANCE_RUN) / -Math.log(repeating));
        double longest = quantile(normal, 1);
        return Math.max(byChance, longest > 2 ? (long) (4 * longest) : 3);
    }

    /** Well above nearly all steps, once the sample's own spikes are taken out. */
    private double jump(long step) {
        int[] moves = followers()
                .filter(i -> values[i] != values[i - 1] && interval(i) <= ChannelCheck.NEAR_STEPS * step)
                .toArray();
        double far = 10 * quantile(sizesOfSteps(Arrays.stream(moves)), 0.9);
        double[] steps = sizesOfSteps(Arrays.stream(moves).filter(i -> !spike(i, far) && !spike(i - 1, far)));
        return steps.length < FEWEST_VALUES
                ? ChannelProfile.UNBOUNDED
                : Math.max(3 * quantile(steps, 0.99), 1.5 * quantile(steps, 0.999));
    }

    private boolean spike(int i, double far) {
        return i > 0
                && i < size - 1
                && Math.abs(values[i] - values[i - 1]) > far
                && ChannelCheck.comesBack(values[i - 1], values[i], values[i + 1]);
    }

    private double[] sizesOfSteps(IntStream indexes) {
        return indexes.mapToDouble(i -> Math.abs(values[i] - values[i - 1])).toArray();
    }

    /** The indexes of the values that follow another in their stretch. */
    private IntStream followers() {
        return IntStream.range(1, size).filter(i -> rowsSince[i] > 0);
    }

    private double interval(int i) {
        return (double) (times[i] - times[i - 1]);
    }

    /** It reorders the numbers. */
    private static double quantile(double[] numbers, double share) {
        return numbers.length == 0 ? 0 : OrderStatistics.at(numbers, (int) Math.round(share * (numbers.length - 1)));
    }
}
