package org.isotherm.core.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.sums.SumsPass;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.tuning.Grid;

/**
 * The fits that each leave out one fold of the calibration blocks. The rows are summed once, by fold and by period, which
 * serves the {@link ForwardCheck} too.
 */
final class FoldFits {
    /** The least share of the held-out rows within range that must be near training rows to stand for them all. */
    private static final double LEAST_NEAR = 0.1;

    private final FitSettings settings;
    private final Blocks blocks;
    private final Partition partition;
    private final Partition periods;
    private final SumsPass pass;

    /**
     * For each fold, the surface of the other folds' rows.
     *
     * @param apart whether nearly all held-out rows lie in gaps of those, as when the confounder only rises
     * @param periods the sums of each of the forward check's periods
     */
    record Result(List<Surface> surfaces, boolean apart, List<NodeSums> periods) {}

    FoldFits(FitSettings settings, Grid grid, Survey survey) {
        survey.tally().requireEnough(settings);
        this.settings = settings;
        blocks = survey.calibrationBlocks();
        partition = blocks.folds(
                Math.min(blocks.size(), settings.validation().foldsOrDefault()),
                settings.validation().seedOrDefault());
        periods = ForwardCheck.periods(survey);
        pass = new SumsPass(
                grid.lattice(settings, Resolution.ROUGH), settings.outputs().size(), partition.crossed(periods));
    }

    Blocks blocks() {
        return blocks;
    }

    Partition partition() {
        return partition;
    }

    SumsPass pass() {
        return pass;
    }

    Result finish(List<NodeSums> parts, Runnable checkpoint) {
        int each = periods.groups();
        List<NodeSums> folds =
                Parallel.map(partition.groups(), fold -> NodeSums.merge(parts.subList(fold * each, (fold + 1) * each)));
        List<NodeSums> byPeriod = Parallel.map(
                each,
                period -> NodeSums.merge(IntStream.range(0, folds.size())
                        .mapToObj(fold -> parts.get(fold * each + period))
                        .toList()));
        Moments all = Moments.merge(folds.stream().map(NodeSums::total).toList());
        List<Surface> surfaces = Parallel.map(
                folds.size(), fold -> Surface.ofPart(NodeSums.mergeWithout(folds, fold), settings, all, checkpoint));
        double within = 0;
        double near = 0;
        for (int fold = 0; fold < folds.size(); fold++) {
            Surface surface = surfaces.get(fold);
            for (Moments node : folds.get(fold).nodes()) {
                double[] z = node.confounderMean();
                if (surface.frame().holds(node.least(), node.greatest())) {
                    within += node.weight();
                    near += surface.supports(z) ? node.weight() : 0;
                }
            }
        }
        return new Result(surfaces, near < LEAST_NEAR * within, byPeriod);
    }
}
