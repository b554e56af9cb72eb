package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

class LoggersTest {
    private static final String NAMES = "X_Value\tForce\tWay\tComment";

    @Test
    void toa5() {
        Stored stored = Upload.of(Samples.TOA5).read();
        assertThat(stored.result().format()).isEqualTo("toa5");
        assertThat(stored.names()).containsExactly("RECORD", "AirT_Avg", "Tilt(1)");
        assertThat(stored.units()).containsExactly("RN", "Deg C", "mrad");
        assertThat(stored.values("Tilt(1)")).containsExactly(NaN, -0.125);
        assertThat(stored.times()).containsExactly("2024-03-13T10:00:00Z", "2024-03-13T11:00:00Z");
    }

    @Test
    void toa5FilesPutEndToEnd() {
        assertThat(Upload.of(Samples.TOA5 + Samples.TOA5.replace("03-13", "03-14"))
                        .read()
                        .values("AirT_Avg"))
                .containsExactly(4.25, 5.5, 4.25, 5.5);
    }

    @Test
    void toa5WithRemarksAboveItsNames() {
        Stored stored = Upload.of(Samples.TOA5.replaceFirst("\n", "\nPier 3,,,\n# checked, and complete\n"))
                .read();
        assertThat(stored.names()).containsExactly("RECORD", "AirT_Avg", "Tilt(1)");
        assertThat(stored.units()).containsExactly("RN", "Deg C", "mrad");
        assertThat(stored.values("AirT_Avg")).containsExactly(4.25, 5.5);
    }

    @Test
    void theNumberInATitleIsNoRow() {
        assertThat(Upload.lines("Plot Title: 7", "#,\"Date Time, GMT+01:00\",\"Temp, °C (LGR S/N: 1, SEN S/N: 1)\"")
                        .refusal())
                .contains("only a header");
    }

    @Test
    void catmanChannelsKeepTheirOwnRates() {
        Stored stored =
                Upload.of(Samples.CATMAN).with("timeZone", "Europe/Berlin").read();
        assertThat(stored.units()).containsExactly("µm/m", "°C");
        assertThat(stored.times()).startsWith("2024-03-13T09:00:00Z", "2024-03-13T09:00:00.500Z");
        assertThat(stored.values("DMS CH=2")).containsExactly(1.125, NaN, 3.125, 4.125);
        assertThat(stored.values("Luft CH=4")).containsExactly(14.5, NaN, 14.75, NaN);
        assertThat(stored.codes()).isEmpty();
    }

    @Test
    void catmanWithoutATimeChannelGoesByItsStep() {
        Stored stored = Upload.of(Samples.CATMAN.replace("Zeit", "Weg")).read();
        assertThat(stored.times()).hasSize(4).endsWith("2024-03-13T10:00:01.500Z");
        assertThat(stored.values("Luft CH=4")).containsExactly(14.5, NaN, 14.75, NaN);
    }

    @Test
    void hobo() {
        Stored stored = Upload.lines(
                        "\"Plot Title: pier\"",
                        "\"#\",\"Date Time, GMT-05:00\",\"Temp, °F (LGR S/N: 1, SEN S/N: 1)\",\"Stopped (LGR S/N: 1)\"",
                        "1,03/04/24 11:00:00 PM,41.125,",
                        "2,03/05/24 12:00:00 AM,-888.88,",
                        "3,03/05/24 12:10:07 AM,,Logged")
                .read();
        assertThat(stored.units()).containsExactly("°F");
        assertThat(stored.times()).startsWith("2024-03-05T04:00:00Z");
        assertThat(stored.values("Temp, °F (LGR S/N: 1, SEN S/N: 1)")).containsExactly(41.125, NaN, NaN);
    }

    @Test
    void lvmSegmentsHaveTheirOwnStarts() {
        Stored stored = Upload.of(Samples.lvm("One")
                        + Samples.lvmSegment("10:00:00,25", "0", NAMES, "0,000\t1,125\t2\tfirst", "0,500\t3\t4")
                        + Samples.lvmSegment("10:01:00", "59,75", NAMES, "59,750\t5\t6"))
                .read();
        assertThat(stored.units()).containsExactly("kN", "mm");
        assertThat(stored.times())
                .containsExactly("2024-03-13T10:00:00.250Z", "2024-03-13T10:00:00.750Z", "2024-03-13T10:01:00Z");
        assertThat(stored.values("Force")).containsExactly(1.125, 3.0, 5.0);
    }

    @Test
    void lvmWithoutAnXColumnGoesByItsStep() {
        Stored stored = Upload.of(Samples.lvm("No") + Samples.lvmSegment("10:00:00", "0", NAMES, "\t1\t2", "\t3\t4"))
                .read();
        assertThat(stored.names()).containsExactly("Force", "Way");
        assertThat(stored.times()).containsExactly("2024-03-13T10:00:00Z", "2024-03-13T10:00:00.500Z");
    }

    @Test
    void lvmWithAnXColumnForEachChannel() {
        Stored stored = Upload.of(Samples.lvm("Multi")
                        + Samples.lvmSegment(
                                "10:00:00", "0", "X_Value\tForce\tX_Value\tWay\tComment", "0\t1\t0\t2", "1\t3\t2\t4"))
                .read();
        assertThat(stored.values("Force")).containsExactly(1.0, 3.0, NaN);
        assertThat(stored.values("Way")).containsExactly(2.0, NaN, 4.0);
    }

    @Test
    void anLvmSegmentWithOtherChannelsIsRefused() {
        assertThat(Upload.of(Samples.lvm("One")
                                + Samples.lvmSegment("10:00:00", "0", NAMES, "0\t1\t2")
                                + Samples.lvmSegment("10:01:00", "0", "X_Value\tWay\tForce", "0\t1\t2"))
                        .refusal())
                .contains("other channels");
    }

    @Test
    void catmanTimesThatAreRoundedFollowTheStep() {
        Stored stored = Upload.lines(
                        "HBM_CATMAN_DATAFILE_40",
                        "MAXLINES: 7",
                        "Zeit\tDMS",
                        "s\tµm/m",
                        "T0 =13.03.2024 10:00:00\tT0 =13.03.2024 10:00:00",
                        "dt =5 ms\tdt =5 ms",
                        "10,00\t1",
                        "10,01\t2",
                        "10,01\t3",
                        "10,02\t4",
                        "10,02\t5",
                        "12,00\t6",
                        "12,00\t7")
                .read();
        long start = stored.micros()[0];
        assertThat(LongStream.of(stored.micros()).map(time -> (time - start + 500) / 1000))
                .containsExactly(0L, 5L, 10L, 15L, 20L, 2000L, 2005L);
        assertThat(stored.codes()).isEmpty();
    }
}
