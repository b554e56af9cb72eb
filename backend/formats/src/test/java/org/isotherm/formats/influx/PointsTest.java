package org.isotherm.formats.influx;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointsTest {
    private static final String METRIC =
            "{\"fields\":{\"T\":%s,\"ok\":true,\"note\":\"a\"},\"name\":\"deck\",\"tags\":{\"span\":\"north\",\"axis\":\"z\"},\"timestamp\":%s}";

    @Test
    void namesAChannelByMeasurementTagValuesInKeyOrderAndField() {
        Stored read = Upload.lines(
                        "# a comment",
                        "deck,span=north,axis=z T=10.5,cycles=3i,big=4u,open=T 1710374460000000999",
                        "",
                        "my\\ deck\\,1,a\\=b=c\\ d\\,e\\f x\\=\\ y=-1e-3,note=\"a \\\"b\\\", c=1\\\\\" 1710374400000000000",
                        "deck,axis=z,span=north T=9,open=false 1710374400000000000")
                .readTwice();
        assertThat(read.result().format()).isEqualTo("line-protocol");
        assertThat(read.names())
                .containsExactly(
                        "deck z north T",
                        "deck z north cycles",
                        "deck z north big",
                        "deck z north open",
                        "my deck,1 c d,e\\f x= y");
        assertThat(read.times()).containsExactly("2024-03-14T00:00:00Z", "2024-03-14T00:01:00.000001Z");
        assertThat(read.values("deck z north T")).containsExactly(9.0, 10.5);
        assertThat(read.values("deck z north cycles")).containsExactly(Double.NaN, 3.0);
        assertThat(read.values("deck z north open")).containsExactly(0.0, 1.0);
        assertThat(read.values("my deck,1 c d,e\\f x= y")).containsExactly(-0.001, Double.NaN);
        assertThat(read.codes()).containsExactly("unsorted", "text-column");
    }

    @ParameterizedTest
    @CsvSource({"'',seconds", "000,milliseconds", "000000,microseconds"})
    void saysWhenItGuessesThePrecision(String zeros, String unit) {
        Upload upload = Upload.of("deck T=1 1710374400" + zeros);
        assertThat(upload.read().times()).containsExactly("2024-03-14T00:00:00Z");
        assertThat(upload.read().warning("time-assumed")).contains("Unix " + unit, "timeFormat");
        Stored given = upload.with("timeFormat", "unix-ns").read();
        assertThat(given.times().get(0)).startsWith("1970");
        assertThat(given.codes()).doesNotContain("time-assumed");
    }

    @Test
    void leavesOutAFewBadLinesAndRefusesMany() {
        String good = IntStream.range(10, 40)
                .mapToObj(at -> "deck T=" + at + " 17103744" + at + "000000000\r\n")
                .collect(Collectors.joining());
        Stored read = Upload.of(good
                        + "deck T=1,5 1\ndeck T=2\ndeck T=3,s=\"two\nlines\" 1710374450000000000\ndeck T=4 17103744510")
                .with("missing", "10")
                .read();
        assertThat(read.values("deck T"))
                .hasSize(31)
                .startsWith(Double.NaN, 11.0)
                .endsWith(39.0, 3.0);
        assertThat(read.warning("misfit-row")).contains("line 31");
        assertThat(read.warning("bad-time")).contains("line 32");
        assertThat(read.warning("cut-off")).contains("line 35");
        assertThat(Upload.lines("deck T=1", "deck T=2").refusal()).contains("time is missing", "line 1");
    }

    @Test
    void warnsOfTwoSeriesWithOneName() {
        Stored read = Upload.lines("deck,span=1 T=1 1710374400000000000", "deck,pier=1 T=2 1710374460000000000")
                .read();
        assertThat(read.warning("mixed-sensors")).contains("deck 1 T");
    }

    @Test
    void aSettingAboveATableIsNoPoint() {
        assertThat(Upload.lines("Sample rate=100", "time,a", "2024-03-14 00:00,1")
                        .read()
                        .result()
                        .format())
                .isEqualTo("text");
    }

    @Test
    void knowsALineThatIsLongerThanWhatIsLookedAt() {
        String fields =
                IntStream.range(0, 2000).mapToObj(at -> "f" + at + "=1.5").collect(Collectors.joining(","));
        assertThat(Upload.lines("my\\ deck,a=b " + fields + " 1710374400000000000")
                        .read()
                        .names())
                .hasSize(2000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n%s\n", "{\"metrics\":[%s,%s]}", "\ufeff[ %s,\n %s ]"})
    void readsTelegrafsJsonSingleAndInBatches(String form) {
        String json = form.formatted(
                METRIC.formatted(10.5, 1710374400), METRIC.formatted(11, "\"2024-03-14T01:01:00+01:00\""));
        for (Upload upload : List.of(Upload.of(json), Upload.of(Samples.gzip(json)))) {
            Stored read = upload.readTwice();
            assertThat(read.result().format()).isEqualTo("telegraf-json");
            assertThat(read.names()).containsExactly("deck z north T", "deck z north ok");
            assertThat(read.values("deck z north T")).containsExactly(10.5, 11.0);
            assertThat(read.times()).containsExactly("2024-03-14T00:00:00Z", "2024-03-14T00:01:00Z");
            assertThat(read.codes()).containsExactly("text-column");
        }
    }

    @Test
    void aMetricThatIsCutOffIsLeftOut() {
        String two = METRIC.formatted(1, 1710374400) + "\n" + METRIC.formatted(2, 1710374460);
        Stored read = Upload.of(two.substring(0, two.length() - 3)).read();
        assertThat(read.rows()).isEqualTo(1);
        assertThat(read.codes()).contains("cut-off");
        assertThat(Upload.of(two.replace("\n", "\n;")).refusal()).contains("JSON is damaged", "line 2");
    }

    @Test
    void keepsToTheLimits() {
        ReadLimits small = new ReadLimits(1 << 20, 1 << 20, 2, 100, 4, 10, ReadLimits.DEFAULT.scratch());
        assertThat(Upload.lines("deck a=1,b=2,c=3 1710374400").within(small).refusal())
                .contains("2 channels");
        assertThat(Upload.lines("deck a=1." + "0".repeat(100) + " 1710374400")
                        .within(small)
                        .refusal())
                .contains("100 bytes");
    }
}
