package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.CovarianceFunction;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.QuickDistances;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Does what users do: fits the earlier part of the reference period, and scores the rest where it is within range. */
final class ForwardCheck {
    private static final double[] SHARES = {1 / 2.0, 2 / 3.0, 5 / 6.0};

    private final Partition periods;
    private final double[] shares;
    private final List<Cut> cuts;

    private record Cut(int lastPeriod, Surface surface, LogHistogram distances) {}

    /** Fits the earlier parts from the sums of each of the {@link #periods}. */
    ForwardCheck(FitSettings settings, Survey survey, List<NodeSums> parts, Moments all, Runnable checkpoint) {
        int p = settings.outputs().size();
        periods = periods(survey);
        shares = ChiSquare.shares(p, settings.limit().falseAlarmRate());
        cuts = Parallel.map(SHARES.length, last -> {
                    NodeSums earlier = NodeSums.merge(parts.subList(0, last + 1));
                    return earlier.total().weight() < CovarianceFunction.ROWS_PER_OUTPUT * p
                            ? Optional.<Cut>empty()
                            : Optional.of(new Cut(
                                    last, Surface.ofPart(earlier, settings, all, checkpoint), new LogHistogram()));
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    /** The stretches of the reference rows between the cuts. */
    static Partition periods(Survey survey) {
        return survey.periods(SHARES);
    }

    /** Scores the next rows, some of whose outputs may be missing. */
    void take(RowBatch batch, Runnable checkpoint) {
        double[] d2 = new double[batch.size()];
        boolean[] extrapolated = new boolean[batch.size()];
        for (Cut cut : cuts) {
            int first = firstAfter(cut, batch);
            Piece.forEach(batch, first, checkpoint, piece -> score(batch, piece, cut.surface(), d2, extrapolated));
            for (int i = first; i < batch.size(); i++) {
                if (!extrapolated[i]) {
                    cut.distances().add(d2[i]);
                }
            }
        }
    }

    private int firstAfter(Cut cut, RowBatch batch) {
        int first = 0;
        while (first < batch.size() && periods.groupOf(batch.row(first)) <= cut.lastPeriod()) {
            first = periods.endOfStretch(batch, first, batch.size());
        }
        return first;
    }

    /** Writes each row's distance, scaled to that of all outputs, and whether it lies beyond the surface's rows. */
    private void score(RowBatch batch, Piece piece, Surface surface, double[] d2, boolean[] extrapolated) {
        QuickDistances quick = surface.quickDistances();
        if (quick != null) {
            quick.of(batch.confounders()[0], batch.outputs(), piece.from(), piece.to(), d2, extrapolated);
        }
        Probe probe = surface.probe();
        double[] z = new double[batch.confounders().length];
        double[] outputs = new double[batch.outputs().length];
        for (int i = piece.from(); i < piece.to(); i++) {
            if (quick == null || !Double.isFinite(d2[i])) {
                batch.copy(i, z, outputs);
                Normal normal = probe.moveTo(z);
                d2[i] = normal.distance(outputs) / shares[normal.dof()];
                extrapolated[i] = probe.extrapolated();
            }
        }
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
