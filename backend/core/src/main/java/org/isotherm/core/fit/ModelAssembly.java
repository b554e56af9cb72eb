package org.isotherm.core.fit;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.health.ChannelProfile;
import org.isotherm.core.health.LoneRows;
import org.isotherm.core.health.Profiles;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelParts;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.regression.TermRegression;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.screening.Screening;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.DayWeights;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Puts a model together from what a fit's steps have found.
 *
 * @param rows those that were used, with their terms
 * @param chosen the same with the outliers and stuck rows
 */
record ModelAssembly(
        PassRunner runner,
        ReferenceRows rows,
        RowRanges chosen,
        Pilot pilot,
        TermRegression regression,
        Screening stuck,
        Screening outliers) {
    private static final int POINTS_FOR_FEW_DAYS = 100;

    Model model(
            FitSettings requested,
            @Nullable Tuning tuning,
            NodeSums sums,
            Surface surface,
            Calibration.@Nullable Result calibrated,
            Runnable checkpoint) {
        FitSettings settings = rows.settings();
        Moments total = sums.total();
        Coverage coverage = Coverage.of(surface, sums, settings, checkpoint);
        double rate = settings.limit().falseAlarmRate();
        Limit limit = calibrated != null
                ? calibrated.limit()
                : new Limit(
                        LimitSettings.Method.CHI_SQUARE,
                        rate,
                        ChiSquare.limit(sums.outputs(), rate),
                        null,
                        null,
                        List.of());
        Report report = report(coverage, calibrated);
        Reference reference = reference(total);
        RowRanges dated = LoneRows.without(runner, chosen);
        List<Warning> warnings = new ArrayList<>(Warnings.of(
                settings,
                limit.value(),
                reference,
                period(reference, dated),
                total,
                report,
                coverage,
                calibrated != null && calibrated.acrossGaps()));
        warnings.addAll(new DataWarnings(settings, runner.timed())
                .of(
                        stuck,
                        outliers,
                        chosen.count() - dated.count(),
                        pilot.survey().tally(),
                        settings.safeguarded() ? 0 : shareOnFewDays()));
        ModelDescription description =
                new ModelDescription(requested, settings, limit, reference, report, List.copyOf(warnings), tuning);
        RowRanges leftOut = chosen.positionsOf(chosen.without(rows.ranges().ranges()));
        List<ChannelProfile> profiles = Profiles.learn(
                runner, chosen, settings.channels(), settings.outputs().size());
        return Model.of(description, surface, total)
                .withParts(new ModelParts(
                        rows.terms(), calibrated == null ? null : calibrated.adaptive(), leftOut, profiles));
    }

    private Report report(Coverage coverage, Calibration.@Nullable Result calibrated) {
        boolean timed = pilot.period() > 0;
        List<Report.Trend> trends = timed ? regression.trends(rows.settings().outputs()) : null;
        Duration memory = timed ? Durations.rounded(Math.round(regression.memory() * pilot.period())) : null;
        return calibrated == null
                ? new Report(coverage.thin(), null, null, null, trends, memory, null)
                : new Report(
                        coverage.thin(),
                        calibrated.heldOut(),
                        calibrated.forward(),
                        calibrated.drift(),
                        trends,
                        memory,
                        calibrated.charts());
    }

    private Reference reference(Moments total) {
        Tally tally = pilot.survey().tally();
        long stuckRows = rows.settings().safeguarded()
                ? chosen.count() - stuck.sound(chosen).count()
                : 0;
        return new Reference(
                chosen.count(),
                tally.used(),
                tally.interpolated(),
                new Reference.LeftOut(
                        tally.leftOut().missingConfounder(),
                        tally.leftOut().wildConfounder(),
                        tally.leftOut().missingOutput(),
                        chosen.count() - stuckRows - rows.ranges().count(),
                        stuckRows),
                runner.timeOf(tally.firstRow()),
                runner.timeOf(tally.lastRow()),
                IntStream.range(0, total.least().length)
                        .mapToObj(c -> new Range(total.least()[c], total.greatest()[c]))
                        .toList(),
                rows.plausible());
    }

    /** The time that the rows used span, less those that a wrong clock has dated. */
    private @Nullable Duration period(Reference reference, RowRanges dated) {
        if (reference.start() == null || dated.count() == chosen.count()) {
            return reference.period();
        }
        List<RowRanges.Range> ranges = dated.ranges();
        return Duration.between(
                runner.timeOf(ranges.get(0).from()),
                runner.timeOf(ranges.get(ranges.size() - 1).to() - 1));
    }

    /** The share of the rows at which the safeguard for thin data would act. */
    private double shareOnFewDays() {
        DayWeights days = pilot.days(row -> true);
        RowBatch sample = pilot.sample();
        return IntStream.range(0, POINTS_FOR_FEW_DAYS)
                        .map(point -> (2 * point + 1) * sample.size() / (2 * POINTS_FOR_FEW_DAYS))
                        .filter(i -> days.thin(
                                rows.settings(),
                                Arrays.stream(sample.confounders())
                                        .mapToDouble(z -> z[i])
                                        .toArray()))
                        .count()
                / (double) POINTS_FOR_FEW_DAYS;
    }
}
