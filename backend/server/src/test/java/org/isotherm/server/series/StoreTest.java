package org.isotherm.server.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.ServerTest;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.chart.Chart.ChartBucket;
import org.isotherm.server.chart.Chart.ChartChannel;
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
        return transaction.execute(status -> store.edit(id).merge(columns, block, false, changes -> {}));
    }

    static RowBlock whole(Snapshot snapshot) {
        return snapshot.read(0, snapshot.rows(), snapshot.channels());
    }

    static void assertSame(RowBlock actual, RowBlock expected) {
        assertArrayEquals(expected.times(), actual.times());
        assertArrayEquals(expected.columns(), actual.columns());
    }

    /** Compares each bucket with the rows that it stands for. The chart's channels are the first columns. */
    static void assertBuckets(Chart chart, RowBlock rows) {
        for (int index = 0; index < chart.buckets().size(); index++) {
            ChartBucket bucket = chart.buckets().get(index);
            int from = (int) bucket.row();
            int to = (int) (bucket.row() + bucket.rows());
            assertThat(bucket.time()).isEqualTo(Micros.instant(rows.times()[from]));
            assertThat(bucket.lastTime()).isEqualTo(Micros.instant(rows.times()[to - 1]));
            for (int column = 0; column < chart.channels().size(); column++) {
                assertBucket(chart.channels().get(column), index, Arrays.stream(rows.columns()[column], from, to));
            }
        }
    }

    private static void assertBucket(ChartChannel channel, int index, DoubleStream values) {
        DoubleSummaryStatistics direct = values.filter(Double::isFinite).summaryStatistics();
        assertThat(channel.count().get(index)).isEqualTo(direct.getCount());
        if (direct.getCount() == 0) {
            assertThat(channel.min().get(index)).isNull();
        } else {
            assertThat(channel.min().get(index)).isEqualTo(direct.getMin());
            assertThat(channel.max().get(index)).isEqualTo(direct.getMax());
            assertThat(channel.mean().get(index)).isCloseTo(direct.getAverage(), within(1e-12));
        }
    }
}
