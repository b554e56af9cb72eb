package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Rows.every;
import static org.isotherm.formats.Rows.hourly;

import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A column of times for each channel. */
class ChannelClocksTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Time,A,Time,B|2024-03-14 00:00,1,2024-03-14 00:00,4|2024-03-14 01:00,2,2024-03-14 02:00,5|,,2024-03-14 03:00,6",
                "A,Time,B,Time.1|1,2024-03-14 00:00,4,2024-03-14 00:00|2,2024-03-14 01:00,5,2024-03-14 02:00|,,6,2024-03-14 03:00",
                "Date;Time;B;;Date;Time;A|14.03.2024;00:00;4;;14.03.2024;00:00;1|14.03.2024;02:00;5;;14.03.2024;01:00;2|14.03.2024;03:00;6;;;;",
                "t1,A,t2,B|1710374400,1,1710374400,4|1710378000,2,1710381600,5|1710385200,,1710385200,6"
            })
    void eachChannelKeepsItsTimes(String lines) {
        Stored stored = Upload.lines(lines.split("\\|")).readTwice();
        assertThat(stored.times()).hasSize(4).endsWith("2024-03-14T03:00:00Z");
        assertThat(stored.values("A")).containsExactly(1.0, 2.0, NaN, NaN);
        assertThat(stored.values("B")).containsExactly(4.0, NaN, 5.0, 6.0);
        assertThat(stored.codes()).isSubsetOf("time-assumed");
    }

    @Test
    void whereTheNamesDifferTheUserHasTheLastWord() {
        String even = "deck time,A,gap time,B\n" + hourly(3, "{t},1,{t}:30,2");
        assertThat(Upload.of(even).read().rows()).isEqualTo(6);
        assertThat(Upload.of(even).read().warning("time-assumed")).contains("timeColumn");
        assertThat(Upload.of(even).with("timeColumn", "deck time").read().rows())
                .isEqualTo(3);
        String uneven = "deck time,A,gap time,B,C\n" + hourly(3, "{t},1,{t}:30,2,3");
        assertThat(Upload.of(uneven).read().warning("time-assumed")).contains("timeColumn to each");
        assertThat(Upload.of(uneven).with("timeColumn", "each").read().rows()).isEqualTo(6);
    }

    @Test
    void aDeadChannelDoesNotGiveTheOthersItsTimes() {
        Stored stored =
                Upload.of("Time,A,Time,B\n" + hourly(2, "{t},NaN,{t}:30,{v}")).read();
        assertThat(stored.values("B")).containsExactly(NaN, 10.0, NaN, 10.25);
    }

    @Test
    void theTimeOfAMaximumDatesNothing() {
        Stored stored = Upload.of(
                        "date,gust,time of max,T\n" + every(86_400, 2, "{yyyy-MM-dd},5,{yyyy-MM-dd} 14:10,{v}"))
                .read();
        assertThat(stored.times()).containsExactly("2024-03-14T00:00:00Z", "2024-03-15T00:00:00Z");
        assertThat(stored.codes()).containsExactly("text-column");
    }
}
