package org.isotherm.core.fit;

import java.util.List;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Accumulator;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.tuning.Grid;

/** The fits that each leave out one fold of the calibration blocks. */
final class FoldFits {
    private final FitSettings settings;
    private final Blocks blocks;
    private final Partition partition;
    private final Accumulator sums;

    FoldFits(FitSettings settings, Grid grid, Survey survey) {
        survey.tally().requireEnough(settings);
        this.settings = settings;
        blocks = survey.calibrationBlocks();
        partition = blocks.folds(
                Math.min(blocks.size(), settings.validation().foldsOrDefault()),
                settings.validation().seedOrDefault());
        sums = new Accumulator(
                grid.lattice(settings, Resolution.ROUGH), settings.outputs().size(), partition);
    }

    Blocks blocks() {
        return blocks;
    }

    Partition partition() {
        return partition;
    }

    void add(RowBatch batch) {
        sums.add(batch);
    }

    /** For each fold, the surface of the other folds' rows. */
    List<Surface> finish(Runnable checkpoint) {
        List<NodeSums> folds = sums.finish();
        Moments all = Moments.merge(folds.stream().map(NodeSums::total).toList());
        return Parallel.map(
                folds.size(), fold -> Surface.ofPart(NodeSums.mergeWithout(folds, fold), settings, all, checkpoint));
    }
}
