package org.isotherm.benchmarks.parts;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;

/** The library's squared distances of many rows, beside a Cholesky factorisation for each. */
final class BatchScoring {
    private static final double AGREEMENT = 1e-3;

    private BatchScoring() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        RowSource source = recording.inMemory();
        Model model = Fits.fit(source, Fits.given(recording));
        List<RowBlock> blocks = IntStream.range(0, source.blocks().size())
                .mapToObj(block -> source.read(block, model.channels(), false))
                .toList();
        Scorer scorer = model.scorer();
        RowCholesky baseline = new RowCholesky(model);
        double[] own = new double[Math.toIntExact(recording.rows())];
        double[] plain = new double[own.length];
        int repeats = rig.size().repeats();
        Timings.Work score =
                () -> fill(own, blocks, block -> scorer.score(block, false).d2());
        Timings alone = OneThread.call(() -> Timings.of(5, 2 * repeats, score));
        Timings shared = Timings.of(5, 2 * repeats, score);
        Timings factoring = Timings.of(2, repeats, () -> fill(plain, blocks, baseline::distances));
        Report.Timed ejml =
                new Report.Timed("an EJML Cholesky factorisation for each row, one thread", factoring.median());
        rig.report()
                .faster(
                        new Report.Timed("Core batch scoring, " + recording + ", one thread", alone.median()),
                        ejml,
                        10);
        rig.report().faster(new Report.Timed("The same on all cores", shared.median()), ejml, 10);
        rig.report()
                .require(
                        IntStream.range(0, own.length)
                                .allMatch(
                                        row -> Math.abs(own[row] - plain[row]) <= AGREEMENT * Math.max(1, plain[row])),
                        "Batch scoring and EJML give different distances.");
    }

    private static void fill(double[] all, List<RowBlock> blocks, Function<RowBlock, double[]> distances) {
        int filled = 0;
        for (RowBlock block : blocks) {
            System.arraycopy(distances.apply(block), 0, all, filled, block.rows());
            filled += block.rows();
        }
    }
}
