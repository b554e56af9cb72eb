package org.isotherm.core.reference;

import java.util.Arrays;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;

/**
 * Where a confounder's values lie, from a seeded sample.
 *
 * @param plausible the 1% and 99% quantiles, each moved outwards by twice their distance; the rest is wild
 * @param span the width that plausible values occupy, to which candidate bandwidths are scaled
 */
public record Spread(Range plausible, double span) {
    /** Refuses a confounder that is constant or has no values. */
    public static Spread of(PassRunner runner, RowRanges rows, String channel, long seed, Progress progress) {
        ValueSample values = ValueSample.of(runner, rows, channel, seed, progress);
        if (values.sorted().length == 0) {
            throw new UnusableInputException("The confounder '" + channel + "' has no values in the reference period.");
        }
        Range middle = values.middle();
        if (middle.width() <= 1e-12 * Math.abs(middle.min()) || middle.width() < 1e-100) {
            throw constant(channel);
        }
        Range plausible = values.plausible(channel);
        return new Spread(
                plausible,
                span(Arrays.stream(values.sorted()).filter(plausible::contains).toArray()));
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
}
