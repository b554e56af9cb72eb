package org.isotherm.core.analysis.resampling;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.analysis.Blocks;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;

/**
 * A model's residuals and their products, summed over blocks of days in one pass. Resampling reads no more rows.
 *
 * <p>Blocks with sharp borders would count as independent although the rows on both sides of a border are not, and the
 * variance lost that way grows in proportion to the residuals' memory. So each row is shared linearly between the
 * {@link TaperedBlock}s at its block's two borders, and those are resampled: a tapered block bootstrap, whose loss
 * grows only with the square of the memory.
 */
final class BlockSums {
    private static final int FEWEST_BLOCKS = 8;
    private static final int MOST_BLOCKS = 1000;
    private static final long MOST_BYTES = 96L << 20;

    private final SumLayout layout;
    private final BlockLength length;
    private final List<TaperedBlock> windows = new ArrayList<>();
    private final ResidualMemory memory;
    private final double[][] outputSums;
    private final double[] summands;
    private TaperedBlock.Builder fading;
    private TaperedBlock.Builder rising;
    private long openBlock;
    private long position;
    private long rows;
    private double squaredShares;

    private BlockSums(SumLayout layout, BlockLength length) {
        this.layout = layout;
        this.length = length;
        outputSums = new double[layout.outputs().length][layout.nodes().steps() + 1];
        memory = new ResidualMemory(outputSums.length);
        summands = new double[1 + outputSums.length + layout.entries().size()];
        fading = new TaperedBlock.Builder(layout);
        rising = new TaperedBlock.Builder(layout);
    }

    /** Blocks of the default length are doubled, and the rows read again, if neighbours resemble each other. */
    static BlockSums read(
            SumLayout layout, RowSource source, RowRanges reference, ResamplingPlan plan, Progress progress) {
        RowRanges rows = layout.model().fittedRows(reference);
        int most = (int)
                Math.max(ResidualMemory.ENOUGH_BLOCKS, Math.min(MOST_BLOCKS, MOST_BYTES / layout.bytesPerBlock()));
        BlockLength length = BlockLength.choose(source, rows, plan, most, progress.part(0, 0.1));
        BlockSums sums = new BlockSums(layout, length).fill(source, rows, progress.part(0.1, 0.7));
        boolean given = plan.block() != null || plan.blockRows() != null;
        if (!given && sums.memory.outlastsBlocks() && sums.memory.blocks() >= 2 * FEWEST_BLOCKS) {
            sums = new BlockSums(layout, length.doubled());
            sums.fill(source, rows, progress.part(0.7, 1));
        }
        if (sums.memory.blocks() < FEWEST_BLOCKS) {
            throw new UnusableInputException("Resampling needs at least " + FEWEST_BLOCKS
                    + " blocks with complete rows, and the reference period has " + sums.memory.blocks()
                    + ". Use a shorter block or a longer period.");
        }
        return sums;
    }

    /** Together they hold each row once. */
    List<TaperedBlock> windows() {
        return windows;
    }

    /** The share of a sum's variance that resampling the windows shows: 2/3 for rows at even steps. */
    double varianceShown() {
        return squaredShares / rows;
    }

    /** The rows of all blocks at each node. */
    double[] rowsByNode() {
        double[] total = new double[layout.nodes().steps() + 1];
        windows.forEach(window -> Vectors.add(total, 1, window.rows()));
        return total;
    }

    /** The sum of an output, less its terms, over all blocks at each node. */
    double[] outputByNode(int output) {
        return outputSums[output];
    }

    Blocks describe() {
        return new Blocks(
                memory.blocks(),
                length.timed() ? Micros.duration(length.length()) : null,
                length.timed() ? null : length.length(),
                rows,
                memory.correlation());
    }

    List<Warning> warnings() {
        return memory.warnings(rows);
    }

    private BlockSums fill(RowSource source, RowRanges chosen, Progress progress) {
        Scoring.score(layout.model(), source, chosen, true, progress, (first, block, scores) -> add(block, scores));
        closeWindow();
        closeWindow();
        return this;
    }

    private void add(RowBlock block, BlockScores scores) {
        long[] times = length.timed() ? block.times() : null;
        Axis nodes = layout.nodes();
        for (int row = 0; row < block.rows(); row++, position++) {
            if (!usedByFit(scores, row)) {
                continue;
            }
            long place = times == null ? position : times[row];
            enterBlock(length.blockOf(place));
            double z = scores.at()[layout.along()][row];
            int node = nodes.binOf(z);
            double upper = Math.max(0, Math.min(1, (z - nodes.edge(node)) / nodes.step()));
            double[] adjusted = scores.adjusted(block, row);
            for (int j = 0; j < outputSums.length; j++) {
                int output = layout.outputs()[j];
                summands[1 + j] = block.columns()[output][row] - scores.expected()[output][row];
                memory.add(j, summands[1 + j]);
                outputSums[j][node] += (1 - upper) * adjusted[output];
                outputSums[j][node + 1] += upper * adjusted[output];
            }
            multiplyResiduals();
            double late = length.phaseOf(place);
            fading.add(node, (1 - late) * (1 - upper), summands);
            fading.add(node + 1, (1 - late) * upper, summands);
            rising.add(node, late * (1 - upper), summands);
            rising.add(node + 1, late * upper, summands);
            squaredShares += (1 - late) * (1 - late) + late * late;
            rows++;
        }
    }

    private boolean usedByFit(BlockScores scores, int row) {
        return scores.dof()[row] == layout.model().outputs().size()
                && Arithmetic.within(layout.model().description().reference().ranges(), scores, row);
    }

    private void multiplyResiduals() {
        summands[0] = 1;
        int next = 1 + outputSums.length;
        for (int j = 1; j <= outputSums.length; j++) {
            for (int k = j; k <= outputSums.length; k++) {
                summands[next++] = summands[j] * summands[k];
            }
        }
    }

    private void enterBlock(long number) {
        if (number == openBlock && memory.blocks() > 0) {
            return;
        }
        closeWindow();
        if (number != openBlock + 1) {
            closeWindow();
        }
        openBlock = number;
        memory.startBlock();
    }

    /** Ends the fading window. The rising one fades from now on. */
    private void closeWindow() {
        TaperedBlock.Builder ended = fading;
        TaperedBlock window = ended.finish();
        if (window != null) {
            windows.add(window);
        }
        fading = rising;
        rising = ended;
    }
}
