package org.isotherm.core.analysis.resampling;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.isotherm.core.report.Warning;

/** Judges from the residuals' sum in each block whether the blocks are long enough, and many enough, to be resampled. */
final class ResidualMemory {
    static final int ENOUGH_BLOCKS = 20;

    private static final double HIGH_CORRELATION = 0.3;
    /** Below this, a mean with ten free parameters takes over a tenth out of the variance, which no resampling shows. */
    private static final int ENOUGH_INDEPENDENT_ROWS = 100;

    private final List<double[]> blockSums = new ArrayList<>();
    private final double[] squares;

    ResidualMemory(int outputs) {
        squares = new double[outputs];
    }

    void startBlock() {
        blockSums.add(new double[squares.length]);
    }

    void add(int output, double residual) {
        blockSums.get(blocks() - 1)[output] += residual;
        squares[output] += residual * residual;
    }

    int blocks() {
        return blockSums.size();
    }

    /** That of neighbouring blocks, on average over the outputs. */
    double correlation() {
        double correlation = 0;
        for (int j = 0; j < squares.length; j++) {
            double lagged = 0;
            for (int b = 1; b < blocks(); b++) {
                lagged += blockSums.get(b)[j] * blockSums.get(b - 1)[j];
            }
            correlation += lagged / squaredSums(j) / squares.length;
        }
        return correlation;
    }

    boolean outlastsBlocks() {
        return correlation() > Math.max(HIGH_CORRELATION, 1.645 / Math.sqrt(blocks()));
    }

    List<Warning> warnings(long rows) {
        List<Warning> warnings = new ArrayList<>();
        if (outlastsBlocks()) {
            warnings.add(new Warning(
                    "dependent-blocks",
                    String.format(
                            Locale.ROOT,
                            "Neighbouring blocks resemble each other (correlation %.2f), so this result looks surer"
                                    + " than it is. Use longer blocks, and look for a drift or a missing confounder.",
                            correlation())));
        }
        if (blocks() < ENOUGH_BLOCKS) {
            warnings.add(new Warning("few-blocks", "There are only " + blocks() + " blocks, so this result is rough."));
        }
        double independent = independentRows(rows);
        if (independent < ENOUGH_INDEPENDENT_ROWS) {
            warnings.add(new Warning(
                    "few-independent-rows",
                    "An output's residuals are worth only about " + Math.round(independent) + " independent rows."
                            + " The mean absorbs part of them, so variances come out too small and their bands miss"
                            + " more often than stated. Use a longer reference period."));
        }
        return warnings;
    }

    /** How many independent rows would fix a mean as well as these do, for the output with the longest memory. */
    private double independentRows(long rows) {
        return IntStream.range(0, squares.length)
                .mapToDouble(j -> rows * squares[j] / squaredSums(j))
                .min()
                .orElseThrow();
    }

    private double squaredSums(int output) {
        return blockSums.stream()
                .mapToDouble(sums -> sums[output] * sums[output])
                .sum();
    }
}
