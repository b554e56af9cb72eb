package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.Samples;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;

class LimitsTest {
    @TempDir
    Path scratch;

    private ReadLimits small() {
        return new ReadLimits(100_000, 2000, 3, 200, 2, 8, scratch);
    }

    private void assertTooLarge(byte[] file, String limit) {
        assertThatThrownBy(Upload.of(file).within(small())::read)
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining(limit);
        assertThat(scratch).isEmptyDirectory();
    }

    @Test
    void unpackedSize() {
        assertTooLarge(Samples.gzip(Samples.minutes(5000)), "100,000 bytes");
        assertTooLarge(Samples.zip("inner.zip", Samples.zip("a.csv", Samples.minutes(5000))), "100,000 bytes");
    }

    @Test
    void aSecondPassDoesNotCountTwice() {
        assertThat(Upload.of(Samples.gzip(Samples.minutes(2500) + "2023-01-01,1,1\n"))
                        .within(small())
                        .read()
                        .rows())
                .isEqualTo(2501);
    }

    @Test
    void whatCannotBeStreamed() {
        assertTooLarge(Samples.matlab(Mat5.newMatFile().addArray("a", Mat5.newMatrix(1000, 1)), 6), "2,000 bytes");
        assertTooLarge(Samples.workbook(false, "S".repeat(2000), ""), "2,000 bytes");
        ReadLimits tiny = new ReadLimits(100_000, 50, 9, 200, 2, 8, scratch);
        assertThatThrownBy(Upload.of(Samples.matlab73()).within(tiny)::read).isInstanceOf(TooLargeException.class);
    }

    @Test
    void channels() {
        assertThat(Upload.lines("time,a,b,c", "2024-03-13,1,2,3")
                        .within(small())
                        .read()
                        .names())
                .hasSize(3);
        assertThat(Upload.lines("a,b,c,d", "1,2,3,4").within(small()).refusal()).contains("3 channels");
        assertThat(Upload.lines(
                                "time,sensor,value",
                                "2024-03-13,A,1",
                                "2024-03-13,B,1",
                                "2024-03-13,C,1",
                                "2024-03-13,D,1")
                        .within(small())
                        .refusal())
                .contains("3 channels");
    }

    @Test
    void lineLength() {
        assertThat(Upload.of(Samples.minutes(3000) + "1".repeat(100_000))
                        .within(small())
                        .refusal())
                .contains("Line 3002", "200 bytes");
    }

    @Test
    void nestingAndMembers() {
        byte[] twice = Samples.zip("a", Samples.gzip(Samples.minutes(1)));
        assertThat(Upload.of(twice).within(small()).read().rows()).isEqualTo(1);
        assertThat(Upload.of(Samples.zip("a", twice)).within(small()).refusal()).contains("limit of 2");
        Object[] many = IntStream.range(0, 18).mapToObj(Integer::toString).toArray();
        assertThat(Upload.of(Samples.zip(many)).within(small()).refusal()).contains("8 files");
    }

    @Test
    void whatTheSinkThrowsPassesThrough() throws IOException {
        RuntimeException full = new UnusableInputException("No room.");
        Path file = Files.write(scratch.resolve("upload"), Samples.zip("a.csv", Samples.minutes(20_000)));
        RowSink sink = new RowSink() {
            @Override
            public void start(List<Channel> channels, boolean timed) {}

            @Override
            public void accept(RowBlock block) {
                throw full;
            }
        };
        assertThatThrownBy(() -> DataFiles.read(file, ReadOptions.DETECT, ReadLimits.DEFAULT, sink))
                .isSameAs(full);
    }
}
