package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

class ArchivesTest {
    @Test
    void gzipThatWasAppendedToIsReadWhole() {
        byte[] parts = Samples.written(out -> {
            out.write(Samples.gzip(Samples.minutes(2)));
            out.write(Samples.gzip("2024-01-01T00:02:00Z,2,1\n"));
        });
        assertThat(Upload.of(parts).read().values("a")).containsExactly(0.0, 1.0, 2.0);
    }

    @Test
    void filesAreJoinedInTimeOrderByColumnName() {
        Stored stored = Upload.of(Samples.zip(
                        "a.csv",
                        "time,x,y\n2024-03-14,3,4\n",
                        "b.csv.gz",
                        Samples.gzip("time;y;x\n13.03.2024;2;1\n"),
                        "inner.zip",
                        Samples.zip("c.zip", "time,x,y\n2024-03-15,5,6\n")))
                .read();
        assertThat(stored.values("x")).containsExactly(1.0, 3.0, 5.0);
        assertThat(stored.codes()).isEmpty();
    }

    @Test
    void filesOfDifferentSensorsShareRows() {
        Stored stored = Upload.of(
                        Samples.zip("x.csv", "time,x\n2024-03-13,1\n2024-03-14,2\n", "y.csv", "time,y\n2024-03-14,3\n"))
                .read();
        assertThat(stored.values("x")).containsExactly(1.0, 2.0);
        assertThat(stored.values("y")).containsExactly(NaN, 3.0);
    }

    @Test
    void oneFileSettlesTheDateOrderOfTheOthers() {
        assertThat(Upload.of(Samples.zip("1.csv", "time,x\n03/04/2024,1\n", "2.csv", "time,x\n03/14/2024,2\n"))
                        .read()
                        .times())
                .startsWith("2024-03-04T00:00:00Z");
    }

    @Test
    void filesWithoutTimesFollowByNumber() {
        assertThat(Upload.of(Samples.zip("part10.csv", "x\n2\n", "part9.csv", "x\n1\n"))
                        .read()
                        .values("x"))
                .containsExactly(1.0, 2.0);
    }

    @Test
    void whatComesWithTheDataIsLeftOutWithAWarning() {
        Stored stored = Upload.of(Samples.zip(
                        "README.txt",
                        "2024-01-01, 3 spans",
                        "notes.txt",
                        "Measured on 2024-01-01 by 3 people in the rain\n",
                        "places.csv",
                        "sensor,x\nA,1\n",
                        "__MACOSX/._data.csv",
                        "junk",
                        "data.csv",
                        Samples.minutes(2)))
                .read();
        assertThat(stored.names()).containsExactly("a", "b");
        assertThat(stored.warning("skipped-file"))
                .contains("README.txt", "notes.txt", "places.csv")
                .doesNotContain("MACOSX");
    }

    @Test
    void aRefusalNamesItsFileAndMembersCanBeChosen() {
        byte[] zip = Samples.zip("d/good.csv", Samples.minutes(2), "d/bad.csv", "time,a\n2024-01-01,1,5\n");
        assertThat(Upload.of(zip).refusal()).startsWith("d/bad.csv: ");
        assertThat(Upload.of(zip).with("member", "g*d*.csv").read().rows()).isEqualTo(2);
    }

    @Test
    void oneChannelInTwoUnitsIsRefused() {
        assertThat(Upload.of(Samples.zip("1.csv", "time,x\n,mm\n2024-03-13,1\n", "2.csv", "time,x\n,m\n2024-03-14,1\n"))
                        .refusal())
                .contains("\"mm\"", "\"m\"");
    }

    @Test
    void anArchiveThatIsCutOffIsRefused() {
        for (byte[] whole : List.of(Samples.gzip(Samples.minutes(5000)), Samples.zip("a.csv", Samples.minutes(5000)))) {
            assertThat(Upload.of(Arrays.copyOf(whole, whole.length - 5)).refusal())
                    .contains("cut off");
        }
    }
}
