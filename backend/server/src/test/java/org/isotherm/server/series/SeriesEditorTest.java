package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Claim;
import org.isotherm.server.memory.Work;
import org.junit.jupiter.api.Test;

class SeriesEditorTest extends StoreTest {
    private static final double NONE = Double.NaN;

    @Test
    void anAppendLeavesItsChunksUnjoinedWhileMemoryIsShort() {
        Budget budget = new Budget(128L << 20, Duration.ZERO);
        UUID id = stored(A, block(6000, row -> row, row -> 1));
        RowBlock next = block(6000, row -> 6000 + row, row -> 2);

        try (Claim all = budget.claim("another", budget.largest(), 0, Duration.ZERO);
                Work request = budget.beginRequest("logger")) {
            edit(id, editor -> {
                editor.append(A, next);
                assertThat(editor.snapshot().blocks()).hasSize(2);
            });
        }

        assertSame(store.snapshot(id).read(6000, 12_000, A), next);
    }

    @Test
    void randomMergesAndRemovalsEqualASortedMap() {
        Random random = new Random(7);
        TreeMap<Long, double[]> expected = new TreeMap<>();
        UUID id = transaction.execute(status -> store.create(A, true));
        for (int round = 0; round < 40; round++) {
            if (round % 13 == 12) {
                long from = random.nextLong(100_000, 200_000);
                edit(id, editor -> editor.removeFrom(from));
                expected.tailMap(from).clear();
                continue;
            }
            int size = round % 8 == 1 ? 70_000 : 1 + random.nextInt(30);
            long[] times = random.longs(size, -50_000, 200_000).sorted().toArray();
            RowBlock batch = block(
                    size,
                    row -> times[row],
                    row -> random.nextBoolean() ? times[row] * 0.5 : NONE,
                    row -> random.nextBoolean() ? times[row] * -3.0 : NONE);

            assertThat(merge(id, AB, batch)).isEqualTo(mergeInto(expected, batch));
        }
        List<Long> times = new ArrayList<>(expected.keySet());
        RowBlock all = block(
                times.size(),
                times::get,
                row -> expected.get(times.get(row))[0],
                row -> expected.get(times.get(row))[1]);
        assertSame(whole(store.snapshot(id)), all);
        assertThat(store.snapshot(id).checksum())
                .isEqualTo(store.snapshot(stored(AB, all)).checksum());
    }

    @Test
    void manyOneRowAppendsLeaveFewChunksAndRewriteLittle() {
        UUID id = stored(A, block(40_000, row -> row, row -> row));
        edit(id, editor -> IntStream.range(40_000, 40_500).forEach(time -> editor.append(A, row(time, time))));

        Snapshot snapshot = store.snapshot(id);
        assertThat(snapshot.blocks().size()).isLessThanOrEqualTo(10);
        assertSame(whole(snapshot), block(40_500, row -> row, row -> row));
        assertThat(jdbc.queryForObject("select sum(row_count) from series_chunk where series_id = ?", Long.class, id))
                .isLessThan(40_000 + 500 * 12);
    }

    @Test
    void aConflictNamesItsCellAndLeavesItsValue() {
        UUID id = stored(A, block(3, row -> 1_000_000L * row, row -> row));

        assertThat(merge(id, AB, block(2, row -> 2_000_000L * row - 1_000_000, row -> 5, row -> 6)))
                .isEqualTo(new Merged(1, 0, 0, 1, List.of(new Merged.Conflict(1, 1_000_000, "a", 1, 5))));
        assertThat(store.snapshot(id).read(2, 3, AB).columns()).isDeepEqualTo(new double[][] {{1}, {6}});
    }

    @Test
    void rowsOfOneTimeAreFoundOnBothSidesOfAChunksEnd() {
        RowBlock rows = block(60_010, row -> (row + 2) / 5, row -> row);
        UUID id = stored(A, rows);

        assertThat(merge(id, A, rows)).isEqualTo(new Merged(0, 0, 60_010, 0, List.of()));
        assertThat(merge(id, AB, row(12_000, 60_001, 4))).isEqualTo(new Merged(0, 1, 0, 0, List.of()));
        assertThat(store.snapshot(id).read(60_000, 60_002, AB).columns()[1]).containsExactly(NONE, 4);
    }

    @Test
    void chunksShrinkWhenASeriesBecomesFarWider() {
        RowBlock rows = block(60_000, row -> row, row -> row);
        UUID id = stored(A, rows);
        List<String> names =
                IntStream.range(0, 200).mapToObj(column -> "c" + column).toList();
        merge(id, names, row(60_000, new double[200]));

        Snapshot snapshot = store.snapshot(id);
        assertThat(snapshot.blocks()).allMatch(block -> block.rows() <= Chunk.capacity(201));
        assertSame(snapshot.read(0, 60_000, A), rows);
    }

    private static Merged mergeInto(Map<Long, double[]> stored, RowBlock batch) {
        long inserted = 0;
        long filled = 0;
        for (int row = 0; row < batch.rows(); row++) {
            boolean isNew = !stored.containsKey(batch.times()[row]);
            double[] held = stored.computeIfAbsent(batch.times()[row], time -> new double[] {NONE, NONE});
            boolean changed = false;
            for (int column = 0; column < held.length; column++) {
                if (Double.isNaN(held[column]) && !Double.isNaN(batch.columns()[column][row])) {
                    held[column] = batch.columns()[column][row];
                    changed = true;
                }
            }
            inserted += isNew ? 1 : 0;
            filled += !isNew && changed ? 1 : 0;
        }
        return new Merged(inserted, filled, batch.rows() - inserted - filled, 0, List.of());
    }
}
