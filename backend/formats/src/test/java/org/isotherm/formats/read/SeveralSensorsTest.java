package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Rows.every;
import static org.isotherm.formats.Rows.hourly;

import java.util.stream.Collectors;
import org.isotherm.formats.Rows;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sensors that share a table are never mixed into one channel in silence. */
class SeveralSensorsTest {
    private static final String ARRAYS = hourly(30, "101,{yyyy},{D},{Hmm},{v}") + "124,2024,75,7,8,9.5\n";

    @ParameterizedTest
    @CsvSource({"Point Name,P1,P2", "Point,101,102", "Point,1.0,2.0", "Cible,A1,B1", "sensor_id,1,2", "id,28ff01,28ff02"
    })
    void thoseThatTakeTurnsAreSplit(String column, String one, String other) {
        Stored stored = Upload.of(column + ",time,x,y\n" + hourly(12, one + ",{t}:20,{v},1|" + other + ",{t}:40,5,2"))
                .readTwice();
        assertThat(stored.names()).containsExactly(one + " x", one + " y", other + " x", other + " y");
        assertThat(stored.values(one + " x")).startsWith(10.0, NaN, 10.25, NaN);
        assertThat(stored.codes()).containsExactly("long-table");
        assertThat(stored.warning("long-table")).contains(column, "sensorColumn");
    }

    @ParameterizedTest
    @CsvSource({"STN,30", "STN,1100", "Posten,30", "id,1100"})
    void numberedStationsMayFollowEachOther(String column, int rows) {
        Stored stored = Upload.of(column + ",YYYYMMDD,HH,T\n" + hourly(rows, "235,{yyyyMMdd},{H},{v}")
                        + hourly(rows, "260,{yyyyMMdd},{H},3"))
                .readTwice();
        assertThat(stored.names()).containsExactly("235 T", "260 T");
        assertThat(stored.values("235 T")).isEqualTo(Rows.values(rows));
    }

    @Test
    void aRequestThatNamesTheSensorColumnKeepsTheReleasedNames() {
        String file = "STN,YYYYMMDD,HH,T\n" + hourly(30, "235,{yyyyMMdd},{H},{v}|260,{yyyyMMdd},{H},3");
        assertThat(Upload.of(file).with("sensorColumn", "STN").readTwice().names())
                .containsExactly("235", "260");
        assertThat(Upload.of(file)
                        .with("sensorColumn", "STN")
                        .with("valueColumn", "each")
                        .readTwice()
                        .names())
                .containsExactly("235 T", "260 T");
    }

    @Test
    void homeAssistantCallsItsValuesStates() {
        Stored stored = Upload.of("entity_id,state,last_changed\n" + hourly(1100, "sensor.deck,{v},{t}Z")
                        + hourly(2, "sensor.gap,unavailable,{t}:09Z"))
                .readTwice();
        assertThat(stored.names()).containsExactly("sensor.deck", "sensor.gap");
        assertThat(stored.codes()).isEmpty();
    }

    @Test
    void aSecondStationMayComeLateInATableOfQuantities() {
        String day = "A,T,{t},{v}|A,rh,{t},80";
        assertThat(Upload.of("station,parameter,time,value\n" + hourly(600, day) + hourly(2, day.replace('A', 'B')))
                        .readTwice()
                        .names())
                .containsExactly("A T", "A rh", "B T", "B rh");
    }

    @Test
    void aLabelThatChangesWhereTheTimesBeginAnewIsReported() {
        Upload upload = Upload.of("Bauteil,time,T\n" + hourly(1100, "Nord,{t},{v}") + hourly(5, "Süd,{t}:07,3"));
        assertThat(upload.read().warning("mixed-sensors")).contains("Bauteil", "sensorColumn");
        assertThat(upload.with("sensorColumn", "Bauteil").read().names()).containsExactly("Nord", "Süd");
    }

    @ParameterizedTest
    @ValueSource(ints = {30, 1100})
    void downloadsThatOverlapAreOneSensor(int rows) {
        String first = hourly(rows, "a.dat,{t},{v}");
        String second =
                hourly(rows + 5, "b.dat,{t},{v}").lines().skip(rows - 2).collect(Collectors.joining("\n", "", "\n"));
        Stored stored = Upload.of("file name,time,T\n" + first + second).read();
        assertThat(stored.names()).containsExactly("T");
        assertThat(stored.codes()).doesNotContain("mixed-sensors");
    }

    @Test
    void numbersInNoOrderAreReported() {
        Upload upload = Upload.of(
                "time,node,T\n" + hourly(6, "{t},1,5|{t}:10,2,5|{t}:20,2,5|{t}:30,3,5|{t}:40,1,5|{t}:50,3,5"));
        assertThat(upload.read().warning("mixed-sensors")).contains("node", "sensorColumn");
        assertThat(upload.with("layout", "wide").read().codes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"Point,{D}{HH}", "station,433", "hour,{H}", "weekday,{EEE}", "half,{a}", "Sensor,5{HH}"})
    void otherColumnsSplitNothing(String column) {
        String[] nameAndCell = column.split(",", -1);
        for (int seconds : new int[] {3600, 86_400}) {
            Stored stored = Upload.of(
                            "time,a," + nameAndCell[0] + "\n" + every(seconds, 23, "{t}:01,{v}," + nameAndCell[1]))
                    .read();
            assertThat(stored.values("a")).isEqualTo(Rows.values(23));
            assertThat(stored.codes()).isSubsetOf("text-column");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "7x"})
    void aGapInAStationsNumberIsNoSecondStation(String gap) {
        Stored stored = Upload.of("time,station,a\n2024-03-13," + gap + ",1\n" + hourly(30, "{t},433,{v}"))
                .read();
        assertThat(stored.values("a")).hasSize(31);
    }

    @Test
    void oneSensorCanBeChosen() {
        String text = "Point Name,time,x\n" + hourly(1100, "P1,{t},1") + hourly(3, "P2,{t},{v}");
        assertThat(Upload.of(text).with("onlySensor", "P2").readTwice().values("x"))
                .isEqualTo(Rows.values(3));
        assertThat(Upload.of(text).with("onlySensor", "P3").refusal()).contains("P3", "onlySensor");
    }

    @Test
    void ofMixedArraysTheCommonestIsRead() {
        Stored stored = Upload.of("7,8,9.5\n" + ARRAYS).readTwice();
        assertThat(stored.names()).containsExactly("column_5");
        assertThat(stored.values("column_5")).isEqualTo(Rows.values(30));
        assertThat(stored.warning("other-arrays")).contains("\"124\", first in line 32", "onlySensor");
        assertThat(Upload.of(ARRAYS).with("onlySensor", "124").read().values("column_6"))
                .containsExactly(9.5);
    }

    @Test
    void anArrayOfTheSameWidthIsLeftOutHoweverLateItComes() {
        Stored stored = Upload.of("Pier 4\n" + hourly(1100, "101,{yyyy},{D},{Hmm},{v}") + "124,2024,130,2400,-5\n")
                .read();
        assertThat(stored.values("column_5")).isEqualTo(Rows.values(1100));
        assertThat(stored.codes()).contains("other-arrays");
    }
}
