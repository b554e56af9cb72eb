package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times whose pattern, zone, unit or start is put in words, by the user or by the file. */
class StatedTimesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            dd/MM/yy HH:mm,         07/05/98 08:03,        1998-05-07T08:03:00Z
            dd/mm/yyyy HH:MM,       07/05/2024 08:03,      2024-05-07T08:03:00Z
            yyyy-mm-dd HH:MM:SS,    2024-05-07 08:03:10,   2024-05-07T08:03:10Z
            DD.MM.YYYY hh:mm:SS,    07.05.2024 18:03:10,   2024-05-07T18:03:10Z
            yyyy dd mmm HH,         2024 07 May 08,        2024-05-07T08:00:00Z
            yyMMddHHmm,             2405070803,            2024-05-07T08:03:00Z
            """)
    void aPatternMeansWhatItDoesInExcelOrMatlab(String pattern, String written, String time) {
        assertThat(Upload.times(written).with("timeFormat", pattern).read().times())
                .containsExactly(time);
    }

    @Test
    void aPatternThatEndsInZIsInUtc() {
        Upload upload = Upload.times("2024-05-07T08:03:00Z").with("timeFormat", "%Y-%m-%dT%H:%M:%SZ");
        assertThat(upload.with("timeZone", "Europe/Berlin").read().times()).containsExactly("2024-05-07T08:03:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Time zone: Etc/GMT-2\ntime,a\n2024-05-17 08:30,1",
                "# All times UTC+2\ntime,a\n2024-05-17 08:30,1",
                "time,a\n# Time zone: Europe/Berlin\n2024-05-17 08:30,1",
                "time,timezone,a\n2024-05-17 08:30,Europe/Berlin,1"
            })
    void aZoneIsFoundWhereverItIsStated(String text) {
        assertThat(Upload.lines(text).read().times()).containsExactly("2024-05-17T06:30:00Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"# UTC offset: 120\ntime", "# Time zone: Central Standard Time\ntime", "time (CST)", "Local time"
            })
    void aZoneThatIsNotUnderstoodIsReported(String head) {
        Upload upload = Upload.lines(head + ",a", "2024-05-17 08:30,1");
        assertThat(upload.read().times()).containsExactly("2024-05-17T08:30:00Z");
        assertThat(upload.read().warning("time-zone")).contains("read as UTC", "timeZone");
        assertThat(upload.with("timeZone", "+02:00").read().codes()).isEmpty();
    }

    @Test
    void tenDigitsThatSpellATimeAreNotTakenForUnixSeconds() {
        Upload upload = Upload.times("2405170850", "2405170900");
        assertThat(upload.refusal()).contains("yyMMddHHmm", "timeFormat");
        assertThat(upload.with("timeFormat", "unix").read().times()).startsWith("2046-03-20T15:00:50Z");
        assertThat(Upload.times("1705170850", "1705170851").read().times()).startsWith("2024-01-13T18:34:10Z");
    }

    @Test
    void gpsSecondsAreNotSilentlyUnixSeconds() {
        assertThat(Upload.lines("gps_time,a", "1400000000,1", "1400000001,1", "1400000002,1")
                        .read()
                        .codes())
                .containsExactly("time-assumed");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            Time (hour),   1,        2,        2024-05-17T22:00:00Z, false
            Zeit [Std],    1,        2,        2024-05-17T22:00:00Z, false
            Time [day],    1,        2,        2024-05-19T20:00:00Z, false
            Time [ticks],  1,        2,        2024-05-17T20:00:02Z, true
            Time,          00:00:01, 00:00:02, 2024-05-17T20:00:02Z, false
            Time,          20:00:01, 20:00:02, 2024-05-17T20:00:02Z, false
            Time,          00:03:10, 00:03:20, 2024-05-18T00:03:20Z, true
            """)
    void relativeTimesFollowTheirStart(String name, String first, String second, String end, boolean assumed) {
        Stored stored = Upload.lines(name + ",a", first + ",5", second + ",6")
                .with("timeStart", "2024-05-17T20:00:00")
                .read();
        assertThat(stored.times()).endsWith(end);
        assertThat(stored.codes().contains("time-assumed")).isEqualTo(assumed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"45424,18:00", "45424,0.75", "739384,18:00"})
    void aDayNumberTakesItsTimeOfDayFromAnotherColumn(String time) {
        Upload upload = Upload.lines("Date,Time,a", time + ",1").with("timeZone", "Europe/Berlin");
        Stored stored = upload.read();
        assertThat(stored.times()).containsExactly("2024-05-12T16:00:00Z");
        assertThat(stored.names()).containsExactly("a");

        stored.result().settings().parameters().forEach((option, values) -> upload.with(option, values.get(0)));
        assertThat(upload.read().times()).isEqualTo(stored.times());
    }

    @Test
    void aClockMayBeNamedByItsPattern() {
        assertThat(Upload.lines("Year,Month,Day,hh:mm,a", "2024,5,17,08:30,1")
                        .read()
                        .times())
                .containsExactly("2024-05-17T08:30:00Z");
    }
}
