package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Rows.hourly;

import org.isotherm.formats.Rows;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cells that hold more than a number. */
class OddCellsTest {
    @ParameterizedTest
    @ValueSource(strings = {"°C", "%", "m/s2", "µS/cm", "w/m²"})
    void aUnitInEveryCellIsTheChannels(String unit) {
        for (String line : new String[] {"{t},{v} #,7 mm", "{t};{v}\u00a0#;7 mm"}) {
            String rows = hourly(5, line).replace("#", unit);
            Stored stored = Upload.of(line.contains(";") ? "time;a;b\n" + rows.replace('.', ',') : "time,a,b\n" + rows)
                    .readTwice();
            assertThat(stored.units()).containsExactly(unit, "mm");
            assertThat(stored.values("a")).isEqualTo(Rows.values(5));
            assertThat(stored.codes()).isEmpty();
        }
    }

    @Test
    void anotherUnitIsNotMixedIn() {
        Stored stored = Upload.lines("P", "900 W", "1.2 kW", "950 W", "0").read();
        assertThat(stored.values("P")).containsExactly(900.0, NaN, 950.0, 0.0);
        assertThat(stored.warning("stray-text")).contains("1.2 kW");
    }

    @Test
    void depthsStayNames() {
        assertThat(Upload.of("time,5 cm,10 cm\n" + hourly(2, "{t},1,2")).read().names())
                .containsExactly("5 cm", "10 cm");
        assertThat(Upload.of("time,depth,T\n" + hourly(3, "{t},5 cm,1|{t},10 cm,2"))
                        .read()
                        .names())
                .containsExactly("5 cm", "10 cm");
    }

    @Test
    void aQualityCodeIsNoDecimal() {
        Upload upload = Upload.lines(
                        "TMP,SLP", "\"+0100,1\",\"10132,1\"", "\"-0011,1\",\"10140,A\"", "\"+9999,9\",\"10141,1\"")
                .with("missing", "9999");
        assertThat(upload.read().values("TMP")).containsExactly(100.0, -11.0, NaN);
        assertThat(upload.read().values("SLP")).containsExactly(10132.0, 10140.0, 10141.0);
        assertThat(upload.read().warning("decimal-assumed")).contains("quality code", "decimal to comma");
        assertThat(upload.with("decimal", "comma").read().values("TMP")).startsWith(100.1);
        assertThat(Upload.lines("TMP,a", "\"+0100,1\",2").read().values("TMP")).containsExactly(100.0);
    }

    @Test
    void paddedDecimalsStayDecimals() {
        Stored stored = Upload.lines("a;b", "+0010,5;1", "+0011,0;1", "+0011,5;1", "+0012,5;1")
                .read();
        assertThat(stored.values("a")).containsExactly(10.5, 11.0, 11.5, 12.5);
        assertThat(stored.codes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-999, -9999, -99,9", "-999,-9999,-99,9", "-999;-9999;-99,9", "-999,|-9999,|-99,9"})
    void markersMayBeTypedAsAList(String typed) {
        Upload upload = Upload.lines("a;b", "-999;1", "-9999;1", "-99,9;1", "9;1");
        for (String part : typed.split("\\|", -1)) {
            upload.with("missing", part);
        }
        assertThat(upload.read().values("a")).containsExactly(NaN, NaN, NaN, 9.0);
    }
}
