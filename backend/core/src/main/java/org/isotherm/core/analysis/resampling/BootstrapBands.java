package org.isotherm.core.analysis.resampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.isotherm.core.analysis.BlockBootstrap;
import org.isotherm.core.analysis.ConfidenceBands;
import org.isotherm.core.analysis.ConfidenceBands.BandedCurve;
import org.isotherm.core.analysis.common.Welford;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.surface.BinnedRows;

/** Draws the blocks and computes the bands that {@link BlockBootstrap} describes. */
public final class BootstrapBands {
    private static final double FEWEST_EFFECTIVE_BLOCKS = 2.5;
    private static final double LARGEST_CORRELATION = 1 - 1e-12;
    private static final String NOTE =
            "The bands hold point by point for the true curve smoothed by the model's kernel."
                    + " Where the true curve is steep or bends, smoothing moves the estimate, and the bands cover the"
                    + " unsmoothed curve less often than stated. Bandwidths, breakpoints and lags count as given.";
    private static final String POOLED = " Rows are pooled over the other confounders.";
    private static final String TERMS =
            " So do the effects of covariates, season and trend: the means are those with these terms at their reference average.";

    private final SumLayout layout;
    private final BlockSums sums;
    private final List<TaperedBlock> windows;
    private final double level;
    /** How often each resample holds each window. The last row is the data themselves. */
    private final int[][] draws;

    private BootstrapBands(SumLayout layout, BlockSums sums, double level, ResamplingPlan plan) {
        this.layout = layout;
        this.sums = sums;
        this.windows = sums.windows();
        this.level = level;
        Random random = new Random(plan.seed());
        draws = new int[plan.resamples() + 1][windows.size()];
        for (int r = 0; r < resamples(); r++) {
            for (int b = 0; b < windows.size(); b++) {
                draws[r][random.nextInt(windows.size())]++;
            }
        }
        Arrays.fill(draws[resamples()], 1);
    }

    public static ConfidenceBands of(
            Model model,
            RowSource source,
            RowRanges rows,
            ResamplingPlan plan,
            double level,
            int points,
            Progress progress) {
        SumLayout layout = SumLayout.smoothed(model, plan, points);
        BlockSums sums = BlockSums.read(layout, source, rows, plan, progress.part(0, 0.6));
        return new BootstrapBands(layout, sums, level, plan).resample(progress.part(0.6, 1));
    }

    private ConfidenceBands resample(Progress progress) {
        double[] at = layout.points().edges();
        List<BandedCurve> means = IntStream.range(0, layout.outputs().length)
                .mapToObj(j -> blank(List.of(layout.name(j))))
                .toList();
        List<BandedCurve> entries = new ArrayList<>();
        List<BandedCurve> variances = new ArrayList<>();
        List<BandedCurve> correlations = new ArrayList<>();
        for (SumLayout.Entry entry : layout.entries()) {
            String first = layout.name(entry.first());
            boolean variance = entry.first() == entry.second();
            BandedCurve curve = blank(variance ? List.of(first) : List.of(first, layout.name(entry.second())));
            entries.add(curve);
            (variance ? variances : correlations).add(curve);
        }
        double[] effective = new double[at.length];
        boolean pooled = layout.model().settings().confounders().size() > 1;
        BinnedRows rows = new BinnedRows(layout.nodes().edges(), sums.rowsByNode());
        for (int point = 0; point < at.length; point++) {
            progress.report((double) point / at.length, "Resampling the blocks");
            if (pooled || !layout.model().rawEstimate(at[point]).extrapolated()) {
                for (int j = 0; j < means.size(); j++) {
                    bandMean(means.get(j), j, point, layout.meanWeights(rows, j, point), pooled);
                }
                effective[point] = bandCovariances(entries, point, progress);
            }
        }
        return new ConfidenceBands(
                layout.confounder(),
                level,
                at,
                effective,
                sums.describe(),
                means,
                variances,
                correlations,
                NOTE + (layout.model().settings().hasTerms() ? TERMS : "") + (pooled ? POOLED : ""),
                sums.warnings());
    }

    /** Every mean is linear in the outputs, so its error is the same weighted sum of the residuals. */
    private void bandMean(BandedCurve curve, int output, int point, double[] weights, boolean pooled) {
        double[] errors = windows.stream()
                .mapToDouble(window -> Vectors.dot(weights, window.residuals()[output]))
                .toArray();
        double[] sizes = Arrays.stream(weights).map(Math::abs).toArray();
        double[] shares = windows.stream()
                .mapToDouble(window -> Vectors.dot(sizes, window.rows()))
                .toArray();
        double estimate = pooled
                ? Vectors.dot(weights, sums.outputByNode(output))
                : layout.model().rawEstimate(layout.points().edge(point)).mean()[layout.outputs()[output]];
        double error = standardError(r -> {
            double sum = 0;
            for (int b = 0; b < errors.length; b++) {
                sum += draws[r][b] * errors[b];
            }
            return sum;
        });
        set(curve, point, estimate, estimate, error == 0 ? 0 : error * factor(effective(shares)), value -> value);
    }

