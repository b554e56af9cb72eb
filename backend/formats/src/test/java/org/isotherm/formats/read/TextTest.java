package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,T,f\n2024-03-13 10:00,1.5,-2\n2024-03-13 11:00,1200.25,3\n",
                "time;T;f;\r\n2024-03-13 10:00;1,5;-2;\r\n;;;\r\n\r\n2024-03-13 11:00;1.200,25;3;\r\n",
                "time\tT\tf\r2024-03-13 10:00\t1,5\t−2\r2024-03-13 11:00\t1 200,25\t3",
                "sep=|\ntime|T|f\n2024-03-13 10:00|1.5|-2\n2024-03-13 11:00|1'200.25|3\n",
                "# Pier 4\n# Date Time T f\n2024-03-13 10:00     1.5  -2\n2024-03-13 11:00  1200.25   3\n",
                "Pier 4, north side,\n2024-03-14,,\n,,\n time , T , f \n13 Mar 2024 10:00,15e-1,-2\n13 Mar 2024 11:00,\"1,200.25\",+3\n",
                "Date,Time,T,f\n-,-,°C,Hz\n13/03/2024,10:00:00,1.5,-2\n# sensor wiped\n13/03/2024,11:00:00,1.20025D+03,3\n",
                "time,T,f\n2024-03-13 10:00,1.5,-2\n\ufefftime,T,f\n2024-03-13 11:00,1200.25,3\nMean,600,0.5\n\0\0\0"
            })
    void dialectsGiveTheSameTable(String text) {
        Stored stored = Upload.of(text).read();
        assertThat(stored.names()).containsExactly("T", "f");
        assertThat(stored.times()).containsExactly("2024-03-13T10:00:00Z", "2024-03-13T11:00:00Z");
        assertThat(stored.values("T")).containsExactly(1.5, 1200.25);
        assertThat(stored.values("f")).containsExactly(-2.0, 3.0);
    }

    @Test
    void aCleanFileIsReadOnceAndWithoutWarnings() {
        Stored stored = Upload.of(Samples.minutes(40_000)).read();
        assertThat(stored.starts()).isEqualTo(1);
        assertThat(stored.rows()).isEqualTo(40_000);
        assertThat(stored.codes()).isEmpty();
    }

    @Test
    void anotherCodePageIsWarnedOfAndCanBeNamed() {
        byte[] bytes = "Čas,Tlak\n1,2\n".getBytes(Charset.forName("windows-1250"));
        assertThat(Upload.of(bytes).read().codes()).containsExactly("encoding");
        assertThat(Upload.of(bytes).with("encoding", "windows-1250").read().names())
                .containsExactly("Čas", "Tlak");
    }

    @Test
    void unitsComeFromTheirRowOrFromTheName() {
        assertThat(Upload.lines("x,y,z", "[mm],m/s²,-", "1,2,3").read().units()).containsExactly("mm", "m/s²", null);
        assertThat(Upload.lines("F [kN];Air (°C);Temp, K;Tilt(1)", "1;2;3;4")
                        .read()
                        .units())
                .containsExactly("kN", "°C", "K", null);
    }

    @Test
    void everyColumnGetsANameOfItsOwn() {
        assertThat(Upload.lines("a,a,,a_2,", "1,2,3,4,").read().names()).containsExactly("a", "a_3", "column_3", "a_2");
        Stored headless =
                Upload.lines("2024-03-13 10:00,1,2", "2024-03-13 11:00,3,4").read();
        assertThat(headless.values("column_2")).containsExactly(1.0, 3.0);
        assertThat(headless.codes()).containsExactly("no-header");
        assertThat(Upload.lines("time,101,102", "2024-03-13 10:00,1,2").read().names())
                .containsExactly("101", "102");
    }

    @Test
    void settingsAboveATableAreNotItsRows() {
        Stored stored = Upload.lines("Station,Pier", "Channels,2", "Serial,1234", "T,f", "1,2", "3,4")
                .read();
        assertThat(stored.values("T")).containsExactly(1.0, 3.0);
    }

    @Test
    void theLinesCanBeChosen() {
        Stored stored = Upload.lines("10,20", "x,y", "0,0", "1,2")
                .with("headerRow", "1")
                .with("unitRow", "2")
                .with("dataRow", "4")
                .read();
        assertThat(stored.units()).containsExactly("x", "y");
        assertThat(stored.values("20")).containsExactly(2.0);
    }

    @Test
    void oneColumnMayHaveDecimalCommas() {
        assertThat(Upload.lines("T", "1,5", "2,25").read().values("T")).containsExactly(1.5, 2.25);
    }

    @Test
    void threeDigitsAfterAMarkAreDecidedByTheOtherNumbers() {
        assertThat(Upload.lines("a;b", "1,234;7,870").read().values("a")).containsExactly(1.234);
        Stored grouped = Upload.lines("a;b", "1.234;0,5", "987;2,5").read();
        assertThat(grouped.values("a")).containsExactly(1234.0, 987.0);
        assertThat(grouped.codes()).containsExactly("decimal-assumed");
        Stored late = Upload.of("a\tb\n" + "1.234\t2\n987\t2\n".repeat(1000) + "5\t0,5\n")
                .read();
        assertThat(late.values("a")).startsWith(1234.0, 987.0);
    }

    @Test
    void anOpenDecimalMarkIsRefusedUntilItIsGiven() {
        String text = "a,b\n\"1,234\",1\n999,2\n";
        assertThat(Upload.of(text).refusal()).contains("1,234", "decimal");
        assertThat(Upload.of(text).with("decimal", "point").read().values("a")).containsExactly(1234.0, 999.0);
        assertThat(Upload.of(text).with("decimal", "comma").read().values("a")).containsExactly(1.234, 999.0);
    }

    @Test
    void oneMistypedCommaDoesNotMultiplyAColumn() {
        assertThat(Upload.lines("a;b", "1.234;1", "1.235;1", "1,2;1").refusal()).contains("decimal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-01-0", "2024-01-01T00:30:00Z", "2024-01-01T00:30:00Z,3"})
    void aLastLineThatIsCutOffIsLeftOut(String last) {
        Stored stored = Upload.of(Samples.minutes(30) + last).read();
        assertThat(stored.rows()).isEqualTo(30);
        assertThat(stored.warning("cut-off")).contains("line 32");
    }

    @Test
    void aLastNumberThatIsCutOffIsMissing() {
        assertThat(Upload.of(Samples.minutes(30) + "2024-01-01T00:30:00Z,30,1.2")
                        .read()
                        .values("b"))
                .endsWith(1.25, NaN);
        assertThat(Upload.of(Samples.minutes(30) + "2024-01-01T00:30:00Z,30,1.75")
                        .read()
                        .values("b"))
                .endsWith(1.25, 1.75);
    }

    @Test
    void anOpenQuoteSwallowsNoRows() {
        Stored stored = Upload.of(Samples.minutes(30) + "\"2024-01-01 00:3\n\"2024-01-01 00:40\",40,1\n")
                .read();
        assertThat(stored.values("a")).endsWith(29.0, 40.0);
        assertThat(stored.warning("skipped-lines")).contains("line 32");
    }

    @Test
    void extraCellsNeverShiftValues() {
        Stored stored = Upload.of(Samples.minutes(30) + "2024-01-01T00:30:00Z,30,5,1.25\n")
                .read();
        assertThat(stored.rows()).isEqualTo(30);
        assertThat(stored.warning("misfit-row")).contains("line 32");
        assertThat(Upload.lines("time,a", "2024-03-13,1,5", "2024-03-14,2,5").refusal())
                .contains("2 names", "3 cells");
    }

    @Test
    void aSecondHeaderWithOtherColumnsIsRefused() {
        assertThat(Upload.of(Samples.minutes(30) + "time,b,a\n2024-01-01T00:30:00Z,1,2\n")
                        .refusal())
                .contains("Line 32", "other columns");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|empty",
                "time,a|only a header",
                "'name,city\nA,B\n'|no rows of numbers",
                "'time\n2024-03-13\n'|no column of numbers",
                "'{\"rows\": [1, 2]}'|JSON",
                "%PDF-1.7|PDF",
                "'    -1\n    58\nDeck acc\n'|UFF",
                "'a\1\2\3\4\5\6b'|binary"
            })
    void whatHoldsNoTableIsRefusedWithItsCause(String text, String cause) {
        assertThat(Upload.of(text).refusal()).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "timeColumn",
                "dateColumn",
                "timeFormat",
                "timeZone",
                "delimiter",
                "decimal",
                "encoding",
                "headerRow",
                "unitRow",
                "dataRow",
                "layout",
                "sensorColumn",
                "valueColumn"
            })
    void aBadOptionIsNamed(String option) {
        assertThat(Upload.of(Samples.minutes(2)).with(option, "no such thing").refusal())
                .contains(option, "no such thing");
    }

    @Test
    void columnsThatPandasNumberedAreNotARow() {
        Stored bare = Upload.lines("0,1,2", "1.5,2.5,3.5", "4.5,5.5,6.5").read();
        assertThat(bare.values("2")).containsExactly(3.5, 6.5);
        assertThat(Upload.lines(",0,1", "0,2.5,3.5", "1,5.5,6.5").read().values("1"))
                .containsExactly(3.5, 6.5);
        assertThat(Upload.lines("0,1,2", "3,4,5").read().rows()).isEqualTo(2);
    }

    @Test
    void rowNamesOfRNeedNoQuotesBeforeATime() {
        Stored stored = Upload.lines("time\tT", "1\t2024-03-13 10:00:00\t1.5", "2\t2024-03-13 11:00:00\t2.5")
                .read();
        assertThat(stored.values("T")).containsExactly(1.5, 2.5);
    }
}
