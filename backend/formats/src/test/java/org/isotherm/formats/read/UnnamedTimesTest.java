package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Rows.every;
import static org.isotherm.formats.Rows.hourly;

import org.isotherm.formats.Rows;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Times whose parts only their values show, or that are written in an unusual way. */
class UnnamedTimesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3600 |                        | 101,{yyyy},{D},{Hmm},12,{v}
            10   |                        | 101,{yyyy},{D},{Hmm},{s},{v}
            900  |                        | LC2,{yyyy},{M},{d},{H},{m},0,{v}
            3600 |                        | {yyyy-MM-dd},{HH},{v}
            300  |                        | 53131 {yyyyMMdd} {HHmm} 3 {v}
            60   |                        | {yyyy} {D} {M} {d} {H} {m} {v}
            3600 |                        | {d} {M} {yyyy} {H} {v}
            3600 | ANO;MES;DIA;HORA;a     | {yyyy};{M};{d};{H};{v}
            3600 | Year,DOY,when,a        | {yyyy}.0,{D}.0,{H}.0,{v}
            1800 | Year,DOY,UT,a          | {yyyy},{D},{Hmm},{v}
            """)
    void partsAreFoundByTheirValues(int seconds, String header, String line) {
        Stored stored = Upload.of((header == null ? "" : header + "\n") + every(seconds, 100, line))
                .readTwice();
        assertThat(stored.times())
                .isEqualTo(Upload.of(every(seconds, 100, "{t},1")).read().times());
        assertThat(stored.values(stored.names().get(stored.names().size() - 1))).isEqualTo(Rows.values(100));
        assertThat(stored.warning("time-assumed")).contains("timeParts");
    }

    @Test
    void aStationsPlaceAboveUnnamedColumnsIsNoHeader() {
        Stored stored = Upload.of("Pier\n37.70 12 m high\n" + hourly(30, "{yyyy} {M} {d} {H} {v} 0 1 0 2 0"))
                .read();
        assertThat(stored.values("column_5")).isEqualTo(Rows.values(30));
        assertThat(stored.times()).endsWith("2024-03-15T05:00:00Z");
    }

    @Test
    void numbersOfSensorsAreNoHours() {
        Stored stored = Upload.of(every(86_400, 9, "{yyyy-MM-dd},1,{v}|{yyyy-MM-dd},2,50|{yyyy-MM-dd},3,90"))
                .read();
        assertThat(stored.times()).allMatch(time -> time.endsWith("T00:00:00Z"));
        assertThat(stored.values("1")).isEqualTo(Rows.values(9));
    }

    @Test
    void withoutAYearTheStartGivesIt() {
        Upload upload =
                Upload.lines("110,365,2300,1", "110,365,2400,2", "110,1,100,3").with("timeParts", "doy=2,hhmm=3");
        assertThat(upload.refusal()).contains("timeStart");
        assertThat(upload.with("timeStart", "2023-06-01").readTwice().times())
                .containsExactly("2023-12-31T23:00:00Z", "2024-01-01T00:00:00Z", "2024-01-01T01:00:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"year", "week=1", "hour=1", "date=1,hour=1", "date=9"})
    void badPartsAreRefused(String parts) {
        assertThat(Upload.of(Samples.minutes(2)).with("timeParts", parts).refusal())
                .contains("timeParts");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024031413:09",
                "20240314:1309",
                "14.03.2024 01:09:00 odp.",
                "14.03.2024 1:09 nachm.",
                "14/03/2024 1:09 μ.μ.",
                "2024-03-14 오후 1:09:00",
                "2024/3/14 下午1:09",
                "2024-03-14T13:09:00.0/2024-03-14T13:10:00.0"
            })
    void spellingsOfOneTime(String written) {
        assertThat(Upload.times(written).read().times()).containsExactly("2024-03-14T13:09:00Z");
    }
}
