package org.isotherm.core.offset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.RowBlock;

/**
 * By how much one channel seems to read too high in each of some rows, given the model and all other channels.
 *
 * <p>Let g be the change of a row's residual r for each unit added to the channel. Generalised least squares gives the
 * error gᵀΣ⁻¹r / gᵀΣ⁻¹g, with the weight gᵀΣ⁻¹g. For an output that is its residual less what the other residuals say
 * of it, so noise that they share cancels. Both products follow from the d² of r + g, r and r − g.
 *
 * @param weights the inverse of each error's variance under the model
 * @param exceeding the share of the scored rows whose d² is above its limit
 */
record SensorErrors(long[] times, double[] errors, double[] weights, double exceeding) {
    /** In robust standard deviations. A row farther from the median is left out. */
    private static final double OUTLIER = 5;

    private static final double MEDIAN_TO_DEVIATION = 1.4826;

    /**
     * The errors with an offset added to a channel, in the rows that the model can judge it by.
     *
     * @param rows with times, and the model's channels
     * @param start the state of the model's lags before them
     * @param step small enough for the model's mean to be straight over it
     */
    static SensorErrors of(Model model, RowBlock rows, LagState start, int channel, double offset, double step) {
        RowBlock centre = shifted(rows, channel, offset);
        double[][] above = residuals(model, shifted(centre, channel, step), start);
        double[][] below = residuals(model, shifted(centre, channel, -step), start);
        BlockScores scores = model.scorer(start).score(centre, false);
        double[] plus =
                model.scorer(start).score(moved(centre, above, below), false).d2();
        double[] minus =
                model.scorer(start).score(moved(centre, below, above), false).d2();
        double[] errors = new double[rows.rows()];
        double[] weights = new double[rows.rows()];
        for (int row = 0; row < errors.length; row++) {
            weights[row] = (plus[row] + minus[row] - 2 * scores.d2()[row]) / (2 * step * step);
            errors[row] = (plus[row] - minus[row]) / (4 * step * weights[row]);
        }
        int[] usable = IntStream.range(0, errors.length)
                .filter(row -> !Double.isNaN(rows.columns()[channel][row]))
                .filter(row -> weights[row] > 0 && Double.isFinite(errors[row]))
                .toArray();
        double exceeding = (double) Arrays.stream(usable).filter(scores::alarm).count() / usable.length;
        return new SensorErrors(Objects.requireNonNull(rows.times()), errors, weights, exceeding).select(usable);
    }

    int rows() {
        return errors.length;
    }

    double weight() {
        return Vectors.sum(weights, 0, rows());
    }

    /** The weighted mean of the errors. */
    double level() {
        return Vectors.dot(weights, errors) / weight();
    }

    /** Each error's distance from a level, in the model's standard deviations. */
    double[] standardised(double level) {
        return IntStream.range(0, rows())
                .mapToDouble(row -> (errors[row] - level) * Math.sqrt(weights[row]))
                .toArray();
    }

    /**
     * How much better each error fits one level than another: the fall of its squared standardised distance. It is no
     * more than that of an error at the level itself, and 0 for one that is an outlier to both.
     */
    double[] preference(double level, double other) {
        double[] near = standardised(level);
        double[] far = standardised(other);
        double[] preference = new double[rows()];
        for (int row = 0; row < preference.length; row++) {
            double most = weights[row] * (level - other) * (level - other);
            boolean outlier = Math.min(Math.abs(near[row]), Math.abs(far[row])) > OUTLIER;
            preference[row] =
                    outlier ? 0 : Math.max(-most, Math.min(most, far[row] * far[row] - near[row] * near[row]));
        }
        return preference;
    }

    /** Consecutive rows in at most so many groups of about equal size. */
    List<SensorErrors> groups(int most) {
        int count = Math.min(most, rows());
        List<SensorErrors> groups = new ArrayList<>();
        for (int group = 0; group < count; group++) {
            groups.add(select(IntStream.range(group * rows() / count, (group + 1) * rows() / count)
                    .toArray()));
        }
        return groups;
    }

    SensorErrors withoutOutliers() {
        if (rows() == 0) {
            return this;
        }
        double[] distances = Arrays.stream(standardised(Vectors.median(errors)))
                .map(Math::abs)
                .toArray();
        double limit = OUTLIER * Math.max(1, MEDIAN_TO_DEVIATION * Vectors.median(distances));
        return select(IntStream.range(0, rows())
                .filter(row -> distances[row] <= limit)
                .toArray());
    }

    private SensorErrors select(int[] rows) {
        return new SensorErrors(
                Arrays.stream(rows).mapToLong(row -> times[row]).toArray(),
                Vectors.select(errors, rows),
                Vectors.select(weights, rows),
                exceeding);
    }

    private static RowBlock shifted(RowBlock rows, int channel, double by) {
        double[][] columns = rows.columns().clone();
        columns[channel] =
                Arrays.stream(columns[channel]).map(value -> value + by).toArray();
        return new RowBlock(rows.rows(), rows.times(), columns);
    }

    private static double[][] residuals(Model model, RowBlock rows, LagState start) {
        double[][] residuals = model.scorer(start).score(rows, true).expected();
        for (int output = 0; output < residuals.length; output++) {
            for (int row = 0; row < rows.rows(); row++) {
                residuals[output][row] = rows.columns()[output][row] - residuals[output][row];
            }
        }
        return residuals;
    }

    /** The rows with half the difference of two residuals added to their outputs. */
    private static RowBlock moved(RowBlock rows, double[][] to, double[][] from) {
        double[][] columns = rows.columns().clone();
        for (int output = 0; output < to.length; output++) {
            columns[output] = columns[output].clone();
            Vectors.add(columns[output], 0.5, to[output]);
            Vectors.add(columns[output], -0.5, from[output]);
        }
        return new RowBlock(rows.rows(), rows.times(), columns);
    }
}
