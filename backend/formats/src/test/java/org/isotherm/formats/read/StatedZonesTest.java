package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Zones in a column's name, in a column of their own, or in passing in the head. */
class StatedZonesTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            DateTimeUTC,UTCOffset,a|2024-07-14 12:00,-8:00,1;                                    12; false
            datetimeutc,utcoffset,a|2024-07-14 12:00,-8:00,1;                                    12; false
            Date-Time (PST/PDT),a|07/14/2024 12:00,1;                                            19; false
            Date-Time (PST/PDT),a|01/14/2024 12:00,1;                                            20; false
            Date-Time (GMT/BST),a|2024-07-14 12:00,1;                                            11; false
            site,datetime,tz_cd,a|5s,20d,6s,14n|7,2024-01-14 12:00,CST,1;                        18; false
            Source,Time Zone,Height|NSRDB,-7,2168|Year,Month,Day,Hour,a|2024,7,14,12,1;          19; false
            # retrieved: 2024-11-15 12:00:00 EST|time,a|2024-07-14 12:00,1;                      12; false
            Pier WEST|time,a|2024-07-14 12:00,1;                                                 12; false
            Start: Sun Jul 14 12:00:00 EDT 2024|time,a|2024-07-14 12:00Z,1;                      12; false
            Start: Sun Jul 14 12:00:00 EDT 2024|time,a|2024-07-14 12:00,1;                       16; true
            Start: Sun Jul 14 12:00:00 CST 2024|time,a|2024-07-14 12:00,1;                       12; true
            Time zone: (UTC+01:00) Amsterdam|time,a|2024-07-14 12:00,1;                          11; true
            # Logger runs on MEZ|time,a|2024-07-14 12:00,1;                                      12; true
            time (cet),a|2024-07-14 12:00,1;                                                     11; true
            time_cet,a|2024-07-14 12:00,1;                                                       11; true
            time,UTC offset,a|2024-07-14 12:00,-300,1;                                           12; true
            """)
    void aZoneIsUsedOrReported(String lines, int hour, boolean warned) {
        Stored stored = Upload.lines(lines.split("\\|")).read();
        assertThat(stored.times().get(0)).endsWith("-14T" + hour + ":00:00Z");
        assertThat(stored.warning("time-zone").contains("timeZone")).isEqualTo(warned);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Start: Sun Jul 14 12:00:00 EDT 2024\ntime",
                "Date-Time (MST/MDT)",
                "Time zone: (UTC+01:00) Rome\ntime"
            })
    void theOptionSettlesIt(String head) {
        Stored stored = Upload.lines(head + ",a", "2024-07-14 12:00,1")
                .with("timeZone", "Europe/Rome")
                .read();
        assertThat(stored.times()).containsExactly("2024-07-14T10:00:00Z");
        assertThat(stored.codes()).isEmpty();
    }
}
