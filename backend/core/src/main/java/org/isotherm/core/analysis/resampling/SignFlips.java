package org.isotherm.core.analysis.resampling;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.CovarianceTest;
import org.isotherm.core.analysis.CovarianceTest.PairTest;
import org.isotherm.core.analysis.SignFlipTest;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/** Flips the blocks' signs and computes the p-values that {@link SignFlipTest} describes. */
public final class SignFlips {
    private static final int POINTS = 61;
    /** A cut with a smaller share of rows on one side would rest on a block or two. */
    private static final double SMALLEST_SIDE = 0.02;

    private SignFlips() {}

    public static CovarianceTest test(
            Model model, RowSource source, RowRanges rows, ResamplingPlan plan, double alpha, Progress progress) {
        SumLayout layout = SumLayout.binned(model, plan, POINTS);
        BlockSums sums = BlockSums.read(layout, source, rows, plan, progress.part(0, 0.6));
        double[][] signs = signs(plan, sums.windows().size());
        double[] rowsByPoint = sums.rowsByNode();
        double[][] statistics = new double[layout.entries().size()][];
        for (int e = 0; e < statistics.length; e++) {
            progress.report(0.6 + 0.4 * e / statistics.length, "Resampling the blocks");
            statistics[e] = statistics(differences(sums.windows(), rowsByPoint, e), signs, sums.varianceShown());
        }
        double[] adjusted = stepDown(statistics);
        List<PairTest> pairs = IntStream.range(0, statistics.length)
                .mapToObj(e -> new PairTest(
                        List.of(
                                layout.name(layout.entries().get(e).first()),
                                layout.name(layout.entries().get(e).second())),
                        statistics[e][0],
                        shareAtLeast(statistics[e], statistics[e][0]),
                        adjusted[e],
                        adjusted[e] <= alpha))
                .toList();
        double p = Arrays.stream(adjusted).min().orElseThrow();
        return new CovarianceTest(
                layout.confounder(),
                alpha,
                p,
                p <= alpha,
                verdict(layout.confounder(), p, pairs),
                sums.describe(),
                pairs,
                sums.warnings());
    }

    /** A sign for each resample and window. The first resample is the data themselves. */
    private static double[][] signs(ResamplingPlan plan, int windows) {
        Random random = new Random(plan.seed());
        double[][] signs = new double[plan.resamples() + 1][windows];
        Arrays.fill(signs[0], 1);
        for (int r = 1; r < signs.length; r++) {
            Arrays.setAll(signs[r], b -> random.nextBoolean() ? 1 : -1);
        }
        return signs;
    }

    /** Each window's part in the weighted difference at each cut. */
    private static double[][] differences(List<TaperedBlock> windows, double[] rowsByPoint, int entry) {
        double rows = Arrays.stream(rowsByPoint).sum();
        double overall = windows.stream()
                        .flatMap(window -> Arrays.stream(window.products()))
                        .mapToDouble(products -> products[entry])
                        .sum()
                / rows;
        double[][] differences = new double[windows.size()][POINTS - 1];
        double[] below = new double[POINTS];
        for (int b = 0; b < differences.length; b++) {
            TaperedBlock window = windows.get(b);
            Arrays.setAll(
                    below, g -> (g == 0 ? 0 : below[g - 1]) + window.products()[g][entry] - overall * window.rows()[g]);
            double share = 0;
            for (int cut = 0; cut < POINTS - 1; cut++) {
                share += rowsByPoint[cut] / rows;
                double balance = Math.max(SMALLEST_SIDE, share * (1 - share));
                double weight = (rowsByPoint[cut] + rowsByPoint[cut + 1]) / rows / balance;
                differences[b][cut] = Math.sqrt(weight) * (below[cut] - share * below[POINTS - 1]);
            }
        }
        return differences;
    }

    /**
     * The statistic of the data, and then under each set of signs. Its divisor is its mean under a constant covariance,
     * which makes entries comparable.
     */
    private static double[] statistics(double[][] differences, double[][] signs, double varianceShown) {
        double mean =
                Arrays.stream(differences).mapToDouble(Arithmetic::squares).sum();
        double[] statistics = new double[signs.length];
        double[] total = new double[POINTS - 1];
        for (int r = 0; mean > 0 && r < signs.length; r++) {
            Arrays.fill(total, 0);
            for (int b = 0; b < differences.length; b++) {
                Vectors.add(total, signs[r][b], differences[b]);
            }
            statistics[r] = Arithmetic.squares(total) / mean * (r == 0 ? varianceShown : 1);
        }
        return statistics;
    }

    /** Judges each entry against the largest flipped statistic among itself and the entries below it. */
    private static double[] stepDown(double[][] statistics) {
        List<Integer> ascending = IntStream.range(0, statistics.length)
                .boxed()
                .sorted(Comparator.comparingDouble(e -> statistics[e][0]))
                .toList();
        double[] largest = new double[statistics[0].length];
        double[] adjusted = new double[statistics.length];
        for (int e : ascending) {
            Arrays.setAll(largest, r -> Math.max(largest[r], statistics[e][r]));
            adjusted[e] = shareAtLeast(largest, statistics[e][0]);
        }
        for (int i = ascending.size() - 2; i >= 0; i--) {
            adjusted[ascending.get(i)] = Math.max(adjusted[ascending.get(i)], adjusted[ascending.get(i + 1)]);
        }
        return adjusted;
    }

    private static double shareAtLeast(double[] values, double bound) {
        return (double) Arrays.stream(values).filter(value -> value >= bound).count() / values.length;
    }

    private static String verdict(String confounder, double p, List<PairTest> pairs) {
        long rejected = pairs.stream().filter(PairTest::rejected).count();
        return rejected > 0
                ? String.format(
                        Locale.ROOT,
                        "The covariance depends on %s (p = %.3g): %d of its %d entries change.",
                        confounder,
                        p,
                        rejected,
                        pairs.size())
                : String.format(
                        Locale.ROOT,
                        "The data do not show that the covariance depends on %s (p = %.3g). That is no proof that it is"
                                + " constant: a short period can hide a change.",
                        confounder,
                        p);
    }
}
