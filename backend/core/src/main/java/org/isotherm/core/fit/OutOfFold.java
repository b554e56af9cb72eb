package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;

/**
 * Scores each reference row by the fit that left its block out. The limits are quantiles of those scores. A row beyond
 * its training rows' range says nothing about a model within range, so it sets no limit. Nor does a row in one
 * of their gaps, unless there are hardly any others.
 */
final class OutOfFold implements RowJudge {
    private static final double[] LAMBDAS = {0.02, 0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.4, 0.55, 0.75};
    private static final int BANDS = 10;

    private final int p;
    private final double rate;
    private final double[] shares;
    private final Partition partition;
    private final FoldFits.Result fits;
    private final List<Probe> probes;
    private final Distances distances = new Distances();
    /** Each judged row's first confounder, and then its distance. */
    private final DoubleStream.Builder judged = DoubleStream.builder();

    private final Distances[] statistics = new Distances[LAMBDAS.length];
    private final double[][] averages;
    private final double[] whitened;
    private final double[] squares;
    private final long[] observed;
    private double logLikelihood;
    private long rows;

    OutOfFold(FitSettings settings, Partition partition, FoldFits.Result fits) {
        p = settings.outputs().size();
        rate = settings.limit().falseAlarmRate();
        shares = ChiSquare.shares(p, rate);
        this.partition = partition;
        this.fits = fits;
        probes = fits.surfaces().stream().map(Surface::probe).toList();
        Arrays.setAll(statistics, i -> new Distances());
        averages = new double[LAMBDAS.length][p];
        whitened = new double[p];
        squares = new double[p];
        observed = new long[p];
    }

    @Override
    public void take(long row, long time, double[] z, double[] outputs) {
        int fold = partition.groupOf(row);
        Probe probe = probes.get(fold);
        Normal normal = probe.moveTo(z);
        double d2 = normal.distance(outputs);
        rows++;
        logLikelihood += normal.logDensity(d2);
        for (int j = 0; j < p; j++) {
            double residual = outputs[j] - normal.mean()[j];
            if (!Double.isNaN(residual)) {
                squares[j] += residual * residual;
                observed[j]++;
            }
        }
        if (fits.apart() ? fits.surfaces().get(fold).frame().holds(z, z) : !probe.extrapolated()) {
            double comparable = d2 / shares[normal.dof()];
            distances.add(comparable);
            judged.add(z[0]).add(comparable);
            probe.whiten(outputs, whitened);
            for (int i = 0; i < LAMBDAS.length; i++) {
                statistics[i].add(Mewma.advance(averages[i], whitened, LAMBDAS[i]));
            }
        }
    }

    Limit limit(Blocks blocks) {
        if (distances.total() == 0) {
            throw new UnusableInputException(
                    "No held-out row lies near the other blocks' confounders, so the limit cannot be "
                            + "calibrated. Use more rows, a shorter limit.block, wider bandwidths, or the chi-square limit.");
        }
        double value = limit(distances);
        List<Limit.MewmaLimit> mewma = new ArrayList<>();
        for (int i = 0; i < LAMBDAS.length; i++) {
            mewma.add(new Limit.MewmaLimit(LAMBDAS[i], limit(statistics[i])));
        }
        mewma.add(new Limit.MewmaLimit(1, value));
        return new Limit(
                LimitSettings.Method.CALIBRATED, rate, value, blocks.duration(), blocks.rows(), List.copyOf(mewma));
    }

    Report.HeldOut report(double limit, int blocks, Range range) {
        double chiSquare = ChiSquare.limit(p, rate);
        long[] inBand = new long[BANDS];
        long[] alarms = new long[BANDS];
        long aboveChiSquare = 0;
        double[] pairs = judged.build().toArray();
        for (int i = 0; i < pairs.length; i += 2) {
            int band = Math.max(0, Math.min(BANDS - 1, (int) ((pairs[i] - range.min()) / range.width() * BANDS)));
            inBand[band]++;
            alarms[band] += pairs[i + 1] > limit ? 1 : 0;
            aboveChiSquare += pairs[i + 1] > chiSquare ? 1 : 0;
        }
        double total = (double) distances.total();
        return new Report.HeldOut(
                distances.total(),
                rows - distances.total(),
                blocks,
                Arrays.stream(alarms).sum() / total,
                aboveChiSquare / total,
                -Normal.finite(-logLikelihood / rows),
                IntStream.range(0, p)
                        .mapToObj(j -> Math.sqrt(squares[j] / Math.max(1, observed[j])))
                        .toList(),
                IntStream.range(0, BANDS)
                        .mapToObj(band -> new Report.Band(
                                range.min() + range.width() * band / BANDS,
                                range.min() + range.width() * (band + 1) / BANDS,
                                inBand[band],
                                alarms[band],
                                inBand[band] == 0 ? null : Double.valueOf((double) alarms[band] / inBand[band])))
                        .toList());
    }

    /** Where the rows are too few to reach the rate, their greatest value may fall short even of the χ² limit. */
    private double limit(Distances values) {
        double limit = values.limit(rate);
        return (values.total() + 1) * rate < 1 ? Math.max(limit, ChiSquare.limit(p, rate)) : limit;
    }
}
