package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.adaptive.AdaptiveFilter;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;

/**
 * Runs a fit along the whole pilot sample with the fixed chart, and with the adaptive one at several memories. The rows
 * that the fit was made from give its own C, and the others are judged as a monitor would judge new rows. The level
 * follows every row fully here, as it does all but the few that exceed.
 */
final class ChartTrial {
    /** C comes from this many of the fitted rows, or ten for each output if that is more. */
    private static final int COVARIANCE_ROWS = 3000;

    /** The level starts as the mean of the rows so far, and the first few say too little of it. */
    private static final int FIRST_ROWS = 5;

    private static final int LEVELS_KEPT = 32;

    private final RowBatch rows;
    private final int p;
    private final long[] memories;
    private final Surface surface;
    private final Probe probe;
    private final double[][] levels;
    private final double[][] products;
    private final List<List<AdaptiveLimits.Level>> paths;
    private int fittedRows;

    /**
     * Each sampled row's scores, or NaN. Trials that judge different rows may share them.
     *
     * @param distances the fixed chart's
     * @param statistics the adaptive chart's, for each memory
     * @param levelDistances the squared distance of its level, likewise
     */
    record Scores(double[] distances, double[][] statistics, double[][] levelDistances) {
        static Scores empty(int memories, int rows) {
            Supplier<double[]> none = () -> Vectors.scaled(Double.NaN, new double[rows]);
            return new Scores(
                    none.get(),
                    Stream.generate(none).limit(memories).toArray(double[][]::new),
                    Stream.generate(none).limit(memories).toArray(double[][]::new));
        }
    }

    ChartTrial(RowBatch sample, PartialFit fit, long[] memories) {
        rows = sample.less(fit.terms());
        p = rows.outputs().length;
        this.memories = memories;
        surface = fit.surface();
        probe = surface.probe();
        levels = new double[memories.length][p];
        products = new double[memories.length][Triangle.size(p)];
        paths = Stream.<List<AdaptiveLimits.Level>>generate(ArrayList::new)
                .limit(memories.length)
                .toList();
    }

    /**
     * Runs the trial, once.
     *
     * @param fitted whether the fit was made from the row with this index
     * @param judged whether another row is judged, given its point and a probe there
     */
    void run(IntPredicate fitted, BiPredicate<double[], Probe> judged, Scores scores, Runnable checkpoint) {
        int n = rows.size();
        // An odd stride does not fall in with the daily cycle as readily.
        int stride = n / Math.max(COVARIANCE_ROWS, 10 * p) | 1;
        BiConsumer<double[], double[]> mean = surface.mean().reader();
        double[] z = new double[rows.confounders().length];
        double[] residuals = new double[p];
        double[] expected = new double[p];
        double[] weights = new double[memories.length];
        double[][][] whitened = new double[n][][];
        for (int i = 0; i < n; i++) {
            if (i % 256 == 0) {
                checkpoint.run();
            }
            rows.copy(i, z, residuals);
            mean.accept(z, expected);
            Vectors.add(residuals, -1, expected);
            boolean own = fitted.test(i);
            if (i >= FIRST_ROWS && (!own || i % stride == 0)) {
                Arrays.fill(probe.moveTo(z).mean(), 0);
                if (own) {
                    learn(residuals);
                } else if (judged.test(z, probe)) {
                    whitened[i] = judge(i, residuals, scores);
                }
            }
            advance(i, residuals, weights);
        }
        for (int m = 0; m < memories.length; m++) {
            double[] factor = new double[Triangle.size(p)];
            Triangle.factor(covariance(m), p, 0, factor);
            for (int i = 0; i < n; i++) {
                if (whitened[i] != null) {
                    scores.statistics()[m][i] = Triangle.solve(factor, p, whitened[i][m]);
                }
            }
        }
    }

    /** C at a memory, drawn towards its mean variance by the weight of one row, so that it is regular. */
    double[] covariance(int m) {
        double[] sum = products[m].clone();
        double variance = IntStream.range(0, p)
                        .mapToDouble(j -> sum[Triangle.index(j, j)])
                        .sum()
                / p
                / fittedRows;
        for (int j = 0; j < p; j++) {
            sum[Triangle.index(j, j)] += variance > 0 ? variance : 1;
        }
        return Vectors.scaled(1.0 / (fittedRows + 1), sum);
    }

    /** The level at a memory, at even steps through the sample and at its last row. */
    List<AdaptiveLimits.Level> path(int m) {
        return paths.get(m);
    }

    private void learn(double[] residuals) {
        for (int m = 0; m < memories.length; m++) {
            Triangle.addOuter(products[m], p, 1, whiten(residuals, levels[m]));
        }
        fittedRows++;
    }

    private double[][] judge(int i, double[] residuals, Scores scores) {
        scores.distances()[i] = probe.normal().distance(residuals);
        double[][] whitened = new double[memories.length][];
        for (int m = 0; m < memories.length; m++) {
            scores.levelDistances()[m][i] = probe.normal().distance(levels[m]);
            whitened[m] = whiten(residuals, levels[m]);
        }
        return whitened;
    }

    private double[] whiten(double[] residuals, double[] level) {
        double[] difference = residuals.clone();
        Vectors.add(difference, -1, level);
        probe.normal().distance(difference);
        double[] whitened = new double[p];
        probe.whiten(difference, whitened);
        return whitened;
    }

    private void advance(int i, double[] residuals, double[] weights) {
        long step = i == 0 ? 0 : rows.time(i) - rows.time(i - 1);
        boolean sameStep = i > 1 && step == rows.time(i - 1) - rows.time(i - 2);
        boolean kept = (i + 1) * LEVELS_KEPT / rows.size() > i * LEVELS_KEPT / rows.size();
        for (int m = 0; m < memories.length; m++) {
            weights[m] = sameStep ? weights[m] : AdaptiveFilter.weight(step, memories[m]);
            Vectors.between(levels[m], residuals, Math.max(weights[m], 1.0 / (i + 1)), levels[m]);
            if (kept) {
                paths.get(m).add(new AdaptiveLimits.Level(rows.time(i), levels[m].clone()));
            }
        }
    }
}
