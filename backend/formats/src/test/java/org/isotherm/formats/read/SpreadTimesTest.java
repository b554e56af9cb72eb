package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

/** Times of which a part stands in another column, or in the head. */
class SpreadTimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,Time,a|20240313,0030,1|20240313,1240,2",
                "Date,Time,a|2024-03-13,003000,1|2024-03-13,124000,2",
                "Date,Hour,Minute,a|2024-03-13,0,30,1|2024-03-13,12,40,2",
                "YYYYMMDD,HH,MM,a|20240313,0,30,1|20240313,12,40,2",
                "Date,Time,AM/PM,a|03/13/2024,12:30:00,AM,1|03/13/2024,12:40:00,PM,2",
                "YY,MM,DD,hh,mm,a|24,03,13,00,30,1|24,03,13,12,40,2",
                "Year,Month,Day,Time,a|2024,3,13,00:30,1|2024,3,13,12:40,2",
                "Year,Julian Day,Time,a|2024,73,30,1|2024,73,1240,2",
                "datetime,tz_cd,a|2024-03-12 19:30,EST,1|2024-03-13 08:40,EDT,2",
                "time,UTC offset,a|2024-03-13 01:30,+01:00,1|2024-03-13 13:40,+01:00,2",
                "Local time,UTC time,a|2024-03-13 01:30,2024-03-13 00:30,1|2024-03-13 13:40,2024-03-13 12:40,2",
                "latitude,utc_offset_seconds,timezone|52.5,3600,Europe/Berlin||time,a|2024-03-13T01:30,1|2024-03-13T13:40,2",
                "Start: 2024-03-13 00:30|Time [µs],a|0,1|43800000000,2",
                "Start: 2024-03-08 00:30|Time [ms],a|432000000,1|475800000,2"
            })
    void allPartsAreTakenIn(String lines) {
        Stored stored = Upload.lines(lines.split("\\|")).read();
        assertThat(stored.times()).containsExactly("2024-03-13T00:30:00Z", "2024-03-13T12:40:00Z");
        assertThat(stored.names()).containsExactly("a");
    }

    @Test
    void millisecondsFollowTheirTime() {
        assertThat(Upload.lines("Date,Time,ms,a", "2024/03/13,10:00:00,0,1", "2024/03/13,10:00:00,10,2")
                        .read()
                        .times())
                .containsExactly("2024-03-13T10:00:00Z", "2024-03-13T10:00:00.010Z");
    }

    @Test
    void measurementsWithSuchNamesStayChannels() {
        assertThat(Upload.lines("Date,Hour,Min,Max", "2024-03-13,1,2.5,7", "2024-03-13,2,3,8")
                        .read()
                        .names())
                .containsExactly("Min", "Max");
        assertThat(Upload.lines("Date,Time [min],a", "2024-03-13,120,1", "2024-03-14,130,2")
                        .read()
                        .names())
                .containsExactly("Time [min]", "a");
    }

    @Test
    void aLoggerThatNamesItsRegionMayStillKeepWinterTime() {
        Upload upload = Upload.lines("Time zone: Europe/Berlin", "time,a", "2024-03-31 01:30,1", "2024-03-31 02:30,2");
        assertThat(upload.refusal()).contains("set timeZone to its fixed offset");
        assertThat(upload.with("timeZone", "+01:00").read().times())
                .containsExactly("2024-03-31T00:30:00Z", "2024-03-31T01:30:00Z");
    }

    @Test
    void matlabDateVectorsAreTimes() {
        MatFile file = Mat5.newMatFile()
                .addArray("time", Samples.matrix(6, 2024, 3, 13, 0, 30, 0, 2024, 3, 13, 12, 40, 1.5))
                .addArray("a", Samples.matrix(1, 1, 2));
        Stored stored = Upload.of(Samples.matlab(file, 0)).read();
        assertThat(stored.times()).containsExactly("2024-03-13T00:30:00Z", "2024-03-13T12:40:01.500Z");
        assertThat(stored.names()).containsExactly("a");
    }
}
