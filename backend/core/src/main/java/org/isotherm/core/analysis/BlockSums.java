package org.isotherm.core.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;

/** A model's residuals and their products, summed for each block of days in one pass. Resampling reads no more rows. */
final class BlockSums {
    private static final int FEWEST_BLOCKS = 8;
    private static final int ENOUGH_BLOCKS = 20;
    private static final int MOST_BLOCKS = 1000;
    private static final long MOST_BYTES = 96L << 20;
    private static final double HIGH_CORRELATION = 0.3;

    private final SumLayout layout;
    private final BlockLength length;
    private final List<Block> blocks = new ArrayList<>();
    private final double[][] outputSums;
    private final double[] residual;
    /** For each node: the rows, the residuals and then the products of the block that is being read. */
    private final double[][] open;

    private long openBlock;
    private long position;
    private long rows;

    private BlockSums(SumLayout layout, BlockLength length) {
        this.layout = layout;
        this.length = length;
        int nodes = layout.nodes().steps() + 1;
        residual = new double[layout.outputs().length];
        outputSums = new double[residual.length][nodes];
        open = new double[nodes][1 + residual.length + layout.entries().size()];
    }

    static BlockSums read(
            SumLayout layout, RowSource source, RowRanges rows, ResamplingSettings settings, Progress progress) {
        int most = (int) Math.max(ENOUGH_BLOCKS, Math.min(MOST_BLOCKS, MOST_BYTES / layout.bytesPerBlock()));
        BlockSums sums = new BlockSums(layout, BlockLength.choose(source, rows, settings, most, progress.part(0, 0.1)));
        Scoring.score(
                layout.model(),
                source,
                rows,
                true,
                progress.part(0.1, 1),
                (first, block, scores) -> sums.add(block, scores));
        sums.closeBlock();
        if (sums.blocks.size() < FEWEST_BLOCKS) {
            throw new UnusableInputException("Resampling needs at least " + FEWEST_BLOCKS
                    + " blocks with complete rows, and the reference period has " + sums.blocks.size()
                    + ". Use a shorter block or a longer period.");
        }
        return sums;
    }

    List<Block> blocks() {
        return blocks;
    }

    /** The rows of all blocks at each node. */
    double[] rowsByNode() {
        double[] total = new double[open.length];
        blocks.forEach(block -> Arrays.setAll(total, node -> total[node] + block.rows()[node]));
        return total;
    }

    /** The sum of an output over all blocks at each node. */
    double[] outputByNode(int output) {
        return outputSums[output];
    }

    Blocks describe() {
        double correlation = 0;
        for (int j = 0; j < residual.length; j++) {
            double before = 0;
            double lagged = 0;
            double squares = 0;
            for (Block block : blocks) {
                double sum = Arrays.stream(block.residuals()[j]).sum();
                lagged += sum * before;
                squares += sum * sum;
                before = sum;
            }
            correlation += lagged / squares / residual.length;
        }
        return new Blocks(
                blocks.size(),
                length.timed() ? Micros.duration(length.length()) : null,
                length.timed() ? null : length.length(),
                rows,
                correlation);
    }

    List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        double correlation = describe().correlation();
        if (correlation > Math.max(HIGH_CORRELATION, 1.645 / Math.sqrt(blocks.size()))) {
            warnings.add(new Warning(
                    "dependent-blocks",
                    String.format(
                            Locale.ROOT,
                            "Neighbouring blocks resemble each other (correlation %.2f), so this result looks surer"
                                    + " than it is. Use longer blocks, and look for a drift or a missing confounder.",
                            correlation)));
        }
        if (blocks.size() < ENOUGH_BLOCKS) {
            warnings.add(new Warning(
                    "few-blocks",
                    "There are only " + blocks.size() + " blocks, so this result is rough. A longer period helps."));
        }
        return warnings;
    }

    private void add(RowBlock block, BlockScores scores) {
        long[] times = length.timed() ? block.times() : null;
        Axis nodes = layout.nodes();
        for (int row = 0; row < block.rows(); row++, position++) {
            if (!usedByFit(scores, row)) {
                continue;
            }
            long number = length.blockOf(times == null ? position : times[row]);
            if (number != openBlock) {
                closeBlock();
                openBlock = number;
            }
            double z = scores.at()[layout.along()][row];
            int node = nodes.binOf(z);
            double upper = Math.max(0, Math.min(1, (z - nodes.edge(node)) / nodes.step()));
            for (int j = 0; j < residual.length; j++) {
                double value = block.columns()[layout.outputs()[j]][row];
                residual[j] = value - scores.expected()[layout.outputs()[j]][row];
                outputSums[j][node] += (1 - upper) * value;
                outputSums[j][node + 1] += upper * value;
            }
            spread(open[node], 1 - upper);
            spread(open[node + 1], upper);
            rows++;
        }
    }

    private boolean usedByFit(BlockScores scores, int row) {
        List<Range> ranges = layout.model().description().reference().ranges();
        boolean used = scores.dof()[row] == layout.model().outputs().size();
        for (int c = 0; used && c < ranges.size(); c++) {
            used = ranges.get(c).contains(scores.at()[c][row]);
        }
        return used;
    }

    private void spread(double[] sums, double share) {
        sums[0] += share;
        int next = 1 + residual.length;
        for (int j = 0; j < residual.length; j++) {
            double weighted = share * residual[j];
            sums[1 + j] += weighted;
            for (int k = j; k < residual.length; k++) {
                sums[next++] += weighted * residual[k];
            }
        }
    }

    private void closeBlock() {
        if (Arrays.stream(open).allMatch(sums -> sums[0] == 0)) {
            return;
        }
        int points = layout.points().steps() + 1;
        Block block = new Block(
                new double[open.length],
                new double[residual.length][open.length],
                new double[points][layout.kernels().size()],
                new double[points][layout.entries().size()]);
        int[] kernelOf =
                layout.entries().stream().mapToInt(SumLayout.Entry::kernel).toArray();
        double[] weights = new double[layout.kernels().size()];
        for (int node = 0; node < open.length; node++) {
            double[] sums = open[node];
            if (sums[0] == 0) {
                continue;
            }
            block.rows()[node] = sums[0];
            for (int j = 0; j < residual.length; j++) {
                block.residuals()[j][node] = sums[1 + j];
            }
            for (int point = 0; point < points; point++) {
                int distance = Math.abs(node - layout.nodeOf(point));
                for (int h = 0; h < weights.length; h++) {
                    weights[h] = layout.kernels().get(h)[distance];
                    block.weights()[point][h] += weights[h] * sums[0];
                }
                double[] products = block.products()[point];
                for (int e = 0; e < products.length; e++) {
                    products[e] += weights[kernelOf[e]] * sums[1 + residual.length + e];
                }
            }
            Arrays.fill(sums, 0);
        }
        blocks.add(block);
    }

    /**
     * The sums of one block.
     *
     * @param rows by node
     * @param residuals by output and node
     * @param weights the denominator of Neumann et al. 2025, Eq. (1), by point and kernel
     * @param products its numerator, by point and entry
     */
    record Block(double[] rows, double[][] residuals, double[][] weights, double[][] products) {}
}
