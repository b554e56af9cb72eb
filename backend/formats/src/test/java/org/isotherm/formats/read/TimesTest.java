package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2022-04-13T15:04:05Z",
                "2022-04-13 17:04:05+02:00",
                "2022-04-13T10:04:05-0500",
                "2022/04/13 15:04:05 UTC",
                "2022-04-13 17:04:05 CEST",
                "13.04.2022 15:04:05",
                "13.04.22 15:04:05",
                "13/04/2022 15:04:05",
                "4/13/2022 3:04:05 PM",
                "Apr 13, 2022 3:04:05 p.m.",
                "13-Apr-22 15:04:05",
                "13. April 2022 15:04:05 Uhr",
                "Wed Apr 13 15:04:05 2022",
                "20220413T150405",
                "20220413150405",
                "2022-04-13_15-04-05",
                "15:04:05 13.04.2022",
                "1649862245",
                "1649862245000",
                "1649862245000000000",
                "44664.62784",
                "738624.627835648"
            })
    void spellingsOfOneTime(String written) {
        assertThat(Upload.times(written).read().times()).containsExactly("2022-04-13T15:04:05Z");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2022-04-13 15:04:05.123456",
                "13.04.2022 15:04:05,1234561",
                "1649862245.123456",
                "1649862245123,456"
            })
    void microsecondsAreKept(String written) {
        assertThat(Upload.times(written).read().times()).containsExactly("2022-04-13T15:04:05.123456Z");
    }

    @Test
    void twelveOClockFollowsTheHalfOfTheDay() {
        assertThat(Upload.times("4/13/2022 12:30 AM", "4/13/2022 12:30 PM")
                        .read()
                        .times())
                .containsExactly("2022-04-13T00:30:00Z", "2022-04-13T12:30:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "03/04/21 23:00,04/04/21 00:00,2021-04-03",
        "03/04/21 23:00,03/05/21 00:00,2021-03-04",
        "21/03/04 23:00,21/03/05 00:00,2021-03-04",
        "03.04.2021 23:00,03.05.2021 00:00,2021-03-04",
        "03.04.21 23:00,03.04.21 23:30,2021-04-03",
        "03/04/2021 23:00,03/25/2021 10:00,2021-03-04"
    })
    void theOrderOfDayAndMonthComesFromTheSteps(String first, String second, String date) {
        assertThat(Upload.times(first, second).read().times()).startsWith(date + "T23:00:00Z");
    }

    @Test
    void daysOfOneMonthAreToldFromMonthsUnlessTheyFallOnTheFirst() {
        assertThat(Upload.times("03/01/2021", "03/02/2021", "03/03/2021", "03/04/2021", "03/05/2021")
                        .read()
                        .times())
                .endsWith("2021-03-05T00:00:00Z");
        assertThat(Upload.times("01/01/2021", "01/02/2021", "01/03/2021", "01/04/2021", "01/05/2021")
                        .refusal())
                .contains("timeFormat");
        assertThat(Upload.times("05.01.2021", "05.02.2021", "05.03.2021", "05.04.2021", "05.05.2021")
                        .read()
                        .times())
                .endsWith("2021-05-05T00:00:00Z");
    }

    @Test
    void theLastRowOfALongFileCanSettleTheOrder() {
        Stored stored = Upload.of("time,a\n" + "03/04/2021 10:00,1\n".repeat(20_000) + "03/14/2021 10:00,1\n")
                .read();
        assertThat(stored.times()).hasSize(20_001).startsWith("2021-03-04T10:00:00Z");
        assertThat(stored.starts()).isEqualTo(2);
        assertThat(stored.result().settings().timeFormat()).isEqualTo("mdy");
    }

    @Test
    void ambiguousDatesAreNotGuessed() {
        assertThat(Upload.times("03/04/2021 10:00", "03/04/2021 11:00").refusal())
                .contains("timeFormat", "dmy", "mdy");
        assertThat(Upload.times("13/04/21 10:00").refusal()).contains("dmy", "ymd");
    }

    @ParameterizedTest
    @CsvSource({
        "04/11/2022 08:36,mdy",
        "04/11/2022 08:36,MM/dd/yyyy HH:mm",
        "11/04/2022 08:36,DD/MM/YYYY",
        "2022-11-04 08:36,ydm",
        "2022-11-04 08:36,yyyy-dd-MM hh:mm",
        "2022.101 0836,%Y.%j %H%M",
        "43200.358333,excel-1904"
    })
    void theFormatCanBeGiven(String written, String format) {
        assertThat(Upload.times(written).with("timeFormat", format).read().times())
                .containsExactly("2022-04-11T08:36:00Z");
    }

    @Test
    void dottedDatesWithAShortYearAreDayFirstWithAWarning() {
        Stored stored = Upload.times("21.04.08 10:00").read();
        assertThat(stored.times()).containsExactly("2008-04-21T10:00:00Z");
        assertThat(stored.warning("date-order")).contains("21.04.08", "ymd");
    }

    @Test
    void isoDatesThatJumpAMonthAtMidnightAreWarnedOf() {
        assertThat(Upload.times("2022-11-04 23:59", "2022-12-04 00:00").read().warning("date-order"))
                .contains("ydm");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time,a,Date\n10:00,1,13.04.2022",
                "date,hour,a\n2022-04-13,10,1",
                "Year,Month,Day,Hour,a\n2022,4,13,10,1",
                "date,time,a\n20220413,10:00,1",
                "Start time: 2022-04-13 09:59:58\nt [s],a\n2,1",
                "Date;13.04.2022\nTime;09:59:58\nZeit [ms];a\n2000;1",
                "Date: 2022-04-13\ntime,a\n10:00:00,1",
                "Time zone: Europe/Berlin\ntime,a\n2022-04-13 12:00,1",
                "Time (UTC-3:30),a\n2022-04-13 06:30,1"
            })
    void timesFromSeveralColumnsOrFromTheHead(String text) {
        Stored stored = Upload.lines(text).read();
        assertThat(stored.names()).containsExactly("a");
        assertThat(stored.times()).containsExactly("2022-04-13T10:00:00Z");
    }

    @Test
    void relativeTimesNeedAStart() {
        Stored without = Upload.times("0", "0.5").read();
        assertThat(without.result().timed()).isFalse();
        assertThat(without.warning("no-start")).contains("timeStart");
        assertThat(Upload.times("0", "0.5")
                        .with("timeStart", "2022-04-13T12:00+02:00")
                        .read()
                        .times())
                .containsExactly("2022-04-13T10:00:00Z", "2022-04-13T10:00:00.500Z");
        assertThat(Upload.times("36000", "36001").refusal()).contains("excel", "seconds");
    }

    @Test
    void aCapitalTIsATemperature() {
        assertThat(Upload.lines("Start: 2022-04-13 10:00", "T,f", "1,5", "2,5", "3,5")
                        .read()
                        .result()
                        .timed())
                .isFalse();
    }

    @Test
    void aZoneThatTheFileStatesComesBeforeTheOption() {
        assertThat(Upload.times("2022-04-13 12:00")
                        .with("timeZone", "Europe/Berlin")
                        .read()
                        .times())
                .containsExactly("2022-04-13T10:00:00Z");
        Stored stated = Upload.lines("time UTC,a", "2022-04-13 12:00,1")
                .with("timeZone", "Europe/Berlin")
                .read();
        assertThat(stated.times()).containsExactly("2022-04-13T12:00:00Z");
        assertThat(stated.codes()).containsExactly("time-zone");
        assertThat(Upload.lines("time GMT 05:00,a", "2022-04-13 12:00,1").refusal())
                .contains("timeZone");
    }

    @ParameterizedTest
    @CsvSource({
        "01:30 02:00 02:30 02:00 02:30 03:00,30,false",
        "01:00 02:00 02:00 03:00,60,false",
        "03:00 02:30 02:00 02:30 02:00 01:30,30,true"
    })
    void theRepeatedHourKeepsItsSteps(String clock, long minutes, boolean newestFirst) {
        String[] times =
                Stream.of(clock.split(" ")).map(time -> "2022-10-30 " + time).toArray(String[]::new);
        Stored stored = Upload.times(times).with("timeZone", "Europe/Berlin").read();
        long[] micros = stored.micros();
        for (int row = 0; row < times.length; row++) {
            assertThat(micros[row] - micros[0]).isEqualTo(row * minutes * 60_000_000);
            assertThat(stored.values("a").get(row)).isEqualTo(newestFirst ? times.length - 1.0 - row : (double) row);
        }
        assertThat(stored.times()).endsWith("2022-10-30T02:00:00Z");
    }

    @Test
    void aTimeInTheSkippedHourShowsThatTheZoneIsWrong() {
        assertThat(Upload.times("2022-03-27 01:30", "2022-03-27 03:00")
                        .with("timeZone", "Europe/Berlin")
                        .read()
                        .times())
                .containsExactly("2022-03-27T00:30:00Z", "2022-03-27T01:00:00Z");
        assertThat(Upload.times("2022-03-27 01:30", "2022-03-27 02:30")
                        .with("timeZone", "Europe/Berlin")
                        .refusal())
                .contains("02:30", "timeZone", "+01:00");
    }

    @Test
    void rowsAreSortedAndRepeatedTimesKeptInOrder() {
        Upload upload = Upload.times("2022-04-14", "2022-04-13", "2022-04-14", "2022-04-13");
        assertThat(upload.read().values("a")).containsExactly(1.0, 3.0, 0.0, 2.0);
        assertThat(upload.read().codes()).containsExactly("unsorted", "repeated-time");
        assertThat(upload.readInFileOrder().values("a")).containsExactly(0.0, 1.0, 2.0, 3.0);
    }

    @Test
    void aFewBadTimesAreReportedAndManyRefused() {
        assertThat(Upload.of(Samples.minutes(30) + "2024-02-30 00:00,1,1\n")
                        .read()
                        .warning("bad-time"))
                .contains("line 32");
        assertThat(Upload.times("2024-02-28", "2024-02-30").refusal()).contains("line 3", "timeFormat");
        assertThat(Upload.times("week 7/2024").refusal()).contains("week 7/2024", "timeFormat");
    }
}
