package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongTablesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,sensor,value\n2024-03-13,A,1\n2024-03-13,B,2\n2024-03-14,A,3",
                "Wert;Kanal;Zeit\n1;A;13.03.2024\n3;A;14.03.2024\n2;B;13.03.2024",
                "2024-03-13,A,1\n2024-03-13,B,2\n2024-03-14,A,3\n2024-03-14,B,"
            })
    void sensorsBecomeChannels(String text) {
        Stored stored = Upload.lines(text).read();
        assertThat(stored.times()).containsExactly("2024-03-13T00:00:00Z", "2024-03-14T00:00:00Z");
        assertThat(stored.values("A")).containsExactly(1.0, 3.0);
        assertThat(stored.values("B")).containsExactly(2.0, NaN);
    }

    @Test
    void aRepeatedValueGetsARowOfItsOwn() {
        Stored stored = Upload.lines(
                        "time,sensor,value,unit", "2024-03-13,7,1,mm", "2024-03-13,8,2,kN", "2024-03-13,7,3,mm")
                .read();
        assertThat(stored.values("7")).containsExactly(1.0, 3.0);
        assertThat(stored.units()).containsExactly("mm", "kN");
        assertThat(stored.codes()).containsExactly("repeated-time");
    }

    @Test
    void channelsAreNamedByAllThatTellsThemApart() {
        assertThat(Upload.lines("time,node,T,tilt", "2024-03-13,A,1,2", "2024-03-13,B,3,4")
                        .read()
                        .names())
                .containsExactly("A T", "A tilt", "B T", "B tilt");
        assertThat(Upload.lines(
                                "time,station,parameter,value",
                                "2024-03-13,A,T,1",
                                "2024-03-13,A,rh,2",
                                "2024-03-13,B,T,3",
                                "2024-03-13,B,rh,4")
                        .read()
                        .names())
                .containsExactly("A T", "A rh", "B T", "B rh");
    }

    @Test
    void aSecondSensorMayAppearLate() {
        String first = "time,sensor,T\n" + Samples.minutes(2000).substring(9).replaceAll("Z,\\d+", "Z,A");
        assertThat(Upload.of(first).read().names()).containsExactly("T");
        assertThat(Upload.of(first + "2024-01-01T00:00:00Z,B,5\n").read().names())
                .containsExactly("A", "B");
    }

    @Test
    void aStatusMakesNoLongTableUnlessItIsAskedFor() {
        String text = "time,value,status\n2024-03-13,1,OK\n2024-03-14,2,BAD\n";
        assertThat(Upload.of(text).read().names()).containsExactly("value");
        assertThat(Upload.of(text).with("sensorColumn", "status").read().names())
                .containsExactly("OK", "BAD");
    }

    @Test
    void eachSensorPassesTheRepeatedHourByItself() {
        StringBuilder text = new StringBuilder("time,sensor,value\n");
        for (String hour : List.of("01", "02", "02", "03")) {
            text.append("2022-10-30 %s:00,A,1\n2022-10-30 %s:00,B,2\n".formatted(hour, hour));
        }
        assertThat(Upload.of(text.toString())
                        .with("timeZone", "Europe/Berlin")
                        .read()
                        .values("B"))
                .containsExactly(2.0, 2.0, 2.0, 2.0);
    }

    @Test
    void aUnitMayComeLateButNotChange() {
        String table = "time,sensor,value,unit\n2024-03-13,A,,\n2024-03-13,B,2,mm\n2024-03-14,A,3,kN";
        assertThat(Upload.lines(table).read().units()).containsExactly("kN", "mm");
        assertThat(Upload.lines(table, "2024-03-15,A,4,KN").read().rows()).isEqualTo(3);
        assertThat(Upload.lines(table, "2024-03-15,A,3000,N").refusal()).contains("line 5", "kN");
    }
}
