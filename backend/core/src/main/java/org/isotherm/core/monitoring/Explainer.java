package org.isotherm.core.monitoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.ChartSettings;
import org.jspecify.annotations.Nullable;

/**
 * Finds the channels that each explain a flagged row: without that output, or with that confounder shifted, the row is
 * within the limit and has lost at least half of its distance. It names at most one output, the one that leaves least.
 */
record Explainer(ControlChart chart) {
    private static final int SEARCH_STEPS = 5;

    /** After this many rows of an episode, a confounder that has explained under half of them is no longer tried. */
    private static final int TRIAL_ROWS = 100;

    /**
     * Explains one row of a block of explained scores.
     *
     * @param before the chart's state before the row
     * @param open the episode that the row will join
     */
    List<String> of(
            ChartState before, ChartPoint point, RowBlock block, BlockScores scores, int row, @Nullable Episode open) {
        Model model = chart.model();
        // A moving average cannot be taken apart by channel, so there the row itself must be above its limit.
        boolean averaged = chart.settings().type() == ChartSettings.Type.MEWMA;
        double statistic = averaged ? scores.d2()[row] : point.statistic();
        double limit = averaged ? scores.limit()[row] : point.limit();
        int dof = scores.dof()[row];
        List<String> channels = new ArrayList<>();
        if (dof < 2 || statistic <= limit) {
            return channels;
        }
        double allowed = allowed(statistic, limit, dof);
        // A large offset stops an adaptive chart's level in all outputs, so the row's own distance may explain it too.
        output(statistic, allowed, point.contributions())
                .or(() -> output(
                        scores.d2()[row],
                        allowed(scores.d2()[row], scores.limit()[row], dof),
                        ControlChart.across(scores.contributions(), row)))
                .ifPresent(channels::add);

        double[] outputs = scores.adjusted(block, row);
        List<Double> level = before.adaptive().level();
        IntStream.range(0, level.size()).forEach(j -> outputs[j] -= level.get(j));
        double[] at = ControlChart.across(scores.at(), row);
        for (int c = 0; c < at.length; c++) {
            String channel = model.settings().confounders().get(c).channel();
            if (!channels.contains(channel)
                    && worthTrying(channel, open)
                    && statistic * shareLeft(outputs, at, c) <= allowed) {
                channels.add(channel);
            }
        }
        return channels;
    }

    /** What may be left of a statistic once one degree of freedom is spent. */
    private double allowed(double statistic, double limit, int dof) {
        return Math.min(
                statistic / 2,
                limit * chart.model().limit(dof - 1) / chart.model().limit(dof));
    }

    private Optional<String> output(double statistic, double allowed, double[] contributions) {
        return IntStream.range(0, contributions.length)
                .filter(j -> statistic - contributions[j] <= allowed)
                .boxed()
                .max(Comparator.comparingDouble(j -> contributions[j]))
                .map(chart.model().outputs()::get);
    }

    private static boolean worthTrying(String channel, @Nullable Episode open) {
        return open == null
                || open.flaggedRows() < TRIAL_ROWS
                || 2 * open.explainedRows().getOrDefault(channel, 0L) >= open.flaggedRows();
    }

    /** The share of the row's distance that the best shift of one confounder leaves, within the reference range. */
    private double shareLeft(double[] outputs, double[] at, int confounder) {
        Model model = chart.model();
        double[] shifted = at.clone();
        DoubleUnaryOperator distance = value -> {
            shifted[confounder] = value;
            return model.distance(outputs, shifted);
        };
        return least(distance, model.description().reference().ranges().get(confounder))
                / distance.applyAsDouble(at[confounder]);
    }

    /** Successive parabolic interpolation, since a distance is nearly quadratic in a confounder. */
    private static double least(DoubleUnaryOperator function, Range range) {
        double[][] best = IntStream.of(1, 3, 5)
                .mapToDouble(sixths -> range.min() + sixths * range.width() / 6)
                .mapToObj(x -> new double[] {x, function.applyAsDouble(x)})
                .toArray(double[][]::new);
        for (int step = 0; step < SEARCH_STEPS; step++) {
            Arrays.sort(best, Comparator.comparingDouble(point -> point[1]));
            double slope = (best[1][1] - best[0][1]) / (best[1][0] - best[0][0]);
            double bend = ((best[2][1] - best[0][1]) / (best[2][0] - best[0][0]) - slope) / (best[2][0] - best[1][0]);
            double vertex = bend > 0 ? (best[0][0] + best[1][0] - slope / bend) / 2 : 2 * best[0][0] - best[1][0];
            double x = Math.max(range.min(), Math.min(range.max(), vertex));
            if (Double.isNaN(x) || x == best[0][0] || x == best[1][0]) {
                break;
            }
            best[2] = new double[] {x, function.applyAsDouble(x)};
        }
        return Math.min(best[0][1], best[2][1]);
    }
}
