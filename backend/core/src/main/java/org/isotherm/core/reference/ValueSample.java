package org.isotherm.core.reference;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;

/**
 * A seeded sample of one channel's values.
 *
 * @param sorted ascending; empty if the channel has none
 * @param count an estimate of how many values the channel has in all
 */
public record ValueSample(double[] sorted, double count) {
    private static final int STRETCHES = 256;
    private static final int STRETCH_ROWS = 256;
    private static final int CAPACITY = STRETCHES * STRETCH_ROWS;

    /** With fewer values than this, none can be told to be wild. */
    private static final int FEW = 20;

    /** A marker lies this many times the other values' span away from them. */
    private static final int MARKER_SPANS = 5;

    public static ValueSample of(PassRunner runner, RowRanges rows, String channel, long seed, Progress progress) {
        RowRanges stretches = Stretches.of(rows, STRETCHES, STRETCH_ROWS, seed);
        ValueSample sample = read(runner, stretches, rows.count(), channel, progress);
        double[] sorted = sample.sorted;
        boolean telling = sorted.length >= CAPACITY / 4 && sorted[0] < sorted[sorted.length - 1];
        return telling || stretches.count() == rows.count()
                ? sample
                : read(runner, rows, rows.count(), channel, progress);
    }

    private static ValueSample read(
            PassRunner runner, RowRanges ranges, long total, String channel, Progress progress) {
        Range anything = new Range(-Double.MAX_VALUE, Double.MAX_VALUE);
        ReferenceRows rows = ReferenceRows.of(ranges, FitSettings.of(List.of(), channel), List.of(anything));
        var result = runner.run(
                rows, new SamplePass(rows, CAPACITY, SamplePass.EVEN, false), progress, "Sampling " + channel);
        RowBatch sample = result.value().rows();
        double[] sorted = Arrays.copyOf(sample.confounders()[0], sample.size());
        Arrays.sort(sorted);
        return new ValueSample(sorted, (double) result.tally().used() * total / ranges.count());
    }

    /** The 1% and 99% quantiles, or the least and the greatest value if those are the same. */
    Range middle() {
        int last = sorted.length - 1;
        int tail = sorted.length < FEW ? 0 : (int) Math.ceil(0.01 * last);
        tail = sorted[tail] < sorted[last - tail] ? tail : 0;
        return new Range(sorted[tail], sorted[last - tail]);
    }

    /** The {@link #middle}, with each end moved outwards by twice its width. The rest is wild. */
    public Range plausible(String channel) {
        Range middle = middle();
        if (!(middle.width() < 1e100 && Math.abs(middle.min()) < 1e120)) {
            throw new UnusableInputException("The values of '" + channel + "' are too large to compute with.");
        }
        return new Range(middle.min() - 2 * middle.width(), middle.max() + 2 * middle.width());
    }

    /** The sample without a least or a greatest value that lies far from all others, however often it comes. */
    public ValueSample withoutMarkers() {
        int from = 0;
        int to = sorted.length;
        while (from < to && sorted[from] == sorted[0]) {
            from++;
        }
        while (to > from && sorted[to - 1] == sorted[sorted.length - 1]) {
            to--;
        }
        if (to - from < FEW || sorted[from] == sorted[to - 1]) {
            return this;
        }
        double far = MARKER_SPANS * (sorted[to - 1] - sorted[from]);
        return new ValueSample(
                Arrays.copyOfRange(
                        sorted,
                        sorted[from] - sorted[0] > far ? from : 0,
                        sorted[sorted.length - 1] - sorted[to - 1] > far ? to : sorted.length),
                count);
    }
}
