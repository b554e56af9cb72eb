package org.isotherm.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates the adaptive chart on held-out rows of the pilot sample, tries both charts forward, and finds a rule for
 * each.
 */
final class ChartCalibration {
    /** The default memory is the period over this. */
    private static final int MEMORIES_IN_PERIOD = 30;

    /** The memories that are calibrated: the default times and over 3, 9 and 27. */
    private static final int STEPS = 3;

    private static final int RATIO = 3;
    private static final long SHORTEST_USUAL_MEMORY = 1000;

    /** The drift limit is this many times the level's 99% quantile, but from half of the fixed limit to all of it. */
    private static final double DRIFT_MARGIN = 3;

    private static final double LEAST_DRIFT_SHARE = 0.5;

    /** The adaptive chart may allow an output this many times the squared distance that the fixed one does. */
    private static final double MOST_BLUNT = 10;

    private final Pilot pilot;
    private final RowBatch sample;
    private final double rate;
    private final double fixedLimit;
    private final Runnable checkpoint;

    /** None if the rows have no times. */
    private final long[] memories;

    /** {@code limits} and {@code limit} are null where there can be no adaptive chart. */
    record Result(Report.Charts charts, @Nullable AdaptiveLimits limits, Limit.@Nullable Adaptive limit) {}

    ChartCalibration(Pilot pilot, double rate, double fixedLimit, Runnable checkpoint) {
        this.pilot = pilot;
        sample = pilot.sample();
        this.rate = rate;
        this.fixedLimit = fixedLimit;
        this.checkpoint = checkpoint;
        long usual = Micros.of(Durations.rounded(pilot.period() / MEMORIES_IN_PERIOD));
        memories = usual < SHORTEST_USUAL_MEMORY
                ? new long[0]
                : IntStream.rangeClosed(-STEPS, STEPS)
                        .mapToLong(step -> Micros.of(Durations.rounded(Math.round(usual * Math.pow(RATIO, step)))))
                        .toArray();
    }

    /**
     * Runs all trials.
     *
     * @param whole the fit of all rows
     */
    Result run(FoldFits folds, FoldFits.Result fits, List<FoldFits.Cut> cuts, PartialFit whole) {
        ChartTrial.Scores heldOut = heldOut(folds.partition(), fits);
        // A fit of half the rows is too unlike the model to be judged by its limit, most of all with many columns.
        List<FoldFits.Cut> tried =
                cuts.stream().filter(cut -> cut.lastPeriod() > 0).toList();
        List<ChartTrial.Scores> later = Parallel.map(tried.size(), cut -> forward(folds.periods(), tried.get(cut)));
        Report.ChartCheck fixed = new RuleChoice(pilot, Long.MAX_VALUE)
                .check(
                        Vectors.scaled(1 / fixedLimit, heldOut.distances()),
                        later.stream()
                                .map(scores -> Vectors.scaled(1 / fixedLimit, scores.distances()))
                                .toList());
        double total = judged(heldOut.distances()).sum();
        if (memories.length == 0 || !(total > 0)) {
            return new Result(new Report.Charts(fixed, null, null), null, null);
        }
        ChartTrial all = new ChartTrial(sample, whole, memories);
        all.run(i -> true, (z, probe) -> false, heldOut, checkpoint);
        AdaptiveLimits limits = limits(heldOut, all);
        double limit = limits.byMemory().get(STEPS).limit();
        if (blunt(limits.byMemory().get(STEPS))) {
            return new Result(new Report.Charts(fixed, null, null), null, null);
        }
        List<double[]> ratios = later.stream()
                .map(scores -> Vectors.scaled(1 / limit, scores.statistics()[0]))
                .toList();
        // A rule must be met before the level has absorbed the change.
        Report.ChartCheck adaptive = new RuleChoice(pilot, memories[STEPS] / 2)
                .check(Vectors.scaled(1 / limit, heldOut.statistics()[STEPS]), ratios);
        return new Result(
                new Report.Charts(
                        fixed, adaptive, judged(heldOut.levelDistances()[STEPS]).sum() / total),
                limits,
                new Limit.Adaptive(
                        Micros.duration(memories[STEPS]),
                        limit,
                        Micros.duration(limits.shortest()),
                        Micros.duration(limits.longest())));
    }

    /**
     * Whether the chart allows an output far more than the fixed one does. That happens where an output has next to no
     * scatter at some values of the confounder, as a coarse gauge has: any level from elsewhere is huge there.
     */
    private boolean blunt(AdaptiveLimits.ForMemory limits) {
        return IntStream.range(0, sample.outputs().length)
                .anyMatch(j -> limits.limit() * limits.covariance()[Triangle.index(j, j)] > MOST_BLUNT * fixedLimit);
    }

    private ChartTrial.Scores heldOut(Partition partition, FoldFits.Result fits) {
        ChartTrial.Scores scores = ChartTrial.Scores.empty(memories.length, sample.size());
        Parallel.forEach(partition.groups(), fold -> {
            IntPredicate fitted = i -> partition.groupOf(sample.row(i)) != fold;
            new ChartTrial(sample, fits.fits().get(fold), memories)
                    .run(fitted, (z, probe) -> fits.judges(fold, z, probe), scores, checkpoint);
        });
        return scores;
    }

    /** At the default memory alone. */
    private ChartTrial.Scores forward(Partition periods, FoldFits.Cut cut) {
        long[] usual = memories.length == 0 ? memories : new long[] {memories[STEPS]};
        ChartTrial.Scores scores = ChartTrial.Scores.empty(usual.length, sample.size());
        IntPredicate fitted = i -> periods.groupOf(sample.row(i)) <= cut.lastPeriod();
        new ChartTrial(sample, cut.fit(), usual).run(fitted, (z, probe) -> !probe.extrapolated(), scores, checkpoint);
        return scores;
    }

    private AdaptiveLimits limits(ChartTrial.Scores heldOut, ChartTrial whole) {
        double theoretical = ChiSquare.limit(sample.outputs().length, rate);
        List<AdaptiveLimits.ForMemory> byMemory = IntStream.range(0, memories.length)
                .mapToObj(m -> new AdaptiveLimits.ForMemory(
                        memories[m],
                        whole.covariance(m),
                        histogram(heldOut.statistics()[m]).limit(rate, theoretical),
                        Math.max(
                                LEAST_DRIFT_SHARE * fixedLimit,
                                Math.min(
                                        fixedLimit,
                                        DRIFT_MARGIN
                                                * histogram(heldOut.levelDistances()[m])
                                                        .limit(0.01)))))
                .toList();
        return new AdaptiveLimits(byMemory, List.copyOf(whole.path(STEPS)));
    }

    static DoubleStream judged(double[] scores) {
        return Arrays.stream(scores).filter(score -> !Double.isNaN(score));
    }

    private static LogHistogram histogram(double[] scores) {
        LogHistogram histogram = new LogHistogram();
        judged(scores).forEach(histogram::add);
        return histogram;
    }
}
