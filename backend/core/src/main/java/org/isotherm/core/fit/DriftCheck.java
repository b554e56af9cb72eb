package org.isotherm.core.fit;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Columns;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.sums.SumsPass;
import org.isotherm.core.surface.Frame;
import org.isotherm.core.surface.MeanEstimator;
import org.isotherm.core.surface.MeanFunction;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a trend in the residuals. Time t is 0 at the first reference row and 1 at the last. The mean has absorbed
 * the part of any trend that goes with the confounders, so the residuals are regressed on u: t less its own smooth on
 * them.
 *
 * <p>With b the slopes and C the covariance of what remains, there is drift if bᵀ C⁻¹ b passes the 99% χ² quantile.
 */
final class DriftCheck {
    private static final int STRETCHES = 200;
    private static final double LEVEL = 0.01;

    /** The variance of t is 1/12. With less than this left of it, time and the confounders cannot be told apart. */
    private static final double LEAST_VARIANCE = 1e-3;

    private final FitSettings settings;
    private final boolean timed;
    private final int p;
    private final TimeSums pass;

    /** The sums and the packed products of the residuals, followed by u. */
    private final double[] sums;

    private final double[] products;
    /** For each stretch of the period, the sums of the residuals, followed by the count, the row and the time. */
    private final double[][] stretches;

    DriftCheck(FitSettings settings, Lattice lattice, Tally tally, boolean timed) {
        this.settings = settings;
        this.timed = timed;
        p = settings.outputs().size();
        pass = new TimeSums(new SumsPass(lattice, 1, Partition.WHOLE), tally);
        sums = new double[p + 1];
        products = new double[Triangle.size(p + 1)];
        stretches = new double[(int) Math.min(STRETCHES, tally.used())][p + 3];
    }

    Pass<List<NodeSums>> pass() {
        return pass;
    }

    /** Sums t as if it were the only output. */
    private record TimeSums(SumsPass sums, Tally tally) implements Pass<List<NodeSums>> {
        double time(long row) {
            return (double) (row - tally.firstRow()) / (tally.lastRow() - tally.firstRow());
        }

        @Override
        public Part<List<NodeSums>> start(long position) {
            Part<List<NodeSums>> part = sums.start(position);
            return new Part<>() {
                @Override
                public void add(RowBatch batch) {
                    double[] times = new double[batch.size()];
                    Arrays.setAll(times, i -> time(batch.row(i)));
                    part.add(batch.with(batch.confounders(), new double[][] {times}));
                }

                @Override
                public List<NodeSums> finish() {
                    return part.finish();
                }
            };
        }

        @Override
        public List<NodeSums> merge(List<NodeSums> earlier, List<NodeSums> later) {
            return sums.merge(earlier, later);
        }

        @Override
        public boolean needsTimes() {
            return false;
        }
    }

    /**
     * Fits the smooths, and returns what takes the rows a second time, with some outputs missing.
     * The mean is tabulated roughly: that is exact enough for a trend, and spares filling the model's fine table.
     */
    BiConsumer<RowBatch, Runnable> judge(NodeSums time, Surface surface, NodeSums all) {
        MeanEstimator estimator = MeanEstimator.of(settings.mean().method());
        double[] parameters = settings.mean().parameters(p);
        Frame frame = Frame.of(all, Frame.scales(settings), Resolution.ROUGH);
        Smooths smooths =
                new Smooths(surface, estimator.fit(all, frame, parameters), estimator.fit(time, frame, new double[] {
                    Vectors.median(parameters)
                }));
        return (batch, checkpoint) -> Piece.map(batch, checkpoint, piece -> sum(batch, piece, smooths))
                .forEach(part -> {
                    Vectors.add(sums, 1, part.sums());
                    Vectors.add(products, 1, part.products());
                    part.stretches().forEach((stretch, values) -> Vectors.add(stretches[stretch], 1, values));
                });
    }

    private record Smooths(Surface surface, MeanFunction outputs, MeanFunction time) {}

    /** One piece's share in the fields of the same names. */
    private record PieceSums(double[] sums, double[] products, Map<Integer, double[]> stretches) {}

    private PieceSums sum(RowBatch batch, Piece piece, Smooths smooths) {
        Columns columns = residuals(batch, piece, smooths);
        PieceSums part = new PieceSums(new double[p + 1], new double[products.length], new HashMap<>());
        columns.addProducts(piece.size(), part.products());
        for (int from = 0, to = 0; from < piece.size(); from = to) {
            int stretch = stretchOf(batch.row(piece.from() + from));
            double rows = 0;
            double micros = 0;
            for (; to < piece.size() && stretchOf(batch.row(piece.from() + to)) == stretch; to++) {
                rows += (double) batch.row(piece.from() + to);
                micros += (double) batch.time(piece.from() + to);
            }
            double[] values = new double[p + 3];
            for (int j = 0; j <= p; j++) {
                values[j] = Vectors.sum(columns.get(j), from, to);
                part.sums()[j] += values[j];
            }
            values[p] = to - from;
            values[p + 1] = rows;
            values[p + 2] = micros;
            part.stretches().put(stretch, values);
        }
        return part;
    }

    /** A column for each output's residuals, and one for u. */
    private Columns residuals(RowBatch batch, Piece piece, Smooths smooths) {
        Columns columns = new Columns(p + 1, piece.size());
        double[] z = new double[batch.confounders().length];
        double[] outputs = new double[p];
        double[] means = new double[p];
        double[] smoothed = new double[1];
        for (int i = 0; i < piece.size(); i++) {
            batch.copy(piece.from() + i, z, outputs);
            smooths.outputs().at(z, means);
            boolean complete = true;
            for (int j = 0; j < p; j++) {
                columns.get(j)[i] = outputs[j] - means[j];
                complete &= !Double.isNaN(outputs[j]);
            }
            if (!complete) {
                double[] completed = smooths.surface().probe().moveTo(z).completedResiduals(outputs);
                for (int j = 0; j < p; j++) {
                    columns.get(j)[i] = completed[j];
                }
            }
            smooths.time().at(z, smoothed);
            columns.get(p)[i] = time(batch.row(piece.from() + i)) - smoothed[0];
        }
        return columns;
    }

    private int stretchOf(long row) {
        return Math.max(0, Math.min(stretches.length - 1, (int) (time(row) * stretches.length)));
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
        return pass.time(row);
    }
}
