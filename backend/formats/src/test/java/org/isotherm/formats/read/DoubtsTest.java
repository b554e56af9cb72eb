package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Rows.hourly;

import org.isotherm.formats.Rows;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The last line of defence: rows that were read without a fault, and yet look wrong. */
class DoubtsTest {
    @Test
    void levelsInAFixedCycleAreReported() {
        Upload upload = Upload.of("time,x,y\n" + hourly(8, "{t},1{v},5|{t}:20,3{v},5|{t}:40,2{v},5"));
        assertThat(upload.read().warning("mixed-sensors"))
                .contains("\"x\"", "every 3 rows", "sensorColumn")
                .doesNotContain("\"y\"");
        assertThat(upload.with("layout", "wide").read().codes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3600000,24", "21600000,4", "5,4"})
    void wavesAreNot(long millis, int length) {
        StringBuilder text = new StringBuilder("time,x,counter\n");
        for (int row = 0; row < 200; row++) {
            double wave = 10 * Math.sin(0.7 + 2 * Math.PI * row / length) + row * 0.001;
            text.append(1_710_374_400_000L + row * millis)
                    .append(',')
                    .append(wave)
                    .append(',')
                    .append(row % 6)
                    .append('\n');
        }
        assertThat(Upload.of(text.toString()).read().codes()).isEmpty();
    }

    @Test
    void rowsThatShareAFewTimesDoNotBlameDaylightSaving() {
        assertThat(Upload.of("date,a\n" + hourly(48, "{yyyy-MM-dd},{v}")).read().warning("repeated-time"))
                .contains("48 rows have only 2 times", "sensorColumn", "timeParts")
                .doesNotContain("daylight");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"110,{D},{Hmm},{v}", "{yy} {MM} {dd} {HH} {v}", "{yyyy-DDD} {HH:mm},{v}", "{yyyy}年{M}月{d}日,{v}"})
    void columnsThatLookLikeTimesAreReported(String line) {
        Upload upload = Upload.of(hourly(30, line));
        assertThat(upload.read().warning("no-times")).contains("has no times", "timeParts");
        assertThat(upload.with("timeColumn", "none").read().codes()).doesNotContain("no-times");
    }

    @Test
    void timesOfDayThatCannotBeReadAreNoSensors() {
        Stored stored = Upload.of("Date,Time,a\n" + hourly(30, "{yyyy-MM-dd},{HH:mm} xx.,{v}"))
                .read();
        assertThat(stored.names()).containsExactly("a");
        assertThat(stored.warning("no-times")).contains("midnight", "\"Time\"");
    }

    @ParameterizedTest
    @CsvSource({
        "1970-01-01 00:00:07,validFrom,2024-03-13",
        "2000-01-01 00:00:00,validFrom,2024-03-13",
        "2021-06-09 10:00:00,validFrom,2024-03-13",
        "2165-01-01 00:00:00,validTo,2024-03-17"
    })
    void rowsOfAnUnsetClockAreKeptUntilTheOptionLeavesThemOut(String time, String option, String bound) {
        Upload upload = Upload.of("time,a\n" + time + ",1\n" + hourly(30, "{t},{v}"));
        assertThat(upload.read().rows()).isEqualTo(31);
        assertThat(upload.read().warning("clock")).contains(time.substring(0, 10), option + " to " + bound);
        assertThat(upload.preview(false).warnings())
                .anyMatch(warning -> warning.code().equals("clock"));
        Stored bounded = upload.with(option, bound).read();
        assertThat(bounded.values("a")).isEqualTo(Rows.values(30));
        assertThat(bounded.codes()).containsExactly("skipped-lines");
    }

    @Test
    void aClockThatWasNeverSetIsReported() {
        assertThat(Upload.times("2000-01-01 00:00:07", "2000-01-01 00:10:07")
                        .read()
                        .codes())
                .containsExactly("clock");
        assertThat(Upload.times("2000-01-01 00:00:00", "2000-01-01 00:10:00")
                        .read()
                        .codes())
                .isEmpty();
    }

    @Test
    void campaignsAndYearlyReadingsAreNoFaultOfTheClock() {
        String campaign = hourly(30, "{t},{v}");
        assertThat(Upload.of("time,a\n" + campaign.replace("2024", "2019") + campaign)
                        .read()
                        .codes())
                .isEmpty();
        assertThat(Upload.times("1999-01-01", "2000-01-01", "2001-01-01", "2002-01-01", "2003-01-01")
                        .read()
                        .codes())
                .isEmpty();
        assertThat(Upload.times("2000-01-01", "2005-01-01", "2010-01-01").read().codes())
                .isEmpty();
    }

    @Test
    void aPeriodWithoutRowsIsRefused() {
        assertThat(Upload.times("2024-03-14").with("validFrom", "2025-01-01").refusal())
                .contains("No row", "validFrom");
        assertThat(Upload.times("2024-03-14").with("validTo", "soon").refusal()).contains("validTo", "soon");
    }
}
