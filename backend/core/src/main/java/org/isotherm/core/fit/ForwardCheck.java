package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Accumulator;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.CovarianceFunction;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Does what users do: fits the earlier part of the reference period, and scores the rest where it is within range. */
final class ForwardCheck {
    private static final double[] SHARES = {1 / 2.0, 2 / 3.0, 5 / 6.0};

    private final FitSettings settings;
    private final Partition periods;
    private final Accumulator sums;
    private final double[] shares;
    private final List<Cut> cuts = new ArrayList<>();

    private record Cut(int lastPeriod, Surface surface, Distances distances) {}

    ForwardCheck(FitSettings settings, Lattice lattice, Survey survey) {
        this.settings = settings;
        periods = survey.periods(SHARES);
        sums = new Accumulator(lattice, settings.outputs().size(), periods);
        shares = ChiSquare.shares(settings.outputs().size(), settings.limit().falseAlarmRate());
    }

    void add(RowBatch batch) {
        if (periods.groupOf(batch.row(0)) < SHARES.length) {
            sums.add(batch);
        }
    }

    /** Fits the earlier parts, once all rows are added. */
    void fit(Moments all, Runnable checkpoint) {
        int p = settings.outputs().size();
        List<NodeSums> parts = sums.finish();
        for (int last = 0; last < SHARES.length; last++) {
            NodeSums earlier = NodeSums.merge(parts.subList(0, last + 1));
            if (earlier.total().weight() >= CovarianceFunction.ROWS_PER_OUTPUT * p) {
                cuts.add(new Cut(last, Surface.ofPart(earlier, settings, all, checkpoint), new Distances()));
            }
        }
    }

    /** Scores the next rows, some of whose outputs may be missing. */
    void take(RowBatch batch, Runnable checkpoint) {
        for (Cut cut : cuts) {
            for (double[] piece : Piece.map(batch, checkpoint, piece -> score(batch, piece, cut))) {
                Arrays.stream(piece).forEach(cut.distances()::add);
            }
        }
    }

    /** The distances of those rows that come after a cut and are within its range. */
    private double[] score(RowBatch batch, Piece piece, Cut cut) {
        int from = piece.from();
        while (from < piece.to() && periods.groupOf(batch.row(from)) <= cut.lastPeriod()) {
            from = periods.endOfStretch(batch, from, piece.to());
        }
        Probe probe = cut.surface().probe();
        double[] z = new double[batch.confounders().length];
        double[] outputs = new double[batch.outputs().length];
        double[] distances = new double[piece.to() - from];
        int count = 0;
        for (int i = from; i < piece.to(); i++) {
            batch.copy(i, z, outputs);
            Normal normal = probe.moveTo(z);
            if (!probe.extrapolated()) {
                distances[count++] = normal.distance(outputs) / shares[normal.dof()];
            }
        }
        return Arrays.copyOf(distances, count);
    }

    Report.@Nullable Forward report(double limit) {
        List<Report.Cut> results = new ArrayList<>();
        for (Cut cut : cuts) {
            long rows = cut.distances().total();
            long alarms = cut.distances().above(limit);
            results.add(new Report.Cut(
                    SHARES[cut.lastPeriod()], rows, alarms, rows == 0 ? null : Double.valueOf((double) alarms / rows)));
        }
        long rows = results.stream().mapToLong(Report.Cut::rows).sum();
        long alarms = results.stream().mapToLong(Report.Cut::alarms).sum();
        return rows == 0 ? null : new Report.Forward(rows, (double) alarms / rows, List.copyOf(results));
    }
}
