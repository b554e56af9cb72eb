package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissingValuesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"", "NaN", "NA", "\"NAN\"", "#N/A", "-", "null", "Inf", "-INF", "1e999", "1.#QNAN", "#DIV/0!"})
    void theUsualWordsAreMissingWithoutAWarning(String word) {
        Stored stored = Upload.lines("a,b", word + ",1", "2," + word).read();
        assertThat(stored.values("a")).containsExactly(NaN, 2.0);
        assertThat(stored.values("b")).containsExactly(1.0, NaN);
        assertThat(stored.codes()).isEmpty();
    }

    @Test
    void aSuspectIsKeptAndWarnedOfUntilItIsNamed() {
        String text = "a;b\n-9999,0;1\n2,5;x\n";
        Stored kept = Upload.of(text).read();
        assertThat(kept.values("a")).containsExactly(-9999.0, 2.5);
        assertThat(kept.warning("suspect-value")).contains("\"a\"", "missing to -9999");
        Stored named =
                Upload.of(text).with("missing", "-9999").with("missing", "x").read();
        assertThat(named.values("a")).containsExactly(NaN, 2.5);
        assertThat(named.codes()).isEmpty();
    }

    @Test
    void aCounterThatReachesASuspectIsNoSuspect() {
        assertThat(Upload.of(Samples.minutes(1000)).read().codes()).isEmpty();
    }

    @Test
    void aStrayWordIsReportedWithItsLine() {
        Stored stored = Upload.lines("a,b,note", "OVER,1,\"two\nlines\"", "2,2,fine", "3,ERR,fine")
                .read();
        assertThat(stored.values("a")).containsExactly(NaN, 2.0, 3.0);
        assertThat(stored.warning("stray-text")).contains("line 2 (\"OVER\")", "line 5 (\"ERR\")");
        assertThat(stored.warning("text-column")).contains("note");
    }

    @Test
    void aSensorThatFailsForTheFirstThousandsOfRowsIsStillAChannel() {
        Stored stored = Upload.of("a,b\n" + "1,OVER\n".repeat(20_000) + "1,2\n".repeat(50))
                .read();
        assertThat(stored.values("b")).hasSize(20_050).startsWith(NaN).endsWith(2.0);
    }

    @Test
    void aColumnThatIsEmptyAtFirstMayTurnOutToBeText() {
        assertThat(Upload.of("a,note\n" + "1,\n".repeat(2000) + "1,door open\n")
                        .read()
                        .names())
                .containsExactly("a");
    }
}
