package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.series.Correction.CorrectionAction;
import org.junit.jupiter.api.Test;

/** Every way to read a corrected series, against correcting each value directly. */
class CorrectedSnapshotTest extends StoreTest {
    private static final int CHUNK = 60_000;
    private static final long STEP = 1_000_000;

    private static RowBlock sent(int rows) {
        return block(rows, row -> row * STEP, row -> row % 11 == 0 ? Double.NaN : Math.sin(row), row -> row % 7);
    }

    private static Correction correction(String channel, CorrectionAction action, long from, Long to, Double value) {
        return new Correction(
                "", channel, action, Micros.instant(from * STEP), to == null ? null : Micros.instant(to * STEP), value);
    }

    private static RowBlock directly(RowBlock sent, List<Correction> corrections) {
        double[][] columns = {sent.columns()[0].clone(), sent.columns()[1].clone()};
        for (Correction correction : corrections) {
            double[] values = columns[AB.indexOf(correction.channel())];
            long end = correction.to() == null ? sent.rows() : correction.to().getEpochSecond();
            for (int row = (int) correction.from().getEpochSecond(); row < Math.min(end, sent.rows()); row++) {
                values[row] = switch (correction.action()) {
                    case INVALID -> Double.NaN;
                    case OFFSET -> values[row] + correction.value();
                    case REPLACE -> correction.value();
                };
            }
        }
        return new RowBlock(sent.rows(), sent.times(), columns);
    }

    @Test
    void rowsBlocksChartsAndStatisticsAgreeWithDirectCorrection() {
        RowBlock sent = sent(6 * CHUNK);
        Snapshot stored = store.snapshot(stored(AB, sent));
        Random random = new Random(1);
        for (int trial = 0; trial < 8; trial++) {
            List<Correction> corrections = new ArrayList<>();
            for (int count = 0; count <= trial; count++) {
                // Half of the bounds lie at a chunk's first or last row.
                long from = random.nextBoolean()
                        ? random.nextInt(sent.rows())
                        : Math.max(0, random.nextInt(6) * CHUNK - random.nextInt(2));
                long length = random.nextBoolean() ? 1 + random.nextInt(3 * CHUNK) : CHUNK * (1L + random.nextInt(3));
                CorrectionAction action = List.of(CorrectionAction.values()).get((trial + count) % 3);
                corrections.add(correction(
                        AB.get(random.nextInt(2)),
                        action,
                        from,
                        random.nextInt(3) == 0 ? null : Long.valueOf(from + length),
                        action == CorrectionAction.INVALID ? null : Double.valueOf(random.nextGaussian())));
            }
            assertReads(stored.corrected(corrections), directly(sent, corrections));
            assertSame(whole(stored.corrected(corrections).asSent()), sent);
        }
    }

    private static void assertReads(Snapshot corrected, RowBlock expected) {
        assertSame(whole(corrected), expected);
        try (KeptRows kept = new KeptRows(corrected)) {
            for (int block : new int[] {0, 3, 5, 3}) {
                RowBlock part = expected.slice(block * CHUNK, (block + 1) * CHUNK);
                assertSame(kept.read(block, AB, true), part);
                RowBlock untimed = corrected.read(block, List.of("b"), false);
                assertThat(untimed.times()).isNull();
                assertArrayEquals(part.columns()[1], untimed.columns()[0]);
            }
        }
        assertBuckets(Chart.of(corrected, AB, Window.ALL, 10), expected);
        assertBuckets(Chart.of(corrected, AB, new Window(null, null, 1234L, 300_000L), 300), expected);
        DoubleSummaryStatistics direct =
                Arrays.stream(expected.columns()[1]).filter(Double::isFinite).summaryStatistics();
        ColumnStatistics statistics = corrected.statistics("b");
        assertThat(statistics.count()).isEqualTo(direct.getCount());
        if (direct.getCount() > 0) {
            assertThat(statistics.mean()).isCloseTo(direct.getAverage(), within(1e-12));
        }
    }

    @Test
    void aChartReadsNoRowsOfAChunkThatACorrectionCoversWhole() {
        RowBlock sent = sent(5 * CHUNK);
        UUID id = stored(AB, sent);
        List<Correction> offset = List.of(correction("a", CorrectionAction.OFFSET, CHUNK + 5, null, 2.5));
        Snapshot corrected = store.snapshot(id).corrected(offset);
        jdbc.update("""
                update series_column set data = 'damaged' where position = 1 and chunk_id in
                (select id from series_chunk where series_id = ? and first_row >= ?)""", id, 2 * CHUNK);

        assertBuckets(Chart.of(corrected, AB, Window.ALL, 200), directly(sent, offset));
        assertThatThrownBy(() -> whole(corrected)).isInstanceOf(DamagedChunkException.class);
        transaction.executeWithoutResult(status -> store.delete(id));
    }
}
