package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.Api;
import org.isotherm.server.web.ApiException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

class SeriesStoreTest extends StoreTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @Autowired
    Sweeper sweeper;

    @Autowired
    Heartbeat heartbeat;

    @Test
    void readsBackEveryBitAcrossChunks() {
        Random random = new Random(1);
        RowBlock rows = block(
                130_001,
                row -> -5_000 + 10L * row + (row < 60_000 ? 0 : random.nextInt(10)),
                row -> row % 7 == 0 ? Double.NaN : random.nextGaussian() * 1e-300,
                row -> row < 60_000 ? -0.0 : Double.MAX_VALUE);
        Snapshot snapshot = store.snapshot(stored(AB, rows));

        assertSame(whole(snapshot), rows);
        assertThat(snapshot.blocks()).hasSize(3);
        assertThat(snapshot.read(2, List.of("b"), false).times()).isNull();
        assertThat(snapshot.statistics().get(0).count()).isEqualTo(130_001 - 18_572);
        assertThat(snapshot.statistics().get(1).mean()).isBetween(0.53 * Double.MAX_VALUE, 0.54 * Double.MAX_VALUE);
        for (int row : new int[] {0, 59_999, 60_000, 60_001, 130_000}) {
            assertThat(snapshot.firstRowAtOrAfter(rows.times()[row])).isEqualTo(row);
            assertThat(snapshot.firstRowAtOrAfter(rows.times()[row] + 1)).isEqualTo(row + 1);
        }
    }

    @Test
    void storesADifferenceOnlyWhereItDoesNotHold() {
        Random random = new Random(1);
        RowBlock rows = block(
                70_000,
                row -> row,
                row -> row % 7 == 0 ? Double.NaN : row % 5 / 100.0,
                row -> row % 5 == 0 ? 0 : random.nextGaussian(),
                row -> 0);
        double[][] columns = rows.columns();
        Arrays.setAll(columns[2], row -> row == 65_000 ? 1 : columns[0][row] - columns[1][row]);
        List<String> names = List.of("a", "b", "c");
        UUID id;
        try (SeriesWriter writer = store.write(names, List.of(new Difference(2, 0, 1)), true)) {
            writer.add(rows);
            id = transaction.execute(status -> writer.publish());
        }
        Snapshot snapshot = store.snapshot(id);

        assertSame(whole(snapshot), rows);
        assertArrayEquals(columns[2], snapshot.read(0, 70_000, List.of("c")).columns()[0]);
        assertThat(snapshot.statistics())
                .isEqualTo(store.snapshot(stored(names, rows)).statistics());
        assertThat(jdbc.queryForList("""
                        select octet_length(data) from series_column join series_chunk on id = chunk_id
                        where series_id = ? and position = 3 order by first_row""", Integer.class, id)).containsExactly(8, 80_004);

        jdbc.update(
                "update series_column set data = set_byte(data, 0, 2) where chunk_id = ? and position = 3",
                snapshot.layout().chunks().get(0).id());
        assertThatThrownBy(() -> whole(snapshot)).isInstanceOf(DamagedChunkException.class);
    }

    @Test
    void refusesRowsOutOfOrder() {
        assertThatThrownBy(() -> stored(A, block(3, row -> -row, row -> row))).hasMessageContaining("time order");
    }

    @Test
    void leavesNothingOfASeriesThatIsClosedOrRolledBack() {
        String column = Api.unique("column");
        try (SeriesWriter writer = store.write(List.of(column), false)) {
            writer.add(block(130_000, null, row -> row));
            assertThat(statesOf(column)).containsExactly("writing");
        }
        try (SeriesWriter writer = store.write(List.of(column), false)) {
            writer.add(block(70_000, null, row -> row));
            transaction.executeWithoutResult(status -> {
                writer.publish();
                status.setRollbackOnly();
            });
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> statesOf(column).isEmpty());
    }

    @Test
    void sweepsWhatADeadServerLeftButNotWhatALiveOneWrites() {
        String column = Api.unique("column");
        try (SeriesWriter writer = store.write(List.of(column), false)) {
            writer.add(block(60_000, null, row -> row));
            jdbc.update(
                    "insert into series (id, timed, columns, state) values (?, false, array[?], 'writing')",
                    UUID.randomUUID(),
                    column);
            jdbc.update("update series set touched_at = now() - interval '90 seconds' where columns[1] = ?", column);
            heartbeat.beat();
            sweeper.sweep(Duration.ofMinutes(1), HOUR);

            assertThat(statesOf(column)).hasSize(1);
            assertThat(store.snapshot(transaction.execute(status -> writer.publish()))
                            .rows())
                    .isEqualTo(60_000);
        }
    }

    @Test
    void sweepsByItself() {
        await().atMost(Duration.ofMinutes(2))
                .until(() -> !jdbc.queryForList(
                                "select from scheduled_tasks where task_name = 'series-sweep' and last_success is not null")
                        .isEmpty());
    }

    @Test
    void publishesNoSeriesThatHasLostAChunk() {
        String column = Api.unique("column");
        try (SeriesWriter writer = store.write(List.of(column), false)) {
            writer.add(block(60_001, null, row -> row));
            String lose = "delete from series_chunk where series_id in (select id from series where columns[1] = ?)";
            await().atMost(Duration.ofMinutes(1)).until(() -> jdbc.update(lose, column) == 1);

            assertThatThrownBy(() -> transaction.execute(status -> writer.publish()))
                    .hasMessageContaining("Nothing was stored");
        }
    }

    @Test
    void aSnapshotOutlivesChangesAndDeletionWhileItIsRead() {
        RowBlock rows = block(100, row -> 2L * row, row -> row);
        UUID id = stored(A, rows);
        Snapshot snapshot = store.snapshot(id);
        merge(id, AB, row(3, 1, 2));
        transaction.executeWithoutResult(status -> store.delete(id));
        assertThatThrownBy(() -> store.snapshot(id)).isInstanceOf(ApiException.class);

        sweeper.sweep(HOUR, HOUR);
        assertSame(whole(snapshot), rows);

        heartbeat.reading(snapshot.layout(), HOUR.toNanos());
        heartbeat.beat();
        jdbc.update("update series_chunk set noticed_at = now() - interval '2 hours' where series_id = ?", id);
        sweeper.sweep(HOUR, HOUR);
        assertSame(whole(snapshot), rows);

        jdbc.update("update series_reader set read_at = now() - interval '2 hours' where series_id = ?", id);
        sweeper.sweep(HOUR, HOUR);
        assertThat(jdbc.queryForList("select id from series where id = ?", id)).isEmpty();
    }

    @Test
    void namesADamagedChunkAndStillReadsTheOtherChannels() {
        Snapshot snapshot = store.snapshot(stored(AB, block(10, row -> row, row -> row, row -> -row)));
        UUID chunk = snapshot.layout().chunks().get(0).id();
        jdbc.update(
                "update series_column set data = set_byte(data, 9, 1), coarse = set_byte(coarse, 0, 1) where chunk_id = ? and position = 2",
                chunk);

        assertThatThrownBy(() -> whole(snapshot))
                .isInstanceOf(DamagedChunkException.class)
                .hasMessageContainingAll("channel 'b'", chunk.toString(), "rows 0 to 9", "checksum");
        assertThatThrownBy(snapshot::statistics).isInstanceOf(DamagedChunkException.class);
        assertThat(snapshot.read(0, A, true).columns()[0][9]).isEqualTo(9);
    }

    @Test
    void joinsTheChunksThatLateRowsHaveCutUp() {
        UUID id = stored(A, block(120_000, row -> 2L * row, row -> row));
        merge(id, A, row(1_001, -1));
        Snapshot cut = store.snapshot(id);
        sweeper.sweep(HOUR, HOUR);
        Snapshot joined = store.snapshot(id);

        assertThat(joined.blocks()).hasSize(3);
        assertThat(joined.checksum()).isEqualTo(cut.checksum());
        assertSame(whole(joined), whole(cut));
    }

    /** Stored formats are kept for ever. These values of format 1 were worked out apart from the code, in Python. */
    @Test
    void keepsTheStoredFormat() {
        Rows rows = new Rows(new long[] {10, 20, 30}, new double[][] {{1, Double.NaN, -2}});
        Chunk chunk = new Chunk(new UUID(1, 2), 0, 3, 10, 30, 1, 0);
        HexFormat hex = HexFormat.of();

        assertThat(List.of(
                        hex.formatHex(ChunkFormat.encode(chunk, 0, rows)),
                        hex.formatHex(ChunkFormat.encode(chunk, 1, rows)),
                        hex.formatHex(ChunkFormat.encode(chunk, 1, List.of(Summary.cell(rows, 0, 3)))),
                        hex.toHexDigits(ContentDigest.of(A, rows))))
                .containsExactly(
                        "0a00000000000000140000000000000097934948",
                        "000000000000f03f000000000000f87f00000000000000c0ebfdb1ff",
                        "020000000000000000000000000000c0000000000000f03f000000000000e0bf166c5b33",
                        "d716a300acd05b2a");
    }

    /** The same for the packed values of format 2, and for the plain ones that format 1 had in their place. */
    @Test
    void readsValuesPackedAndPlain() {
        double[] values = {1.5, Double.NaN, -2.25, -0.0};
        Chunk chunk = new Chunk(new UUID(1, 2), 0, 4, 10, 40, 1, 0);
        byte[] packed = HexFormat.of().parseHex("1fffffffffffffff020977ff03f00f000000000000003d449955");
        byte[] plain =
                HexFormat.of().parseHex("000000000000f83f000000000000f87f00000000000002c00000000000000080b540c3ea");

        assertThat(ChunkFormat.encode(chunk, 1, new Rows(new long[] {10, 20, 30, 40}, new double[][] {values})))
                .isEqualTo(packed);
        for (byte[] stored : List.of(packed, plain)) {
            assertThat(ChunkFormat.intact(chunk, 1, Detail.ROWS, stored)).isTrue();
            assertArrayEquals(
                    values, ChunkFormat.block(List.of(stored), 4, false).columns()[0]);
        }
    }

    @Test
    void keepsCheckedRowsForOneJobAndNoLonger() {
        RowBlock rows = block(100, row -> (long) row * row, row -> row / 10.0, Math::sqrt);
        Snapshot snapshot = store.snapshot(stored(AB, rows));
        try (KeptRows first = new KeptRows(snapshot);
                KeptRows second = new KeptRows(snapshot)) {
            first.read(0, List.of("b"), false);
            assertSame(first.read(0, AB, true), rows);
            jdbc.update(
                    "update series_column set data = set_byte(data, 9, 1) where chunk_id = ? and position = 1",
                    snapshot.layout().chunks().get(0).id());

            assertSame(first.read(0, AB, true), rows);
            assertThatThrownBy(() -> second.read(0, AB, true)).isInstanceOf(DamagedChunkException.class);
        }
    }

    private List<String> statesOf(String column) {
        return jdbc.queryForList("select state from series where columns[1] = ?", String.class, column);
    }
}
