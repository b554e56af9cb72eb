package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Heads of two lines, and heads that come again in mid-file. */
class HeadsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "#YY MM DD hh mm DIR GUST\n#yr mo dy hr mn degT m/s\n2024 05 17 08 30 120 5.5\n2024 05 17 08 40 130 6.5",
                "# stamp,DIR,GUST\n# iso,degT,m/s\n2024-05-17 08:30,120,5.5\n2024-05-17 08:40,130,6.5",
                "# when,DIR,GUST\n,degT,m/s\n2024-05-17 08:30,120,5.5\n2024-05-17 08:40,130,6.5",
                "Date,DIR,GUST\nUTC,degT,m/s\n2024-05-17 08:30,120,5.5\n2024-05-17 08:40,130,6.5"
            })
    void namesStandAboveUnitsInCommentsToo(String text) {
        Stored stored = Upload.lines(text).read();
        assertThat(stored.names()).containsExactly("DIR", "GUST");
        assertThat(stored.units()).containsExactly("degT", "m/s");
        assertThat(stored.times()).containsExactly("2024-05-17T08:30:00Z", "2024-05-17T08:40:00Z");
        assertThat(stored.codes()).isEmpty();
    }

    @Test
    void twoLinesThatMayBothBeNamesAreReported() {
        Upload upload = Upload.lines("tilt,crack", "digit,thou", "1.5,2", "1.6,2");
        assertThat(upload.read().warning("header-assumed")).contains("from line 2", "in line 1", "headerRow");

        Stored told = upload.with("headerRow", "1").read();
        assertThat(told.names()).containsExactly("tilt", "crack");
        assertThat(told.units()).containsExactly("digit", "thou");
        assertThat(told.codes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,a,b\n,kN,mm\n2024-05-17,1,2\ntime,a,b\n,N,mm\n2024-05-18,1000,2",
                "# time,a,b\n2024-05-17,1,2\n# time,b,a\n2024-05-18,2,1",
                "Time GMT+01:00,a\n2024-05-17 08:30,1\nTime GMT+02:00,a\n2024-05-17 09:40,2"
            })
    void aLaterHeadThatChangesTheMeaningIsRefused(String text) {
        assertThat(Upload.lines(text).refusal()).contains("separate files");
    }

    @Test
    void theSameHeadAgainAddsNoRow() {
        Stored stored = Upload.lines("a,b", "kN,mm", "1,2", "3,4", "a,b", "kN,mm", "5,6", "# a and b were moved", "7,8")
                .read();
        assertThat(stored.values("a")).containsExactly(1.0, 3.0, 5.0, 7.0);
        assertThat(stored.codes()).containsExactly("skipped-lines");
    }

    @ParameterizedTest
    @ValueSource(strings = {"V = view (0=fog, 1=mist, 2=haze, 3=clear)", "Classes are fog, mist, haze, clear"})
    void aLegendIsNoHeader(String legend) {
        Stored stored = Upload.lines(
                        legend, "", "# YYYYMMDD,  HH,  T,  V", "", "20240314, 1, 100, 0", "20240314, 2, 111, 1")
                .read();
        assertThat(stored.names()).containsExactly("T", "V");
        assertThat(stored.times()).startsWith("2024-03-14T01:00:00Z");
    }

    @Test
    void aNameMayStandBeforeTheStart() {
        Stored stored = Upload.lines("GAP, '2024-03-14-00:00:00'", "739325.0,1", "739325.5,2", "739326.0,3")
                .readTwice();
        assertThat(stored.values("GAP")).containsExactly(1.0, 2.0, 3.0);
        assertThat(stored.times()).startsWith("2024-03-14T00:00:00Z");
    }

    @Test
    void onlyTheFirstOfLikeColumnsNeedsAName() {
        Stored stored = Upload.lines("time\tWL [nm]", "2024-03-14\t1540.1\t1550.2", "2024-03-15\t1540.2\t1550.3")
                .readTwice();
        assertThat(stored.names()).containsExactly("WL [nm]", "column_3");
        assertThat(stored.warning("header-assumed")).contains("2 names", "headerRow");
        assertThat(Upload.lines("time\tT", "2024-03-14\t1540.1\t12.5").refusal())
                .contains("2 names", "3 cells");
        assertThat(Upload.lines("time,T1", "2024-03-14,12,15").refusal()).contains("2 names", "3 cells");
    }

    @Test
    void aWiderSecondTableIsBlamedItself() {
        assertThat(Upload.lines(
                                "time,a",
                                "2024-03-14,1",
                                "2024-03-15,2",
                                "time,b,a",
                                "2024-03-16,3,4",
                                "2024-03-17,5,6")
                        .refusal())
                .contains("Line 4", "separate files");
    }
}
