package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.QuickDistances;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Does what users do: scores the later reference rows by fits of the earlier ones, where they are within range. */
final class ForwardCheck {
    private final Partition periods;
    private final double[] shares;
    private final List<FoldFits.Cut> cuts;
    private final List<LogHistogram> distances;

    ForwardCheck(FitSettings settings, Partition periods, List<FoldFits.Cut> cuts) {
        this.periods = periods;
        this.cuts = cuts;
        shares = ChiSquare.shares(settings.outputs().size(), settings.limit().falseAlarmRate());
        distances = Stream.generate(LogHistogram::new).limit(cuts.size()).toList();
    }

    /** Scores the next rows as they were measured, some of whose outputs may be missing. */
    void take(RowBatch measured, Runnable checkpoint) {
        double[] d2 = new double[measured.size()];
        boolean[] extrapolated = new boolean[measured.size()];
        for (int c = 0; c < cuts.size(); c++) {
            PartialFit fit = cuts.get(c).fit();
            int first = firstAfter(cuts.get(c), measured);
            RowBatch batch = first < measured.size() ? measured.less(fit.terms()) : measured;
            Piece.forEach(batch, first, checkpoint, piece -> score(batch, piece, fit.surface(), d2, extrapolated));
            for (int i = first; i < batch.size(); i++) {
                if (!extrapolated[i]) {
                    distances.get(c).add(d2[i]);
                }
            }
        }
    }

    private int firstAfter(FoldFits.Cut cut, RowBatch batch) {
        int first = 0;
        while (first < batch.size() && periods.groupOf(batch.row(first)) <= cut.lastPeriod()) {
            first = periods.endOfStretch(batch, first, batch.size());
        }
        return first;
    }

    /** Writes whether each row lies beyond the surface's rows, and if not its distance, scaled to that of all outputs. */
    private void score(RowBatch batch, Piece piece, Surface surface, double[] d2, boolean[] extrapolated) {
        QuickDistances quick = surface.quickDistances();
        if (quick != null) {
            quick.of(batch.confounders()[0], batch.outputs(), piece.from(), piece.to(), d2, extrapolated);
        }
        Probe probe = surface.probe();
        double[] z = new double[batch.confounders().length];
        double[] outputs = new double[batch.outputs().length];
        for (int i = piece.from(); i < piece.to(); i++) {
            if (quick == null || (!Double.isFinite(d2[i]) && !extrapolated[i])) {
                batch.copy(i, z, outputs);
                Normal normal = probe.moveTo(z);
                d2[i] = normal.distance(outputs) / shares[normal.dof()];
                extrapolated[i] = probe.extrapolated();
            }
        }
    }

    Report.@Nullable Forward report(double limit) {
        List<Report.Cut> results = new ArrayList<>();
        for (int c = 0; c < cuts.size(); c++) {
            long rows = distances.get(c).total();
            long alarms = distances.get(c).above(limit);
            results.add(new Report.Cut(
                    FoldFits.CUTS[cuts.get(c).lastPeriod()],
                    rows,
                    alarms,
                    rows == 0 ? null : Double.valueOf((double) alarms / rows)));
        }
        long rows = results.stream().mapToLong(Report.Cut::rows).sum();
        long alarms = results.stream().mapToLong(Report.Cut::alarms).sum();
        return rows == 0 ? null : new Report.Forward(rows, (double) alarms / rows, List.copyOf(results));
    }
}
