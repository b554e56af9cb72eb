package org.isotherm.core.reference;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;

/**
 * Where a confounder's values lie, from a seeded sample.
 *
 * @param plausible the 1% and 99% quantiles, each moved outwards by twice their distance; the rest is wild
 * @param span the width that plausible values occupy, to which candidate bandwidths are scaled
 */
public record Spread(Range plausible, double span) {
    private static final int STRETCHES = 256;
    private static final int STRETCH_ROWS = 256;
    private static final int CAPACITY = STRETCHES * STRETCH_ROWS;

    /** With fewer values than this, none can be told to be wild. */
    private static final int FEW = 20;

    /** Refuses a confounder that is constant or has no values. */
    public static Spread of(PassRunner runner, RowRanges rows, String channel, long seed, Progress progress) {
        RowRanges stretches = Stretches.of(rows, STRETCHES, STRETCH_ROWS, seed);
        double[] sorted = sample(runner, stretches, channel, progress);
        boolean telling = sorted.length >= CAPACITY / 4 && sorted[0] < sorted[sorted.length - 1];
        if (!telling && stretches.count() < rows.count()) {
            sorted = sample(runner, rows, channel, progress);
        }
        if (sorted.length == 0) {
            throw new UnusableInputException("The confounder '" + channel + "' has no values in the reference period.");
        }
        int last = sorted.length - 1;
        int tail = sorted.length < FEW ? 0 : (int) Math.ceil(0.01 * last);
        tail = sorted[tail] < sorted[last - tail] ? tail : 0;
        double width = sorted[last - tail] - sorted[tail];
        if (width <= 1e-12 * Math.abs(sorted[tail]) || width < 1e-100) {
            throw constant(channel);
        }
        if (!(width < 1e100)) {
            throw new UnusableInputException("The values of '" + channel + "' are too large to compute with.");
        }
        Range plausible = new Range(sorted[tail] - 2 * width, sorted[last - tail] + 2 * width);
        return new Spread(
                plausible,
                span(Arrays.stream(sorted).filter(plausible::contains).toArray()));
    }

    public static UnusableInputException constant(String channel) {
        return new UnusableInputException("The confounder '" + channel
                + "' is constant in the reference rows, so nothing can be learnt about its effect.");
    }

    /** The range less one gap that makes up most of it, as a marker does that is too frequent to count as wild. */
    private static double span(double[] sorted) {
        double range = sorted[sorted.length - 1] - sorted[0];
        double gap = 0;
        for (int i = 1; i < sorted.length; i++) {
            gap = Math.max(gap, sorted[i] - sorted[i - 1]);
        }
        return gap > range / 2 && gap < range ? Math.max(range - gap, range / 400) : range;
    }

    private static double[] sample(PassRunner runner, RowRanges ranges, String channel, Progress progress) {
        Range anything = new Range(-Double.MAX_VALUE, Double.MAX_VALUE);
        ReferenceRows rows = ReferenceRows.of(ranges, FitSettings.of(List.of(), channel), List.of(anything));
        SamplePass pass = new SamplePass(rows, CAPACITY, SamplePass.EVEN, false);
        RowBatch sample = runner.run(rows, pass, progress, "Sampling the confounders")
                .value()
                .rows();
        double[] sorted = Arrays.copyOf(sample.confounders()[0], sample.size());
        Arrays.sort(sorted);
        return sorted;
    }
}
