package org.isotherm.formats.tdms;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isotherm.formats.tdms.TdmsWriter.BIG_ENDIAN;
import static org.isotherm.formats.tdms.TdmsWriter.DOUBLE;
import static org.isotherm.formats.tdms.TdmsWriter.I16;
import static org.isotherm.formats.tdms.TdmsWriter.INTERLEAVED;
import static org.isotherm.formats.tdms.TdmsWriter.NEW_LIST;
import static org.isotherm.formats.tdms.TdmsWriter.START;
import static org.isotherm.formats.tdms.TdmsWriter.index;
import static org.isotherm.formats.tdms.TdmsWriter.linear;
import static org.isotherm.formats.tdms.TdmsWriter.waveform;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.Stored;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

class TdmsTest {
    private static TdmsWriter file(int flags) {
        return new TdmsWriter().segment(NEW_LIST | flags);
    }

    private static Upload upload(TdmsWriter file) {
        return Upload.of(file.bytes());
    }

    @Test
    void followsSegmentsThatReuseTheirMetadata() {
        Stored read = Upload.of(TdmsWriter.sample()).readTwice();
        assertThat(read.result().format()).isEqualTo("tdms");
        assertThat(read.result().channels()).containsExactly(new Channel("a", "mm"), new Channel("b", null));
        assertThat(read.values("a")).containsExactly(1.0, 2.0, 3.0, 4.0, NaN, NaN);
        assertThat(read.values("b")).containsExactly(11.0, 12.0, 13.0, 14.0, 9.0, 8.0);
        assertThat(read.times()).startsWith("2024-03-14T00:00:00.250Z").endsWith("2024-03-14T00:00:05.250Z");
        assertThat(read.codes()).isEmpty();
    }

    @Test
    void readsInterleavedBigEndianChunksUpToACut() {
        byte[] whole = file(INTERLEAVED | BIG_ENDIAN)
                .object("/'g'/'it''s'", index(DOUBLE, 300), waveform(0.001))
                .object("/'g'/'b'", index(I16, 300), waveform(0.001))
                .data(IntStream.range(0, 600)
                        .boxed()
                        .flatMap(row -> Stream.of(row / 2.0, (short) -row))
                        .toArray())
                .bytes();
        Stored read = Upload.of(Arrays.copyOf(whole, whole.length - 11)).read();
        assertThat(read.values("it's"))
                .isEqualTo(IntStream.range(0, 599).mapToObj(row -> row / 2.0).toList());
        assertThat(read.values("b")).startsWith(0.0, -1.0).endsWith(-597.0, NaN);
        assertThat(read.times()).endsWith("2024-03-14T00:00:00.848Z");
        assertThat(read.codes()).containsExactly("cut-off");

        // A writer that crashes leaves the segment's length open.
        Arrays.fill(whole, 12, 20, (byte) -1);
        assertThat(Upload.of(whole).read().rows()).isEqualTo(600);
    }

    @Test
    void channelsOfDifferentRatesKeepTheirTimes() {
        Upload upload = upload(file(0).object("/'fast'/'x'", index(DOUBLE, 4), waveform(0.5))
                .object("/'fast'/'empty'", index(0, 0))
                .object("/'slow'/'x'", index(DOUBLE, 2), waveform(1, "wf_start_offset", 0.5))
                .data(1.0, 2.0, 3.0, 4.0, 5.0, 6.0));
        Stored read = upload.readTwice();
        assertThat(read.values("fast x")).containsExactly(1.0, 2.0, 3.0, 4.0);
        assertThat(read.values("slow x")).containsExactly(NaN, 5.0, NaN, 6.0);
        assertThat(upload.with("variable", "slow").read().values("x")).containsExactly(5.0, 6.0);
    }

