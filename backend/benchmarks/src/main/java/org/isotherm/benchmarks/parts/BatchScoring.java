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

/** The library's squared distances of many rows, beside a Cholesky factorisation for each. Both have one thread. */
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
        Timings scoring = OneThread.call(() -> Timings.of(
                10,
                3 * repeats,
                () -> fill(own, blocks, block -> scorer.score(block, false).d2())));
        Timings factoring = Timings.of(2, repeats, () -> fill(plain, blocks, baseline::distances));
        rig.report()
                .faster(
                        new Report.Timed("Core batch scoring, " + recording + ", one thread", scoring.median()),
                        new Report.Timed("an EJML Cholesky factorisation for each row", factoring.median()),
                        10);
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
