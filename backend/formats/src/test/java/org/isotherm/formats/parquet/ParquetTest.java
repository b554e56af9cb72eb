package org.isotherm.formats.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.Stored;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest {
    private static final long START = 1_710_374_400_000_000L;

    private static Upload sample(String name) {
        return Upload.of(ParquetSamples.named(name));
    }

    private static List<Double> rows(IntFunction<Double> value) {
        return IntStream.range(0, 150).mapToObj(value).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "plain", "local", "int96", "text", "version2", "date", "polars", "duckdb"})
    void readsTheSameTableHoweverItIsStored(String name) {
        Stored read = sample(name).readTwice();
        assertThat(read.result().format()).isEqualTo("parquet");
        assertThat(read.micros())
                .isEqualTo(LongStream.range(0, 150)
                        .map(row -> START + row * 60_250_000)
                        .toArray());
        assertThat(read.names()).containsExactly("x", "single", "count", "unsigned", "decimal", "flag", "empty");
        assertThat(read.values("x")).isEqualTo(rows(row -> row % 7 == 3 ? Double.NaN : row / 8.0 - 5));
        assertThat(read.values("single")).isEqualTo(rows(row -> row / 4.0));
        assertThat(read.values("count")).isEqualTo(rows(row -> row * row - 900.0));
        assertThat(read.values("unsigned")).isEqualTo(rows(row -> 4e9 + row));
        assertThat(read.values("decimal")).isEqualTo(rows(row -> (row - 20) / 100.0));
        assertThat(read.values("flag")).isEqualTo(rows(row -> row > 99 ? 1.0 : 0.0));
        assertThat(read.values("empty")).containsOnly(Double.NaN);
        assertThat(read.codes()).containsExactly("unused-column");
        assertThat(read.warning("unused-column")).contains("Nested", "\"nested\"");
    }

    @Test
    void theZoneAppliesOnlyToTimesWithoutOne() {
        assertThat(sample("local").with("timeZone", "Europe/Berlin").read().times())
                .startsWith("2024-03-13T23:00:00Z");
        assertThat(sample("snappy").with("timeZone", "Europe/Berlin").read().times())
                .startsWith("2024-03-14T00:00:00Z");
    }

    @Test
    void longTablesAndOptionsWorkAsInText() {
        Stored read = sample("long").with("missing", "3").read();
        assertThat(read.values("A")).containsExactly(1.5, Double.NaN);
        assertThat(read.values("B")).containsExactly(2.0, 4.0);
        assertThat(sample("long").with("onlySensor", "B").read().values("value"))
                .containsExactly(2.0, 4.0);
    }

    @Test
    void theRowNumbersOfPandasAreNoChannel() {
        Stored read = sample("pandas").read();
        assertThat(read.names()).containsExactly("value");
        assertThat(read.values("value")).containsExactly(1.5, 3.0, 4.0);
    }

    @Test
    void refusesWhatItCannotReadAndWhatIsDamaged() {
        assertThat(sample("brotli").refusal()).contains("BROTLI", "snappy");
        byte[] file = ParquetSamples.written(
                List.of(new Channel("a", null)),
                new RowBlock(9, null, new double[][] {new Random(1).doubles(9).toArray()}));
        assertThat(Upload.of(Arrays.copyOf(file, file.length - 1)).refusal())
                .contains("Parquet file is damaged or cut off");
        file[60]++;
        assertThat(Upload.of(file).refusal()).contains("damaged");
    }

    @Test
    void whatIsWrittenReadsBackAcrossPagesAndRowGroups() {
        int rows = 25_000;
        Random random = new Random(1);
        long[] times = LongStream.range(0, rows).map(row -> START + 1001 * row).toArray();
        double[][] columns = new double[99][];
        Arrays.setAll(
                columns,
                column -> random.doubles(rows)
                        .map(value -> value < 0.1 ? Double.NaN : value)
                        .toArray());
        List<Channel> channels = IntStream.range(0, columns.length)
                .mapToObj(column -> new Channel("δ \"" + column + "\"", column % 2 == 0 ? "µm/m" : null))
                .toList();
        Upload upload = Upload.of(ParquetSamples.written(channels, new RowBlock(rows, times, columns)));

        Stored read = upload.read();
        assertThat(read.result().channels()).isEqualTo(channels);
        assertThat(read.micros()).isEqualTo(times);
        for (int column : new int[] {0, 50, 98}) {
            assertThat(read.values(channels.get(column).name()))
                    .isEqualTo(Arrays.stream(columns[column]).boxed().toList());
        }

        // A row group has 16 MB, and a page of each column 6 MB.
        assertThat(upload.within(limits(1 << 30, 8 << 20)).read().rows()).isEqualTo(rows);
        assertThatThrownBy(upload.within(limits(1 << 30, 1 << 20))::read)
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("row group 1");
        assertThatThrownBy(upload.within(limits(1 << 20, 1 << 30))::read).hasMessageContaining("unpacks to more");
    }

    @Test
    void aChannelCalledTimeLeavesThatNameToTheTimes() {
        byte[] file = ParquetSamples.written(
                List.of(new Channel("time", "s")), new RowBlock(1, new long[] {-1}, new double[][] {{7}}));
        Stored read = Upload.of(file).read();
        assertThat(read.result().channels()).containsExactly(new Channel("time_2", "s"));
        assertThat(read.micros()).containsExactly(-1);
    }

    private static ReadLimits limits(long unpacked, long inMemory) {
        return new ReadLimits(unpacked, inMemory, 4096, 1 << 20, 4, 10, ReadLimits.DEFAULT.scratch());
    }
}
