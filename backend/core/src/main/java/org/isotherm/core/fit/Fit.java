package org.isotherm.core.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.sums.Accumulator;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.tuning.Grid;
import org.isotherm.core.tuning.Tuner;
import org.jspecify.annotations.Nullable;

/**
 * A fit whose settings are all chosen: one reading for the sums, and for a calibrated limit a second one to judge them.
 */
final class Fit {
    private final ReferenceRows rows;
    private final FitSettings settings;
    private final Grid grid;
    private final FitSettings requested;
    private final Tuner.@Nullable Result tuned;

    Fit(ReferenceRows rows, Grid grid, FitSettings requested, Tuner.@Nullable Result tuned) {
        this.rows = rows;
        this.settings = rows.settings();
        this.grid = grid;
        this.requested = requested;
        this.tuned = tuned;
    }

    Model run(Progress progress) {
        boolean calibrated = settings.limit().method() == LimitSettings.Method.CALIBRATED;
        double surveyed = calibrated && tuned == null ? 0.15 : 0;
        double summed = calibrated ? 0.6 : 0.95;
        Accumulator fine = new Accumulator(
                grid.lattice(settings, Resolution.FINE), settings.outputs().size(), Partition.WHOLE);
        Calibration calibration = calibrated
                ? new Calibration(
                        rows, grid, tuned == null ? new Survey(rows, progress.part(0, surveyed)) : tuned.survey())
                : null;
        Tally tally = rows.forEach(false, progress.part(surveyed, summed), "Summing the rows", batch -> {
            fine.add(batch);
            if (calibration != null) {
                calibration.add(batch);
            }
        });
        tally.requireEnough(requested);
        NodeSums sums = fine.finish().get(0);
        Surface surface = Surface.fit(sums, settings, () -> progress.report(summed, "Smoothing"));

        Coverage coverage =
                Coverage.of(surface, sums, settings, () -> progress.report(summed, "Looking for thin data"));
        double rate = settings.limit().falseAlarmRate();
        Limit limit = new Limit(
                LimitSettings.Method.CHI_SQUARE, rate, ChiSquare.limit(sums.outputs(), rate), null, null, List.of());
        Report report = new Report(coverage.thin(), null, null, null);
        boolean acrossGaps = false;
        if (calibration != null) {
            Calibration.Result result = calibration.judge(surface, sums, progress.part(summed, 1));
            limit = result.limit();
            acrossGaps = result.acrossGaps();
            report = new Report(coverage.thin(), result.heldOut(), result.forward(), result.drift());
        }
        Reference reference = reference(tally, sums.total());
        ModelDescription description = new ModelDescription(
                requested,
                settings,
                limit,
                reference,
                report,
                Warnings.of(settings, limit.value(), reference, sums.total(), report, coverage, acrossGaps),
                tuned == null ? null : tuned.tuning());
        return Model.of(description, surface, sums.total());
    }

    private Reference reference(Tally tally, Moments total) {
        return new Reference(
                rows.ranges().count(),
                tally.used(),
                tally.interpolated(),
                tally.leftOut(),
                rows.timeOf(tally.firstRow()),
                rows.timeOf(tally.lastRow()),
                IntStream.range(0, total.least().length)
                        .mapToObj(c -> new Range(total.least()[c], total.greatest()[c]))
                        .toList(),
                rows.plausible());
    }
}
