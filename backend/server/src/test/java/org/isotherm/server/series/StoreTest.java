package org.isotherm.server.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.ServerTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.support.TransactionTemplate;

/** What the tests of the column store share. */
abstract class StoreTest extends ServerTest {
    static final List<String> A = List.of("a");
    static final List<String> AB = List.of("a", "b");

    @Autowired
    SeriesStore store;

    @Autowired
    TransactionTemplate transaction;

    @Autowired
    JdbcTemplate jdbc;

    /** Null for the times gives a block without. */
    static RowBlock block(int rows, IntToLongFunction time, IntToDoubleFunction... columns) {
        return new RowBlock(
                rows,
                time == null ? null : IntStream.range(0, rows).mapToLong(time).toArray(),
                Stream.of(columns)
                        .map(column ->
                                IntStream.range(0, rows).mapToDouble(column).toArray())
                        .toArray(double[][]::new));
    }

    static RowBlock row(long time, double... values) {
        return new RowBlock(
                1,
                new long[] {time},
                IntStream.range(0, values.length)
                        .mapToObj(column -> new double[] {values[column]})
                        .toArray(double[][]::new));
    }

    UUID stored(List<String> columns, RowBlock block) {
        try (SeriesWriter writer = store.write(columns, block.times() != null)) {
            writer.add(block);
            return transaction.execute(status -> writer.publish());
        }
    }

    void edit(UUID id, Consumer<SeriesEditor> change) {
        transaction.executeWithoutResult(status -> change.accept(store.edit(id)));
    }

    Merged merge(UUID id, List<String> columns, RowBlock block) {
        return transaction.execute(status -> store.edit(id).merge(columns, block, Merged.Listener.NONE));
    }

    static RowBlock whole(Snapshot snapshot) {
        return snapshot.read(0, snapshot.rows(), snapshot.channels());
    }

    static void assertSame(RowBlock actual, RowBlock expected) {
        assertArrayEquals(expected.times(), actual.times());
        assertArrayEquals(expected.columns(), actual.columns());
    }
}
