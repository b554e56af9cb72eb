package org.isotherm.core.offset;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * What must be added to a new sensor's values for them to carry on from the old one's. It makes the level of the
 * {@link SensorErrors} the same on both sides, so whatever the model is off by on both cancels. For a confounder or
 * covariate that takes a few Gauss–Newton steps.
 *
 * @param standardError of the offset; it allows for the autocorrelation within each side, not for a slower drift
 * @param exceedingCorrected the share of the later rows above the model's limit once the offset is added
 * @param likelierTime the first row of the new level, if that clearly lies elsewhere than between the sides
 */
public record SensorOffset(
        double offset,
        double standardError,
        OffsetSide before,
        OffsetSide after,
        double exceedingCorrected,
        @Nullable Instant likelierTime) {

    private static final int FEWEST_ROWS = 5;
    private static final int MOST_STEPS = 25;
    private static final int MOST_POINTS = 150;

    /** In standard errors. */
    private static final double TOLERANCE = 0.05;

    /** By how many long-run variances another time must lower the sum of squares. */
    private static final double CLEARLY = 12;

    /** Rows with times and the model's channels, and the state of its lags before them. */
    public record SideRows(RowBlock rows, LagState start) {}

    /**
     * The rows used on one side, without the offset.
     *
     * @param start the first one's time
     * @param end the last one's time
     * @param level by how much the channel reads higher than the model and the other channels say
     * @param exceeding the share of them above the model's limit
     */
    public record OffsetSide(
            Instant start, Instant end, int rows, double level, double exceeding, List<OffsetPoint> points) {}

    /** The level of a few consecutive rows, at the middle one's time. */
    public record OffsetPoint(Instant time, double level) {}

    /** Refuses rows that do not determine the offset. */
    public static SensorOffset of(Model model, String channel, SideRows before, SideRows after) {
        int column = model.channels().indexOf(channel);
        double[] oldValues = sortedValues(before, column, channel, "before");
        double[] newValues = sortedValues(after, column, channel, "after");
        int tail = oldValues.length / 20;
        double step = (oldValues[oldValues.length - 1 - tail] - oldValues[tail]) / 20;
        if (step == 0) {
            throw new UnusableInputException("'" + channel + "' does not vary before that time. If the old sensor was"
                    + " stuck, mark that period invalid first.");
        }
        SensorErrors earlier = SensorErrors.of(model, before.rows(), before.start(), column, 0, step);
        requireRows(earlier.rows(), channel, "before");
        SensorErrors old = earlier.withoutOutliers();
        double offset = Vectors.median(oldValues) - Vectors.median(newValues);
        for (int steps = 0; steps < MOST_STEPS; steps++) {
            SensorErrors later = SensorErrors.of(model, after.rows(), after.start(), column, offset, step);
            requireRows(later.rows(), channel, "after");
            SensorErrors corrected = later.withoutOutliers();
            double change = old.level() - corrected.level();
            double variance = longRunVariance(old, corrected);
            double error = Math.sqrt(variance * (1 / old.weight() + 1 / corrected.weight()));
            if (Math.abs(change) <= TOLERANCE * error) {
                double exceeding = SensorErrors.of(model, after.rows(), after.start(), column, 0, step)
                        .exceeding();
                return new SensorOffset(
                        offset + change,
                        error,
                        side(old, 0, old.exceeding()),
                        side(corrected, offset, exceeding),
                        corrected.exceeding(),
                        likelierTime(earlier, later, old.level(), offset, CLEARLY * variance));
            }
            offset += change;
        }
        throw new UnusableInputException("These rows do not determine an offset of '" + channel
                + "': the outputs depend too little on it here. Compare it with another sensor instead.");
    }

    private static double[] sortedValues(SideRows side, int column, String channel, String where) {
        double[] values = Arrays.stream(side.rows().columns()[column])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        requireRows(values.length, channel, where);
        return values;
    }

    private static void requireRows(int rows, String channel, String where) {
        if (rows < FEWEST_ROWS) {
            throw new UnusableInputException(
                    "An offset needs at least %d rows %s that time in which the model can judge '%s', and there are %d."
                            .formatted(FEWEST_ROWS, where, channel, rows));
        }
    }

    /** The sum of the standardised errors' autocovariances on both sides, up to the first that is not positive. */
    private static double longRunVariance(SensorErrors before, SensorErrors after) {
        double[] first = before.standardised(before.level());
        double[] second = after.standardised(after.level());
        double products = 0;
        for (int lag = 0; lag < Math.max(first.length, second.length); lag++) {
            double sum = laggedProducts(first, lag) + laggedProducts(second, lag);
            if (sum <= 0) {
                break;
            }
            products += lag == 0 ? sum : 2 * sum;
        }
        // A few rows can agree by chance, so the scatter is never taken for less than the model's.
        return Math.max(1, products / (first.length + second.length - 2));
    }

    /** Moves the step back and forth, row by row. The later errors have the offset, and so are at the same level. */
    private static @Nullable Instant likelierTime(
            SensorErrors earlier, SensorErrors later, double level, double offset, double leastGain) {
        Instant time = null;
        double best = leastGain;
        double[] asNew = earlier.preference(level - offset, level);
        double gain = 0;
        for (int row = asNew.length - 1; row > 0; row--) {
            gain += asNew[row];
            if (gain > best) {
                best = gain;
                time = Micros.instant(earlier.times()[row]);
            }
        }
        double[] asOld = later.preference(level + offset, level);
        gain = 0;
        for (int row = 1; row < asOld.length; row++) {
            gain += asOld[row - 1];
            if (gain > best) {
                best = gain;
                time = Micros.instant(later.times()[row]);
            }
        }
        return time;
    }

    private static double laggedProducts(double[] values, int lag) {
        double sum = 0;
        for (int row = lag; row < values.length; row++) {
            sum += values[row] * values[row - lag];
        }
        return sum;
    }

    private static OffsetSide side(SensorErrors errors, double offset, double exceeding) {
        return new OffsetSide(
                Micros.instant(errors.times()[0]),
                Micros.instant(errors.times()[errors.rows() - 1]),
                errors.rows(),
                errors.level() - offset,
                exceeding,
                errors.groups(MOST_POINTS).stream()
                        .map(group -> new OffsetPoint(
                                Micros.instant(group.times()[group.rows() / 2]), group.level() - offset))
                        .toList());
    }
}
