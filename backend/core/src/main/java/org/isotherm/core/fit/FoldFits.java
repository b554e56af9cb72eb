package org.isotherm.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.regression.TermRegression;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.sums.SumsPass;
import org.isotherm.core.surface.CovarianceFunction;
import org.isotherm.core.surface.DayWeights;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.terms.Terms;
import org.isotherm.core.tuning.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The fits that each leave out one fold of the calibration blocks, and those of the earlier rows for the forward check.
 * The rows are summed once, by fold and by period. Each fit has terms of its own, so that the coefficients are held out
 * too.
 */
final class FoldFits {
    /** The shares of the rows at which the forward check's fits end. */
    static final double[] CUTS = {1 / 2.0, 2 / 3.0, 5 / 6.0};

    /** The least share of the held-out rows within range that must be near training rows to stand for them all. */
    private static final double LEAST_NEAR = 0.1;

    private final FitSettings settings;
    private final Pilot pilot;
    private final TermRegression regression;
    private final CalibrationBlocks blocks;
    private final Partition partition;
    private final Partition periods;
    private final SumsPass pass;

    /**
     * For each fold, the fit of the other folds' rows.
     *
     * @param apart whether nearly all held-out rows lie in gaps of those, as when the confounder only rises
     */
    record Result(List<PartialFit> fits, boolean apart) {
        /** Whether calibration judges a row of a fold, given a probe of the fold's fit at its point. */
        boolean judges(int fold, double[] z, Probe probe) {
            return apart ? fits.get(fold).surface().frame().holds(z, z) : !probe.extrapolated();
        }
    }

    /** The fit of the periods up to one. */
    record Cut(int lastPeriod, PartialFit fit) {}

    FoldFits(FitSettings settings, Grid grid, Pilot pilot, TermRegression regression) {
        pilot.survey().tally().requireEnough(settings);
        this.settings = settings;
        this.pilot = pilot;
        this.regression = regression;
        blocks = CalibrationBlocks.of(settings, pilot, regression.memory());
        partition = blocks.blocks()
                .folds(
                        Math.min(blocks.blocks().size(), settings.validation().foldsOrDefault()),
                        settings.validation().seedOrDefault());
        periods = pilot.survey().periods(CUTS);
        pass = new SumsPass(
                grid.lattice(settings, Resolution.ROUGH), settings.outputs().size(), partition.crossed(periods));
    }

    CalibrationBlocks blocks() {
        return blocks;
    }

    Partition partition() {
        return partition;
    }

    /** The stretches of the reference rows between the cuts. */
    Partition periods() {
        return periods;
    }

    SumsPass pass() {
        return pass;
    }

    Result withoutEachFold(List<NodeSums> parts, Runnable checkpoint) {
        int each = periods.groups();
        List<NodeSums> folds =
                Parallel.map(partition.groups(), fold -> NodeSums.merge(parts.subList(fold * each, (fold + 1) * each)));
        Moments all = Moments.merge(folds.stream().map(NodeSums::total).toList());
        List<IntPredicate> choices = IntStream.range(0, folds.size())
                .<IntPredicate>mapToObj(fold -> other -> other != fold)
                .toList();
        List<PartialFit> fits = fit(partition, folds, choices, all, checkpoint);
        double within = 0;
        double near = 0;
        for (int fold = 0; fold < folds.size(); fold++) {
            Surface surface = fits.get(fold).surface();
            for (Moments node : folds.get(fold).nodes()) {
                if (surface.frame().holds(node.least(), node.greatest())) {
                    within += node.weight();
                    near += surface.supports(node.confounderMean()) ? node.weight() : 0;
                }
            }
        }
        return new Result(fits, near < LEAST_NEAR * within);
    }

    /** The cuts that have enough rows before them. */
    List<Cut> upToEachCut(List<NodeSums> parts, Moments all, Runnable checkpoint) {
        int each = periods.groups();
        List<NodeSums> byPeriod = Parallel.map(
                each,
                period -> NodeSums.merge(IntStream.range(0, partition.groups())
                        .mapToObj(fold -> parts.get(fold * each + period))
                        .toList()));
        int[] lasts = IntStream.range(0, CUTS.length)
                .filter(last ->
                        NodeSums.merge(byPeriod.subList(0, last + 1)).total().weight()
                                >= CovarianceFunction.ROWS_PER_OUTPUT
                                        * settings.outputs().size())
                .toArray();
        List<IntPredicate> choices = Arrays.stream(lasts)
                .<IntPredicate>mapToObj(last -> period -> period <= last)
                .toList();
        List<PartialFit> fits = fit(periods, byPeriod, choices, all, checkpoint);
        return IntStream.range(0, lasts.length)
                .mapToObj(i -> new Cut(lasts[i], fits.get(i)))
                .toList();
    }

    /** A fit of all rows that is as rough as the others, and so as quick to visit. */
    PartialFit whole(List<NodeSums> parts, Moments all, @Nullable DayWeights days, Runnable checkpoint) {
        return new PartialFit(
                Surface.ofPart(NodeSums.merge(parts), settings, all, days, checkpoint), regression.terms());
    }

    private List<PartialFit> fit(
            Partition groups, List<NodeSums> sums, List<IntPredicate> choices, Moments all, Runnable checkpoint) {
        List<@Nullable Terms> terms = regression.termsOfParts(groups, choices);
        return Parallel.map(choices.size(), i -> {
            IntPredicate chosen = choices.get(i);
            NodeSums merged = NodeSums.merge(IntStream.range(0, sums.size())
                    .filter(chosen)
                    .mapToObj(sums::get)
                    .toList());
            DayWeights days = settings.safeguarded() ? pilot.days(row -> chosen.test(groups.groupOf(row))) : null;
            return new PartialFit(Surface.ofPart(merged, settings, all, days, checkpoint), terms.get(i));
        });
    }
}
