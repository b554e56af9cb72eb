package org.isotherm.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import org.isotherm.core.adaptive.AdaptiveFilter;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.adaptive.Levels;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.report.Report;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Tries the fixed and the adaptive chart on the pilot sample, held out and forward, and finds a rule for each. */
final class ChartChecks {
    private final Pilot pilot;
    private final RowBatch sample;
    private final Partition periods;
    private final List<FoldFits.Cut> cuts;
    private final double[] fixedLimits;

    /** Each row's statistic over its limit, by both charts; NaN if it is not judged. */
    private record Ratios(double[] fixed, double[] adaptive) {}

    /** {@code fixedLimits} are by the number of observed outputs. */
    ChartChecks(Pilot pilot, Partition periods, List<FoldFits.Cut> cuts, double[] fixedLimits) {
        this.pilot = pilot;
        sample = pilot.sample();
        this.periods = periods;
        this.cuts = cuts;
        this.fixedLimits = fixedLimits;
    }

    /** {@code forward} is the fixed chart's check, which has read more rows than the sample's. */
    Report.Charts report(
            AdaptiveCalibration heldOut,
            AdaptiveCalibration.@Nullable Result adaptive,
            Report.@Nullable Forward forward,
            Runnable checkpoint) {
        AdaptiveLimits.ForMemory limits =
                adaptive == null ? null : adaptive.limits().at(heldOut.usualMemory());
        List<Ratios> later = Parallel.map(cuts.size(), cut -> forward(cuts.get(cut), limits, checkpoint));
        Report.ChartCheck fixed = new RuleChoice(pilot, Long.MAX_VALUE)
                .check(
                        Vectors.scaled(1 / fixedLimits[fixedLimits.length - 1], heldOut.distances()),
                        later.stream().map(Ratios::fixed).toList(),
                        forward == null ? null : forward.falseAlarmRate());
        if (adaptive == null || limits == null) {
            return new Report.Charts(fixed, null, null);
        }
        List<double[]> ratios = later.stream().map(Ratios::adaptive).toList();
        OptionalDouble rate = ratios.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(ratio -> !Double.isNaN(ratio))
                .map(ratio -> ratio > 1 ? 1 : 0)
                .average();
        // A rule must be met before the level has absorbed the change.
        Report.ChartCheck check = new RuleChoice(pilot, limits.memory() / 2)
                .check(
                        Vectors.scaled(1 / limits.limit(), adaptive.statistics()),
                        ratios,
                        rate.isPresent() ? rate.getAsDouble() : null);
        return new Report.Charts(fixed, check, heldOut.levelShare());
    }

    private Ratios forward(FoldFits.Cut cut, AdaptiveLimits.@Nullable ForMemory limits, Runnable checkpoint) {
        int p = fixedLimits.length - 1;
        Surface surface = cut.fit().surface();
        RowBatch rows = sample.less(cut.fit().terms());
        Ratios ratios = new Ratios(new double[rows.size()], new double[rows.size()]);
        Arrays.fill(ratios.fixed(), Double.NaN);
        Arrays.fill(ratios.adaptive(), Double.NaN);
        AdaptiveFilter filter =
                limits == null ? null : new AdaptiveFilter(AdaptiveFilter.Calibrated.of(surface, limits, fixedLimits));
        Levels levels = new Levels(rows.time(0), new double[p]);
        BiConsumer<double[], double[]> mean = surface.mean().reader();
        Probe probe = surface.probe();
        double[] z = new double[rows.confounders().length];
        double[] values = new double[p];
        double[] expected = new double[p];
        for (int i = 0; i < rows.size(); i++) {
            if (i % 256 == 0) {
                checkpoint.run();
            }
            rows.copy(i, z, values);
            boolean later = periods.groupOf(rows.row(i)) > cut.lastPeriod();
            if (later) {
                double d2 = probe.moveTo(z).distance(values);
                ratios.fixed()[i] = probe.extrapolated() ? Double.NaN : d2 / fixedLimits[p];
            }
            if (filter == null || limits == null) {
                continue;
            }
            mean.accept(z, expected);
            Vectors.add(values, -1, expected);
            if (later) {
                filter.step(levels, rows.time(i), z, values);
                ratios.adaptive()[i] = probe.extrapolated() ? Double.NaN : filter.statistic() / filter.limit();
            } else {
                Vectors.between(
                        levels.level,
                        values,
                        AdaptiveFilter.weight(rows.time(i) - levels.time, limits.memory()),
                        levels.level);
                levels.time = rows.time(i);
            }
        }
        return ratios;
    }
}
