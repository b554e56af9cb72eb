package org.isotherm.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.isotherm.core.adaptive.AdaptiveFilter;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.surface.Probe;

/**
 * Calibrates the adaptive chart on the pilot sample. Each fold's fit runs along the whole period, so that its level
 * enters a held-out block as a monitor's enters new rows, and the held-out rows give C and the limits. A row is judged
 * by the C of the other folds. The level follows every row fully here, as it does all but the few that exceed.
 */
final class AdaptiveCalibration {
    /** The default memory is the period over this. */
    private static final int MEMORIES_IN_PERIOD = 30;

    /** The memories that are calibrated: the default times and over 3, 9 and 27. */
    private static final int STEPS = 3;

    private static final int RATIO = 3;

    /** The drift limit is this many times the level's 99% quantile, but from a quarter of the fixed limit to all of it. */
    private static final double DRIFT_MARGIN = 2;

    private static final double LEAST_DRIFT_SHARE = 0.25;

    private final RowBatch sample;
    private final int p;
    private final FoldFits.Result folds;
    private final int[] foldOfRow;
    private final long[] memories;

    /** For each row, its squared distance; NaN if it is not judged. */
    private final double[] distances;

    /** For each memory and judged row, v and the level's squared distance. */
    private final double[][][] differences;

    private final double[][] levelDistances;
    private final double[][] endLevels;

    AdaptiveCalibration(Pilot pilot, Partition partition, FoldFits.Result folds, Runnable checkpoint) {
        sample = pilot.sample();
        this.folds = folds;
        p = sample.outputs().length;
        int n = sample.size();
        foldOfRow =
                IntStream.range(0, n).map(i -> partition.groupOf(sample.row(i))).toArray();
        long usual = Micros.of(Durations.rounded(pilot.period() / MEMORIES_IN_PERIOD));
        memories = IntStream.rangeClosed(-STEPS, usual < 1000 ? -STEPS - 1 : STEPS)
                .mapToLong(step -> Micros.of(Durations.rounded(Math.round(usual * Math.pow(RATIO, step)))))
                .toArray();
        distances = new double[n];
        Arrays.fill(distances, Double.NaN);
        differences = new double[memories.length][n][];
        levelDistances = new double[memories.length][n];
        endLevels = new double[partition.groups()][];
        Parallel.forEach(partition.groups(), fold -> run(fold, checkpoint));
    }

    /** Whether the rows span enough time for the chart, and some are judged. */
    boolean possible() {
        return memories.length > 0 && Arrays.stream(distances).anyMatch(Double::isFinite);
    }

    long usualMemory() {
        return memories[STEPS];
    }

    /** Each row's held-out squared distance; NaN if it is not judged. */
    double[] distances() {
        return distances;
    }

    /** The level's mean squared distance at the default memory, as a share of the rows'. It is small for steady rows. */
    double levelShare() {
        int[] judged = judged();
        return Arrays.stream(judged).mapToDouble(i -> levelDistances[STEPS][i]).sum()
                / Arrays.stream(judged).mapToDouble(i -> distances[i]).sum();
    }

    /** The limits, and the held-out statistic of each row at the default memory; NaN if it is not judged. */
    record Result(AdaptiveLimits limits, double[] statistics) {}

    Result finish(double rate, double fixedLimit) {
        int[] judged = judged();
        double[][] statistics = new double[memories.length][];
        List<AdaptiveLimits.ForMemory> limits = Parallel.map(memories.length, m -> {
            double[][] products = new double[endLevels.length + 1][Triangle.size(p)];
            int[] counts = new int[endLevels.length + 1];
            for (int i : judged) {
                Triangle.addOuter(products[foldOfRow[i]], p, 1, differences[m][i]);
                counts[foldOfRow[i]]++;
            }
            // The last entry is of no fold, so that leaving it out gives the covariance of all rows.
            double[][] covariances = IntStream.range(0, counts.length)
                    .mapToObj(fold -> covarianceWithout(fold, products, counts))
                    .toArray(double[][]::new);
            statistics[m] = statistics(differences[m], covariances);
            double level = histogram(levelDistances[m], judged).limit(0.01);
            return new AdaptiveLimits.ForMemory(
                    memories[m],
                    covariances[endLevels.length],
                    histogram(statistics[m], judged).limit(rate, ChiSquare.limit(p, rate)),
                    Math.max(LEAST_DRIFT_SHARE * fixedLimit, Math.min(fixedLimit, DRIFT_MARGIN * level)));
        });
        int last = sample.size() - 1;
        double[] endLevel = new double[p];
        IntStream.range(0, endLevels.length)
                .filter(fold -> fold != foldOfRow[last])
                .forEach(fold -> Vectors.add(endLevel, 1.0 / (endLevels.length - 1), endLevels[fold]));
        return new Result(new AdaptiveLimits(limits, sample.time(last), endLevel), statistics[STEPS]);
    }

