package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.surface.Probe;

/**
 * Scores each reference row by the fit that left its block out. The limits are quantiles of those scores. A row beyond
 * its training rows' range says nothing about a model within range, so it sets no limit. Nor does a row in one
 * of their gaps, unless there are hardly any others.
 */
final class OutOfFold {
    private static final double[] LAMBDAS = {0.02, 0.03, 0.05, 0.07, 0.1, 0.14, 0.2, 0.3, 0.4, 0.55, 0.75};
    private static final int BANDS = 10;

    private final int p;
    private final double rate;
    private final double[] shares;
    private final Partition partition;
    private final FoldFits.Result fits;
    private final LogHistogram distances = new LogHistogram();
    private final List<Judged> judged = new ArrayList<>();
    private final LogHistogram[] statistics = new LogHistogram[LAMBDAS.length];
    private final double[][] averages;
    private final double[] squares;
    private final long[] observed;
    private double logLikelihood;
    private long rows;

    /** The first confounder and the distance of some rows that set the limit. */
    private record Judged(double[] confounders, double[] distances) {}

    OutOfFold(FitSettings settings, Partition partition, FoldFits.Result fits) {
        p = settings.outputs().size();
        rate = settings.limit().falseAlarmRate();
        shares = ChiSquare.shares(p, rate);
        this.partition = partition;
        this.fits = fits;
        Arrays.setAll(statistics, i -> new LogHistogram());
        averages = new double[LAMBDAS.length][p];
        squares = new double[p];
        observed = new long[p];
    }

    /** Takes the next rows as they were measured, some of whose outputs may be missing. */
    void take(RowBatch measured, Runnable checkpoint) {
        RowBatch batch = measured.terms().length == 0 ? measured : lessEachFoldsTerms(measured);
        List<Scored> pieces = Piece.map(batch, checkpoint, piece -> score(batch, piece));
        rows += batch.size();
        Parallel.forEach(
                1 + LAMBDAS.length,
                task -> pieces.forEach(piece -> {
                    if (task == 0) {
                        count(piece);
                    } else {
                        smooth(piece, task - 1);
                    }
                }));
    }

    private RowBatch lessEachFoldsTerms(RowBatch measured) {
        RowBatch batch = measured.withCopiedOutputs();
        for (int from = 0, to; from < batch.size(); from = to) {
            to = partition.endOfStretch(batch, from, batch.size());
            batch.subtract(
                    Objects.requireNonNull(
                            fits.fits().get(partition.groupOf(batch.row(from))).terms()),
                    from,
                    to);
        }
        return batch;
    }

    /** One piece's sums over all its rows, and the scores of those that set the limits. */
    private final class Scored {
        final double[] squares = new double[p];
        final int[] missing = new int[p];
        final int rows;
        final double[] confounders;
        final double[] distances;
        final double[][] whitened;
        double logLikelihood;
        int size;

        Scored(int rows) {
            this.rows = rows;
            confounders = new double[rows];
            distances = new double[rows];
            whitened = new double[rows][];
        }
    }

    private Scored score(RowBatch batch, Piece piece) {
        Scored scored = new Scored(piece.size());
        for (int from = piece.from(), to; from < piece.to(); from = to) {
            to = partition.endOfStretch(batch, from, piece.to());
            score(batch, new Piece(from, to), partition.groupOf(batch.row(from)), scored);
        }
        return scored;
    }

    private void score(RowBatch batch, Piece piece, int fold, Scored scored) {
        Probe probe = fits.fits().get(fold).surface().probe();
        double[] z = new double[batch.confounders().length];
        double[] outputs = new double[p];
        for (int i = piece.from(); i < piece.to(); i++) {
            batch.copy(i, z, outputs);
            Normal normal = probe.moveTo(z);
            double d2 = normal.distance(outputs);
            scored.logLikelihood += normal.logDensity(d2);
            for (int j = 0; j < p; j++) {
                double residual = outputs[j] - normal.mean()[j];
                if (Double.isNaN(residual)) {
                    scored.missing[j]++;
                } else {
                    scored.squares[j] += residual * residual;
                }
            }
            if (fits.judges(fold, z, probe)) {
                int at = scored.size++;
                scored.confounders[at] = z[0];
                scored.distances[at] = d2 / shares[normal.dof()];
                scored.whitened[at] = new double[p];
                probe.whiten(outputs, scored.whitened[at]);
            }
        }
    }

    private void count(Scored piece) {
        logLikelihood += piece.logLikelihood;
        Vectors.add(squares, 1, piece.squares);
        Arrays.setAll(observed, j -> observed[j] + piece.rows - piece.missing[j]);
        for (int i = 0; i < piece.size; i++) {
            distances.add(piece.distances[i]);
        }
        judged.add(
                new Judged(Arrays.copyOf(piece.confounders, piece.size), Arrays.copyOf(piece.distances, piece.size)));
    }

    private void smooth(Scored piece, int lambda) {
        // A copy of its own, since threads that write to neighbouring arrays slow each other down.
        double[] state = averages[lambda].clone();
        double[] values = new double[piece.size];
        for (int i = 0; i < values.length; i++) {
            values[i] = Mewma.advance(state, piece.whitened[i], LAMBDAS[lambda]);
        }
        averages[lambda] = state;
        for (double value : values) {
            statistics[lambda].add(value);
        }
    }

    double limit() {
        if (distances.total() == 0) {
            throw new UnusableInputException(
                    "No held-out row lies near the other blocks' confounders, so the limit cannot be "
                            + "calibrated. Use more rows, a shorter limit.block, wider bandwidths, or the chi-square limit.");
        }
        return limit(distances);
    }

    List<Limit.MewmaLimit> mewmaLimits() {
        List<Limit.MewmaLimit> mewma = new ArrayList<>();
        for (int i = 0; i < LAMBDAS.length; i++) {
            mewma.add(new Limit.MewmaLimit(LAMBDAS[i], limit(statistics[i])));
        }
        mewma.add(new Limit.MewmaLimit(1, limit()));
        return List.copyOf(mewma);
    }

    Report.HeldOut report(double limit, int blocks, Range range) {
        double chiSquare = ChiSquare.limit(p, rate);
        long[] inBand = new long[BANDS];
        long[] alarms = new long[BANDS];
        long aboveChiSquare = 0;
        for (Judged some : judged) {
            for (int i = 0; i < some.distances().length; i++) {
                double place = (some.confounders()[i] - range.min()) / range.width();
                int band = Math.max(0, Math.min(BANDS - 1, (int) (place * BANDS)));
                inBand[band]++;
                alarms[band] += some.distances()[i] > limit ? 1 : 0;
                aboveChiSquare += some.distances()[i] > chiSquare ? 1 : 0;
            }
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

    private double limit(LogHistogram values) {
        return values.limit(rate, ChiSquare.limit(p, rate));
    }
}