    @Test
    void readsScaledDaqmxDataWhoseStartFollowsIt() {
        IntFunction<List<Object>> scaler = offset -> List.of(0x1269, -1, 1, 2L, 1, 3, 0, offset, 0, 0, 1, 4);
        String own = "NI_Scale[1]_Polynomial_";
        Stored read = upload(file(0x80 | INTERLEAVED)
                        .object("/'g'/'a'", scaler.apply(0), linear(1, 2, 1))
                        .object(
                                "/'g'/'b'",
                                scaler.apply(2),
                                "NI_Scale[1]_Scale_Type",
                                "Polynomial",
                                own + "Coefficients_Size",
                                3,
                                own + "Coefficients[0]",
                                1.0,
                                own + "Coefficients[1]",
                                0.0,
                                own + "Coefficients[2]",
                                2.0,
                                own + "Input_Source",
                                0)
                        .data((short) 1, (short) 2, (short) -3, (short) 4)
                        .segment(NEW_LIST)
                        .object("/'g'/'a'", List.of(-1), waveform(1))
                        .object("/'g'/'b'", List.of(-1), waveform(1))
                        .data())
                .read();
        assertThat(read.values("a")).containsExactly(3.0, -5.0);
        assertThat(read.values("b")).containsExactly(9.0, 33.0);
        assertThat(read.times()).containsExactly("2024-03-14T00:00:00.250Z", "2024-03-14T00:00:01.250Z");
    }

    @Test
    void aChannelOfTimestampsOrOfWrittenTimesDatesItsGroup() {
        Stored stamped = upload(file(0).object("/'g'/'a'", index(DOUBLE, 2), waveform(1))
                        .object("/'g'/'When'", index(0x44, 2))
                        .data(1.0, 2.0, START.plusSeconds(60), START.plusSeconds(180)))
                .read();
        assertThat(stamped.times()).containsExactly("2024-03-14T00:01:00.250Z", "2024-03-14T00:03:00.250Z");
        Stored written = upload(file(0).object("/'g'/'Time'", List.of(28, 0x20, 1, 2L, 40L))
                        .object("/'g'/'a'", index(DOUBLE, 2))
                        .data(16, 32, "2024-03-14 10:002024-03-14 10:05".getBytes(StandardCharsets.UTF_8), 1.0, 2.0))
                .read();
        assertThat(written.times()).containsExactly("2024-03-14T10:00:00Z", "2024-03-14T10:05:00Z");
        assertThat(written.values("a")).containsExactly(1.0, 2.0);
    }

    @Test
    void aWaveformMayBeginAnewOrHaveNoStart() {
        Stored restarted = upload(file(0).object("/'g'/'a'", index(DOUBLE, 1), waveform(1))
                        .data(1.0)
                        .segment(0)
                        .object("/'g'/'a'", List.of(0), "wf_start_time", START.plusSeconds(60))
                        .data(2.0))
                .read();
        assertThat(restarted.times()).containsExactly("2024-03-14T00:00:00.250Z", "2024-03-14T00:01:00.250Z");
        assertThat(restarted.codes()).contains("time-assumed");

        Upload relative = upload(file(0).object("/'g'/'a'", index(DOUBLE, 2), "wf_increment", 0.5)
                .data(1.0, 2.0));
        assertThat(relative.read().warning("no-start")).contains("timeStart");
        assertThat(relative.with("timeStart", "2024-03-14T10:00:00").read().times())
                .endsWith("2024-03-14T10:00:00.500Z");
    }

    @Test
    void namesWhatItCannotRead() {
        Object[] strain = waveform(1, "NI_Scale[0]_Scale_Type", "Strain");
        assertThat(upload(file(0).object("/'g'/'a'", index(DOUBLE, 1), strain).data(1.0))
                        .refusal())
                .contains("\"a\"", "\"Strain\"");
        Stored beside = upload(file(0).object("/'g'/'z'", index(0x10000d, 1), waveform(1))
                        .object("/'g'/'b'", index(DOUBLE, 1), waveform(1))
                        .data(1.0, 2.0, 3.0))
                .read();
        assertThat(beside.values("b")).containsExactly(3.0);
        assertThat(beside.warning("unused-column")).contains("\"z\" is complex");
        assertThat(upload(file(0).object("/'g'/'a'", index(DOUBLE, 1), linear(0, 1, 0))
                                .data(1.0)
                                .segment(0)
                                .object("/'g'/'a'", List.of(0), linear(0, 2, 0))
                                .data(1.0))
                        .refusal())
                .contains("Slope", "in mid-file");
    }

    @Test
    void itsMetadataKeepToTheLimitOfMemory() {
        ReadLimits small = new ReadLimits(1 << 20, 1000, 10, 100, 4, 10, ReadLimits.DEFAULT.scratch());
        assertThatThrownBy(Upload.of(TdmsWriter.sample()).within(small)::read).isInstanceOf(TooLargeException.class);
    }
}