    private void run(int fold, Runnable checkpoint) {
        PartialFit fit = folds.fits().get(fold);
        RowBatch rows = sample.less(fit.terms());
        BiConsumer<double[], double[]> mean = fit.surface().mean().reader();
        Probe probe = fit.surface().probe();
        double[] z = new double[rows.confounders().length];
        double[] residuals = new double[p];
        double[] expected = new double[p];
        double[][] levels = new double[memories.length][p];
        double[] weights = new double[memories.length];
        long elapsed = 0;
        for (int i = 0; i < rows.size(); i++) {
            if (i % 256 == 0) {
                checkpoint.run();
            }
            rows.copy(i, z, residuals);
            mean.accept(z, expected);
            Vectors.add(residuals, -1, expected);
            if (foldOfRow[i] == fold) {
                Arrays.fill(probe.moveTo(z).mean(), 0);
                if (folds.judges(fold, z, probe)) {
                    judge(i, probe, residuals, levels);
                }
            }
            long step = rows.time(i) - rows.time(Math.max(0, i - 1));
            for (int m = 0; m < memories.length; m++) {
                weights[m] = step == elapsed ? weights[m] : AdaptiveFilter.weight(step, memories[m]);
                Vectors.between(levels[m], residuals, weights[m], levels[m]);
            }
            elapsed = step;
        }
        endLevels[fold] = memories.length == 0 ? new double[p] : levels[STEPS];
    }

    private void judge(int i, Probe probe, double[] residuals, double[][] levels) {
        Normal normal = probe.normal();
        distances[i] = normal.distance(residuals);
        double[] difference = new double[p];
        for (int m = 0; m < memories.length; m++) {
            levelDistances[m][i] = normal.distance(levels[m]);
            for (int j = 0; j < p; j++) {
                difference[j] = residuals[j] - levels[m][j];
            }
            normal.distance(difference);
            differences[m][i] = new double[p];
            probe.whiten(difference, differences[m][i]);
        }
    }

    /** Drawn towards its mean variance by the weight of p rows, so that it is regular however few the rows are. */
    private double[] covarianceWithout(int fold, double[][] products, int[] counts) {
        double[] sum = new double[Triangle.size(p)];
        IntStream.range(0, counts.length)
                .filter(other -> other != fold)
                .forEach(other -> Vectors.add(sum, 1, products[other]));
        double rows = Arrays.stream(counts).sum() - counts[fold];
        double variance = IntStream.range(0, p)
                        .mapToDouble(j -> sum[Triangle.index(j, j)])
                        .sum()
                / p
                / rows;
        for (int j = 0; j < p; j++) {
            sum[Triangle.index(j, j)] += p * (variance > 0 ? variance : 1);
        }
        return Vectors.scaled(1 / (rows + p), sum);
    }

    private double[] statistics(double[][] whitened, double[][] covariances) {
        double[][] factors = new double[covariances.length][Triangle.size(p)];
        IntStream.range(0, factors.length).forEach(fold -> Triangle.factor(covariances[fold], p, 0, factors[fold]));
        return IntStream.range(0, whitened.length)
                .mapToDouble(
                        i -> whitened[i] == null ? Double.NaN : Triangle.solve(factors[foldOfRow[i]], p, whitened[i]))
                .toArray();
    }

    private int[] judged() {
        return IntStream.range(0, distances.length)
                .filter(i -> !Double.isNaN(distances[i]))
                .toArray();
    }

    private static LogHistogram histogram(double[] values, int[] rows) {
        LogHistogram histogram = new LogHistogram();
        Arrays.stream(rows).forEach(i -> histogram.add(values[i]));
        return histogram;
    }
}
