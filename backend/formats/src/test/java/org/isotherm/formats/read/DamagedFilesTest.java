package org.isotherm.formats.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Preview;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.Upload;
import org.isotherm.formats.parquet.ParquetSamples;
import org.isotherm.formats.tdms.TdmsWriter;
import org.isotherm.formats.tob.Tob1Test;
import org.isotherm.formats.xls.XlsTest;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Damaged files are read or refused, and never crash or hang a reader. */
class DamagedFilesTest {
    private static final int ROUNDS = Integer.getInteger("mutations", 100);
    private static final byte[] TELLING = ",;\t \"\n\r-.:/#0919eE".getBytes(UTF_8);

    static Stream<Named<byte[]>> files() {
        String sheet = Samples.row(1, "time", "a") + Samples.row(2, "45364.5@2", "1") + Samples.row(3, "45365@1", "2");
        return Stream.of(
                text("csv", Samples.minutes(8)),
                text("spaces", "# Start: 13.03.2024 10:00 UTC+1\nt [s]  Air temp\n0 1,5\n1 2,5\n2 3,5\n"),
                text("dates", "Date Time a\n- - mm\n13 Mar 24 10:00 PM 1\n14 Mar 24 10:00 PM 2\n"),
                text("long", "date;time;sensor;value;unit\n13/03/24;23:00;A;1.234;mm\n14/03/24;00:00;B;2,5;kN\n"),
                text("two heads", "#Date,Time,tz,a\n#d,h,-,m\n45424,8:30,Etc/GMT-1,1\n".repeat(2)),
                text("stopwatch", "Start: 13.03.2024 10:00\nTime;a\n00:00:01;1\n00:00:02;2\n"),
                text("toa5", Samples.TOA5),
                text("catman", Samples.CATMAN),
                text(
                        "lvm",
                        Samples.lvm("One")
                                + Samples.lvmSegment("10:00:00", "0", "X_Value\tF\tW\tComment", "0\t1\t2")
                                        .repeat(2)),
                text("line protocol", "deck,span=n\\ 1 T=1.5,n=2i,s=\"a\" 1710374400000000000\n".repeat(12)),
                text(
                        "telegraf",
                        "{\"fields\":{\"T\":1.5},\"name\":\"deck\",\"tags\":{\"a\":\"b\"},\"timestamp\":1710374400}\n"
                                .repeat(3)),
                Named.of("gzip", Samples.gzip(Samples.minutes(8))),
                Named.of("zip", Samples.zip("a.csv", Samples.minutes(8), "b.dat", Samples.TOA5)),
                Named.of("xlsx", Samples.workbook(false, "S", sheet)),
                Named.of("parquet", ParquetSamples.named("plain")),
                Named.of("parquet, dictionaries", ParquetSamples.named("snappy")),
                Named.of("parquet, zstd", ParquetSamples.named("text")),
                Named.of("parquet, version 2", ParquetSamples.named("version2")),
                Named.of("tdms", TdmsWriter.sample()),
                Named.of("tob1", Tob1Test.sample()),
                Named.of("xls", XlsTest.sample(8)),
                Named.of("matlab 5", Samples.matlab(Samples.trackedModes(), 0)),
                Named.of("matlab 5, packed", Samples.matlab(Samples.trackedModes(), 6)),
                Named.of("matlab 7.3", Samples.matlab73()));
    }

    private static Named<byte[]> text(String name, String text) {
        return Named.of(name, text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("files")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void isReadOrRefused(byte[] file) {
        assertThat(Upload.of(file).read().rows()).isPositive();
        for (int round = 0; round < ROUNDS; round++) {
            Upload upload = Upload.of(damage(file, new Random(31L * round + file.length)));
            try {
                if (round % 4 == 0) {
                    Preview preview = upload.preview(round % 8 == 0);
                    assertThat(preview.problem() != null || !preview.rows().isEmpty())
                            .isTrue();
                } else {
                    Stored stored = upload.read();
                    assertThat(stored.names())
                            .isNotEmpty()
                            .doesNotHaveDuplicates()
                            .doesNotContain("");
                    assertThat(stored.result().timed() ? stored.micros() : new long[0])
                            .isSorted();
                }
            } catch (UnusableInputException | TooLargeException refusal) {
                assertThat(refusal.getMessage()).endsWith(".").doesNotContain("Exception", "\0");
            } catch (RuntimeException crash) {
                throw new AssertionError("Crash in round " + round, crash);
            }
        }
    }

    private static byte[] damage(byte[] file, Random random) {
        byte[] bytes = file.clone();
        for (int faults = 1 + random.nextInt(4); faults > 0 && bytes.length > 1; faults--) {
            int at = random.nextInt(bytes.length);
            int from = random.nextInt(bytes.length);
            int length = Math.min(random.nextInt(30), bytes.length - Math.max(at, from));
            switch (random.nextInt(10)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> System.arraycopy(bytes, from, bytes, at, length);
                case 2 -> Arrays.fill(bytes, at, at + length, (byte) -random.nextInt(2));
                case 3 -> {
                    System.arraycopy(bytes, at + length, bytes, at, bytes.length - at - length);
                    bytes = Arrays.copyOf(bytes, bytes.length - length);
                }
                case 4, 5, 6 -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
                default -> bytes[at] = (byte) random.nextInt();
            }
        }
        return bytes;
    }
}
