package org.isotherm.core.fit;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.Accumulator;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Frame;
import org.isotherm.core.surface.MeanFunction;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a trend in the residuals. Time t runs from 0 to 1 over the reference rows. The mean has absorbed the part
 * of any trend that goes with the confounders, so the residuals are regressed on u, which is t less its own smooth on
 * them.
 */
final class DriftCheck {
    private static final int STRETCHES = 200;
    private static final double LEVEL = 0.01;

    /** The variance of t is 1/12. With less than this left of it, time and the confounders cannot be told apart. */
    private static final double LEAST_VARIANCE = 1e-3;

    private final FitSettings settings;
    private final Tally tally;
    private final boolean timed;
    private final int p;
    private final Accumulator timeSums;
    private @Nullable RowBatch times;

    /** The sums and the packed products of the residuals, followed by u. */
    private final double[] sums;

    private final double[] products;
    /** For each stretch of the period, the sums of the residuals, followed by the count, the row and the time. */
    private final double[][] stretches;

    DriftCheck(FitSettings settings, Lattice lattice, Tally tally, boolean timed) {
        this.settings = settings;
        this.tally = tally;
        this.timed = timed;
        p = settings.outputs().size();
        timeSums = new Accumulator(lattice, 1, Partition.WHOLE);
        sums = new double[p + 1];
        products = new double[Triangle.size(p + 1)];
        stretches = new double[(int) Math.min(STRETCHES, tally.used())][p + 3];
    }

    void add(RowBatch batch) {
        int d = batch.confounders();
        // No later batch is longer than the first.
        RowBatch copy = times == null ? new RowBatch(d, 1, batch.size()) : times;
        times = copy;
        copy.clear();
        for (int i = 0; i < batch.size(); i++) {
            int at = copy.add(batch.row(i), 0);
            for (int c = 0; c < d; c++) {
                copy.values()[at + c] = batch.confounder(i, c);
            }
            copy.values()[at + d] = time(batch.row(i));
        }
        timeSums.add(copy);
    }

    RowJudge judge(Surface surface) {
        NodeSums time = timeSums.finish().get(0);
        MeanSettings mean = settings.mean();
        MeanFunction smooth = MeanFunction.fit(
                time, Frame.of(time, Frame.scales(settings), Resolution.ROUGH), mean.method(), new double[] {
                    Vectors.median(mean.parameters(p))
                });
        BiConsumer<double[], double[]> expected = surface.mean().reader();
        Probe probe = surface.probe();
        double[] values = new double[p + 1];
        double[] means = new double[p];
        double[] smoothed = new double[1];
        return (row, micros, z, outputs) -> {
            expected.accept(z, means);
            boolean complete = true;
            for (int j = 0; j < p; j++) {
                values[j] = outputs[j] - means[j];
                complete &= !Double.isNaN(outputs[j]);
            }
            if (!complete) {
                System.arraycopy(probe.moveTo(z).completedResiduals(outputs), 0, values, 0, p);
            }
            smooth.at(z, smoothed);
            values[p] = time(row) - smoothed[0];
            Vectors.add(sums, 1, values);
            Triangle.addOuter(products, p + 1, 1, values);
            double[] stretch =
                    stretches[Math.max(0, Math.min(stretches.length - 1, (int) (time(row) * stretches.length)))];
            values[p] = 1;
            Vectors.add(stretch, 1, values);
            stretch[p + 1] += (double) row;
            stretch[p + 2] += (double) micros;
        };
    }

    Report.@Nullable Drift report() {
        List<double[]> filled =
                Arrays.stream(stretches).filter(stretch -> stretch[p] > 0).toList();
        double rows = filled.stream().mapToDouble(stretch -> stretch[p]).sum();
        double[] covariance = Vectors.scaled(1 / rows, products);
        Triangle.addOuter(covariance, p + 1, -1, Vectors.scaled(1 / rows, sums));
        double variance = covariance[Triangle.index(p, p)];
        if (!(variance >= LEAST_VARIANCE)) {
            return null;
        }
        double[] slopes = new double[p];
        Arrays.setAll(slopes, j -> covariance[Triangle.index(p, j)] / variance);
        Triangle.addOuter(covariance, p, -variance, slopes);
        Normal noise = new Normal(p);
        if (Triangle.factor(covariance, p, 0, noise.factor()) >= 0) {
            return null;
        }
        double statistic = noise.distance(slopes);
        double[] contributions = new double[p];
        noise.contributions(contributions);
        double[] deviations = noise.deviations();
        return new Report.Drift(
                statistic,
                ChiSquare.limit(p, LEVEL),
                IntStream.range(0, p)
                        .mapToObj(j -> new Report.OutputDrift(
                                settings.outputs().get(j),
                                slopes[j],
                                deviations[j],
                                contributions[j],
                                filled.stream()
                                        .map(stretch -> stretch[j] / stretch[p])
                                        .toList()))
                        .toList(),
                timed
                        ? filled.stream()
                                .map(stretch -> Instant.ofEpochMilli(Math.round(stretch[p + 2] / stretch[p] / 1000)))
                                .toList()
                        : null,
                filled.stream()
                        .map(stretch -> Math.round(stretch[p + 1] / stretch[p]))
                        .toList());
    }

    private double time(long row) {
        return (double) (row - tally.firstRow()) / (tally.lastRow() - tally.firstRow());
    }
}
