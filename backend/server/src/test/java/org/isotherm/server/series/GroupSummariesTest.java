package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.chart.Chart.ChartBucket;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Charts of series with many chunks. The chunks are made small, so that there can be hundreds. */
class GroupSummariesTest extends StoreTest {
    private static final int CHUNKS = 400;
    private static final int CHUNK_ROWS = 50;
    private static final int ROWS = CHUNKS * CHUNK_ROWS;
    private static final int AFTER_GAP = 7_013;
    private static final Duration HOUR = Duration.ofHours(1);

    private final Random random = new Random(8);

    @Autowired
    ChunkTable chunks;

    @Autowired
    GroupTable groupTable;

    @Autowired
    Sweeper sweeper;

    @Test
    void chartsEqualTheRowsThroughEveryChangeWithAndWithoutSummaries() {
        UUID id = unsummarised();
        Snapshot first = store.snapshot(id);
        Chart before = Chart.of(first, A, Window.ALL, 20);
        assertChartsEqualRows(id);

        sweepAndCheck(id);
        assertThat(Chart.of(first, A, Window.ALL, 20)).isEqualTo(before);

        merge(id, A, row(time(3_000) + 1, 99));
        merge(id, AB, row(time(15_000), Double.NaN, 1));
        merge(id, A, block(300, row -> time(ROWS + row), row -> -row));
        assertChartsEqualRows(id);
        sweepAndCheck(id);

        edit(id, editor -> editor.removeFrom(time(17_777)));
        assertChartsEqualRows(id);
        sweepAndCheck(id);
        assertThat(Chart.of(first, A, Window.ALL, 20)).isEqualTo(before);

        jdbc.update("update series set fragmented = true where id = ?", id);
        sweepAndCheck(id);

        transaction.executeWithoutResult(status -> store.delete(id));
        sweeper.sweep(HOUR, HOUR);
        jdbc.update("update series_chunk set noticed_at = now() - interval '2 hours' where series_id = ?", id);
        sweeper.sweep(HOUR, HOUR);
        assertThat(groupTable.ids(id)).isEmpty();
    }

    @Test
    void drawsALongRangeWithChunksOnlyFromItsEndsAndBesideAGap() {
        UUID id = unsummarised();
        sweeper.sweep(HOUR, HOUR);
        RowBlock rows = whole(store.snapshot(id));
        jdbc.update("""
                update series_column set coarse = '', fine = '', data = '' where chunk_id in
                (select id from series_chunk
                 where series_id = ? and first_row between 1000 and ? and abs(first_row - ?) > 500)""", id, ROWS - 1000, AFTER_GAP);

        Chart chart = Chart.of(store.snapshot(id), A, new Window(null, null, 7L, ROWS - 7L), 40);

        assertBuckets(chart, rows);
        assertThat(chart.buckets())
                .filteredOn(ChartBucket::gapBefore)
                .extracting(ChartBucket::row)
                .containsExactly((long) AFTER_GAP);
    }

    @Test
    void passesOverADamagedSummary() {
        UUID id = unsummarised();
        sweeper.sweep(HOUR, HOUR);
        Snapshot snapshot = store.snapshot(id);
        List<ColumnStatistics> before = snapshot.statistics();

        jdbc.update(
                "update series_span set cells = set_byte(cells, 0, get_byte(cells, 0) # 1) where id = ? and position = 1",
                snapshot.parts().get(0).id());

        assertThat(snapshot.statistics()).isEqualTo(before);
    }

    @Test
    void summarisesAnUploadAndALargeAppendAtOnce() {
        UUID id = stored(A, block(250_000, null, row -> row));
        assertSummarised(id);

        edit(id, editor -> editor.append(A, block(250_000, null, row -> row)));
        assertThat(groupTable.ids(id)).containsAll(groupsOf(id));
    }

    @Test
    void remembersNoVersionThatWasRolledBack() {
        UUID id = unsummarised();
        transaction.executeWithoutResult(status -> {
            store.edit(id).append(A, row(time(ROWS), 1));
            assertThat(store.snapshot(id).rows()).isEqualTo(ROWS + 1);
            status.setRollbackOnly();
        });

        merge(id, A, row(time(ROWS), 2));

        assertThat(store.snapshot(id).read(ROWS, ROWS + 1, A).columns()[0]).containsExactly(2);
    }

    /** Times on both sides of 1970, with one long gap. */
    private static long time(int row) {
        return -5_000_000 + 1_000L * row + (row < AFTER_GAP ? 0 : 9_000_000);
    }

    /** A series without the summaries of its groups, as an earlier version stored it. */
    private UUID unsummarised() {
        Rows rows = Rows.of(
                block(ROWS, GroupSummariesTest::time, row -> row / 700 == 3 ? Double.NaN : random.nextGaussian()), 0);
        return transaction.execute(status -> {
            UUID id = store.create(A, true);
            IntStream.range(0, CHUNKS)
                    .map(chunk -> chunk * CHUNK_ROWS)
                    .forEach(from -> chunks.insert(id, A, from, rows.slice(from, from + CHUNK_ROWS)));
            return id;
        });
    }

    private void sweepAndCheck(UUID id) {
        sweeper.sweep(HOUR, HOUR);
        assertSummarised(id);
        assertChartsEqualRows(id);
    }

    private void assertSummarised(UUID id) {
        assertThat(groupTable.ids(id)).containsExactlyInAnyOrderElementsOf(groupsOf(id));
    }

    private List<UUID> groupsOf(UUID id) {
        return ChunkGroup.within(store.snapshot(id).parts()).stream()
                .map(ChunkGroup::id)
                .toList();
    }

    private void assertChartsEqualRows(UUID id) {
        Snapshot snapshot = store.snapshot(id);
        RowBlock rows = whole(snapshot);
        for (int points : new int[] {2, 9, 40, 150}) {
            long from = points == 9 ? 0 : random.nextLong(rows.rows() / 2);
            long to = points == 9 ? rows.rows() : rows.rows() - random.nextLong(rows.rows() / 3);
            Chart chart = Chart.of(snapshot, snapshot.channels(), new Window(null, null, from, to), points);

            assertThat(chart.buckets().size()).isBetween(1, points);
            assertThat(chart.buckets().stream().mapToLong(ChartBucket::rows).sum())
                    .isEqualTo(to - from);
            assertBuckets(chart, rows);
        }
    }
}