    /** Returns the fewest effective blocks of any entry. */
    private double bandCovariances(List<BandedCurve> curves, int point, Progress progress) {
        double[] effective = IntStream.range(0, layout.kernels().size())
                .mapToDouble(h -> effective(windows.stream()
                        .mapToDouble(window -> window.weights()[point][h])
                        .toArray()))
                .toArray();
        double[] factors = Arrays.stream(effective).map(this::factor).toArray();
        Welford[] spreads = new Welford[curves.size()];
        Arrays.setAll(spreads, e -> new Welford());
        for (int r = 0; r < resamples(); r++) {
            if (r % 100 == 99) {
                progress.report((double) point / (layout.points().steps() + 1), "Resampling the blocks");
            }
            double[] values = transformed(draws[r], point);
            for (int e = 0; e < values.length; e++) {
                spreads[e].add(values[e]);
            }
        }
        double[] centres = transformed(draws[resamples()], point);
        for (int e = 0; e < centres.length; e++) {
            SumLayout.Entry entry = layout.entries().get(e);
            DoubleUnaryOperator back = entry.first() == entry.second() ? Math::exp : Math::tanh;
            double reach = spreads[e].deviation() * factors[entry.kernel()];
            set(curves.get(e), point, back.applyAsDouble(centres[e]), centres[e], reach, back);
        }
        return Arrays.stream(effective).min().orElseThrow();
    }

    /** The log of each variance and Fisher's z of each correlation, from one draw of blocks. */
    private double[] transformed(int[] draw, int point) {
        double[] weights = new double[layout.kernels().size()];
        double[] covariances = new double[layout.entries().size()];
        for (int b = 0; b < draw.length; b++) {
            if (draw[b] > 0) {
                Vectors.add(weights, draw[b], windows.get(b).weights()[point]);
                Vectors.add(covariances, draw[b], windows.get(b).products()[point]);
            }
        }
        for (int e = 0; e < covariances.length; e++) {
            covariances[e] /= weights[layout.entries().get(e).kernel()];
        }
        double[] values = new double[covariances.length];
        for (int e = 0; e < values.length; e++) {
            SumLayout.Entry entry = layout.entries().get(e);
            if (entry.first() == entry.second()) {
                values[e] = Math.log(covariances[e]);
            } else {
                double correlation = covariances[e]
                        / Math.sqrt(covariances[layout.varianceOf(entry.first())])
                        / Math.sqrt(covariances[layout.varianceOf(entry.second())]);
                // With a bandwidth for each entry, the ratio can pass 1.
                correlation = Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, correlation));
                values[e] = 0.5 * Math.log((1 + correlation) / (1 - correlation));
            }
        }
        return values;
    }

    private double standardError(IntToDoubleFunction ofResample) {
        Welford spread = new Welford();
        IntStream.range(0, resamples()).mapToDouble(ofResample).forEach(spread::add);
        return spread.deviation();
    }

    /** Student's quantile, times the corrections for the taper and for a spread that is measured around its own mean. */
    private double factor(double effectiveBlocks) {
        if (!(effectiveBlocks >= FEWEST_EFFECTIVE_BLOCKS)) {
            return Double.NaN;
        }
        double degrees = effectiveBlocks - 1;
        return TDistribution.of(degrees).inverseSurvivalProbability((1 - level) / 2)
                * Math.sqrt(effectiveBlocks / degrees / sums.varianceShown());
    }

    private int resamples() {
        return draws.length - 1;
    }

    private BandedCurve blank(List<String> outputs) {
        double[] none = new double[layout.points().steps() + 1];
        Arrays.fill(none, Double.NaN);
        return new BandedCurve(outputs, none, none.clone(), none.clone());
    }

    private static void set(
            BandedCurve curve, int point, double estimate, double centre, double reach, DoubleUnaryOperator back) {
        curve.estimate()[point] = estimate;
        curve.lower()[point] = back.applyAsDouble(centre - reach);
        curve.upper()[point] = back.applyAsDouble(centre + reach);
    }

    /** Windows overlap, so each is worth less than an independent block. */
    private double effective(double[] weights) {
        double total = Arrays.stream(weights).sum();
        return total > 0
                ? sums.varianceShown()
                        / Arrays.stream(weights)
                                .map(w -> w / total * (w / total))
                                .sum()
                : 0;
    }
}
