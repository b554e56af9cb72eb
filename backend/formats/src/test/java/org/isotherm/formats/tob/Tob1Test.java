package org.isotherm.formats.tob;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

public class Tob1Test {
    private static final String HEAD = """
            "TOB1","Pier","CR1000X","1","CR1000X.Std.06","CPU:pier.CR1X","1","Hourly"
            "SECONDS","NANOSECONDS","RECORD","T","Strain(1)","N","U","Open","Note","T_TMx","D"
            "SECONDS","NANOSECONDS","RN","Deg C","µε","","","","","TS","mm"
            "","","","Avg","Smp","Smp","Smp","Smp","Smp","TMx","Smp"
            "ULONG","ULONG","ULONG","FP2","IEEE4","LONG","UINT2","BOOL","ASCII(4)","SecNano","IEEE8"
            """.replace("\n", "\r\n");

    /** 2014-04-11 is 0x2da89300 seconds after 1990. The first FP2 is -12.34, and the second NAN. */
    private static final String RECORDS =
            "0093a82d 00000000 07000000 c4d2 0000c03f feffffff 0102 ff 6f6b0000 0093a82d00000000 000000000000f03f"
                    + "3c93a82d 0065cd1d 08000000 9ffe 0000c0ff 00000080 ffff 00 66756c6c 0093a82d00000000 0000000000000040";

    /** A simulated table with most types. */
    public static byte[] sample() {
        return Samples.written(out -> {
            out.write(HEAD.getBytes(StandardCharsets.UTF_8));
            out.write(HexFormat.of().parseHex(RECORDS.replace(" ", "")));
        });
    }

    @Test
    void readsEachTypeAsTheLoggersTextHasIt() {
        Stored read = Upload.of(sample()).with("timeZone", "+01:00").readTwice();
        assertThat(read.result().format()).isEqualTo("tob1");
        assertThat(read.times()).containsExactly("2014-04-10T23:00:00Z", "2014-04-10T23:01:00.500Z");
        assertThat(read.names()).containsExactly("RECORD", "T", "Strain(1)", "N", "U", "Open", "D");
        assertThat(read.units()).containsExactly("RN", "Deg C", "µε", null, null, null, "mm");
        assertThat(read.names().stream().map(read::values))
                .containsExactly(
                        List.of(7.0, 8.0),
                        List.of(-12.34, NaN),
                        List.of(1.5, NaN),
                        List.of(-2.0, NaN),
                        List.of(258.0, NaN),
                        List.of(-1.0, 0.0),
                        List.of(1.0, 2.0));
        assertThat(read.warning("text-column")).contains("Note", "T_TMx");
    }

    @Test
    void aRecordThatIsCutOffIsLeftOut() {
        Upload cut = Upload.of(Arrays.copyOf(sample(), sample().length - 1));
        assertThat(cut.read().rows()).isEqualTo(1);
        assertThat(cut.read().warning("cut-off")).contains("record 2");
        assertThat(cut.preview(true).rows()).hasSize(1);
    }

    @Test
    void namesATypeThatItDoesNotKnow() {
        assertThat(Upload.of(HEAD.replace("FP2", "FP4")).refusal()).contains("\"T\"", "\"FP4\"", "TOA5");
    }
}
