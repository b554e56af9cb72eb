package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.chart.Chart.ChartBucket;
import org.isotherm.server.chart.Relation;
import org.isotherm.server.chart.Relation.RelationBin;
import org.junit.jupiter.api.Test;

class ChartTest extends StoreTest {
    private static final int ROWS = 400_000;
    private static final int AFTER_GAP = 150_017;
    private static final int ALARM = 222_222;

    private final Random random = new Random(3);

    private RowBlock signal() {
        return block(
                ROWS,
                row -> -1_000_000_000L + 10_000L * row + random.nextInt(3_000) + (row < AFTER_GAP ? 0 : 900_000_000L),
                row -> row > 30_000 && row < 90_000 ? Double.NaN : random.nextGaussian(),
                row -> row == ALARM ? 1 : 0);
    }

    @Test
    void everyBucketEqualsItsRowsAtEveryZoom() {
        RowBlock rows = signal();
        Snapshot snapshot = store.snapshot(stored(AB, rows));
        for (int round = 0; round < 24; round++) {
            long length = round < 4 ? ROWS : (long) Math.pow(ROWS, random.nextDouble(0.3, 1));
            long from = random.nextLong(ROWS - length + 1);
            int points = List.of(2, 30, 1000, 5000).get(round % 4);
            Chart chart = Chart.of(snapshot, AB, new Window(null, null, from, from + length), points);

            assertThat(chart.buckets().size()).isBetween(1, points);
            assertThat(chart.exact()).isEqualTo(length <= points);
            assertThat(chart.buckets().stream().mapToLong(ChartBucket::rows).sum())
                    .isEqualTo(length);
            assertThat(chart.buckets().get(0).row()).isEqualTo(from);
            assertBuckets(chart, rows);
        }
    }

    @Test
    void keepsTheOneGapAndTheOneAlarm() {
        Snapshot snapshot = store.snapshot(stored(AB, signal()));
        Chart whole = Chart.of(snapshot, AB, Window.ALL, 100);
        Chart close = Chart.of(snapshot, AB, new Window(null, null, 150_000L, 150_050L), 100);

        for (Chart chart : List.of(whole, close)) {
            assertThat(chart.buckets())
                    .filteredOn(ChartBucket::gapBefore)
                    .extracting(ChartBucket::row)
                    .containsExactly((long) AFTER_GAP);
        }
        assertThat(whole.channels().get(1).max()).filteredOn(max -> max == 1).hasSize(1);
    }

    @Test
    void drawsALongRangeWithoutReadingItsValues() {
        Snapshot snapshot = store.snapshot(stored(A, block(ROWS, null, row -> row)));
        jdbc.update(
                "update series_column set data = '' where position > 0 and chunk_id in (select id from series_chunk where series_id = ?)",
                snapshot.id());

        Chart chart = Chart.of(snapshot, A, Window.ALL, 1000);
        assertThat(chart.buckets()).hasSizeBetween(500, 1000).allMatch(bucket -> bucket.time() == null);
        assertThat(chart.channels().get(0).max()).last().isEqualTo(ROWS - 1.0);
    }

    @Test
    void setsOneChannelAgainstAnother() {
        RowBlock rows = block(70_000, row -> row, row -> row % 10 == 9 ? Double.NaN : row % 10, row -> 1e9 + row % 20);
        Relation relation = Relation.of(store.snapshot(stored(AB, rows)), "a", List.of("b"), Window.ALL, 4, 500);

        assertThat(relation.rowsRead()).isEqualTo(70_000);
        assertThat(relation.bins())
                .containsExactly(
                        new RelationBin(0, 2, 14_000),
                        new RelationBin(2, 4, 14_000),
                        new RelationBin(4, 6, 14_000),
                        new RelationBin(6, 8, 21_000));
        Relation.RelationChannel b = relation.channels().get(0);
        assertThat(b.min().get(0)).isEqualTo(1e9);
        assertThat(b.max().get(0)).isEqualTo(1e9 + 11);
        assertThat(b.mean().get(0)).isEqualTo(1e9 + 5.5);
        assertThat(b.sd().get(0)).isCloseTo(Math.sqrt(25.25 * 14_000 / 13_999), within(1e-9));
        assertThat(relation.points()).hasSizeBetween(400, 500).allMatch(point -> point.at() == point.row() % 10);
        assertThat(relation.points().stream().map(Relation.RelationPoint::at).distinct())
                .hasSize(9);
        assertThat(b.values())
                .isEqualTo(relation.points().stream()
                        .map(point -> 1e9 + point.row() % 20)
                        .toList());
    }

    @Test
    void readsOnlyPartOfAVeryLongStretchAndSaysSo() {
        Snapshot snapshot = store.snapshot(stored(A, block(3_000_000, null, row -> Math.floorDiv(row, 300_000))));
        Relation relation = Relation.of(snapshot, "a", A, Window.ALL, 10, 100);

        assertThat(relation.rows()).isEqualTo(3_000_000);
        assertThat(relation.rowsRead()).isBetween(1_900_000L, 2_000_000L);
        assertThat(relation.bins()).hasSize(10).allMatch(bin -> bin.rows() > 0);
        assertThat(relation.bins().stream().mapToLong(RelationBin::rows).sum()).isEqualTo(relation.rowsRead());
    }
}
