package org.isotherm.formats.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadWarning;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

class PreviewTest {
    private static final String AMBIGUOUS =
            "Pier\n\ntime;a\n03/04/2021 10:00;1,5\n03/04/2021 11:00;\n03/04/2021 12:00;2\n";

    @Test
    void anAmbiguousFileStillShowsItsSettingsAndRows() {
        Preview preview = Upload.of(AMBIGUOUS).preview(false);
        assertThat(preview.problem().option()).isEqualTo("timeFormat");
        assertThat(preview.choices().get("timeFormat")).containsExactly("dmy", "mdy");
        assertThat(preview.settings().delimiter()).isEqualTo("semicolon");
        assertThat(preview.settings().decimal()).isEqualTo("comma");
        assertThat(preview.settings().headerRow()).isEqualTo("3");
        assertThat(preview.lines()).startsWith("Pier", "", "time;a");
        assertThat(preview.columns()).containsExactly("time", "a");
        assertThat(preview.rows()).extracting(row -> row.values().get("a")).containsExactly(1.5, null);
        assertThat(Upload.of(AMBIGUOUS).with("timeFormat", "mdy").preview(false).problem())
                .isNull();
    }

    @Test
    void theRestOfAPartialFileMayStillSettleIt() {
        Preview preview = Upload.of(AMBIGUOUS + "03/04/2021 1").preview(true);
        assertThat(preview.problem()).isNull();
        assertThat(preview.complete()).isFalse();
        assertThat(preview.warnings()).extracting(ReadWarning::code).containsExactly("unsettled");
    }

    @Test
    void theStartOfAGzipFileIsEnough() {
        Preview preview = Upload.of(Arrays.copyOf(Samples.gzip(Samples.minutes(5000)), 3000))
                .preview(true);
        assertThat(preview.rows().get(1).time()).isEqualTo("2024-01-01T00:01:00Z");
        assertThat(preview.warnings()).isEmpty();
    }

    @Test
    void aFileThatCannotBeReadShowsItsLines() {
        Preview preview = Upload.lines("a,b", "1,2,3").preview(false);
        assertThat(preview.problem().option()).isEqualTo("headerRow");
        assertThat(preview.lines()).containsExactly("a,b", "1,2,3");
    }

    @Test
    void theDetectedSettingsCanBeSentBack() {
        for (String text : List.of(
                Samples.TOA5,
                Samples.CATMAN,
                Samples.minutes(3),
                "Date;Time;a\n13.03.24;10:00;1,5\n",
                "time,sensor,value\n2024-03-13,A,1\n")) {
            Upload again = Upload.of(text);
            Upload.of(text)
                    .preview(false)
                    .settings()
                    .parameters()
                    .forEach((option, values) -> again.with(option, values.get(0)));
            Stored detected = Upload.of(text).read();
            assertThat(again.read().times()).isEqualTo(detected.times());
            assertThat(again.read().names()).isEqualTo(detected.names());
        }
    }
}
