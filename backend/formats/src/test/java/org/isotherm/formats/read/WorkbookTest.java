package org.isotherm.formats.read;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.formats.Samples.row;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String COVER = row(1, "Pier 4") + row(3, "Spans", "3") + row(4, "Built", "1968");
    private static final String DATA = row(2, "", "When", "T", "f")
            + row(3, "", "45364.416666666664@2", "1.234@4", "><f>C3*2</f><v>2.468</v>")
            + row(5, "", "45364.5000028935@2", "2,5", " t=\"e\"><v>#DIV/0!</v>");

    @Test
    void theFirstSheetWithTimesIsRead() {
        Stored stored =
                Upload.of(Samples.workbook(false, "Cover", COVER, "Data", DATA)).read();
        assertThat(stored.times()).containsExactly("2024-03-13T10:00:00Z", "2024-03-13T12:00:00.250Z");
        assertThat(stored.values("T")).containsExactly(1.234, 2.5);
        assertThat(stored.values("f")).containsExactly(2.468, NaN);
        assertThat(stored.warning("other-sheets")).contains("\"Data\" was read", "Cover");
    }

    @Test
    void aSheetCanBeChosen() {
        byte[] book = Samples.workbook(false, "Data", DATA, "More", row(1, "x") + row(2, "7"));
        assertThat(Upload.of(book).with("sheet", "more").read().values("x")).containsExactly(7.0);
        assertThat(Upload.of(book).with("sheet", "2").read().names()).containsExactly("x");
        assertThat(Upload.of(book).with("sheet", "Less").refusal()).contains("Data", "More");
        assertThat(Upload.of(book).preview(false).choices().get("sheet")).containsExactly("Data", "More");
    }

    @Test
    void datesAndTimesOfDayInTwoColumnsFrom1904() {
        String rows = row(1, "Date", "Time", "a") + row(2, "43902@1", "0@3", "1") + row(3, "43902@1", "0.75@3", "2");
        assertThat(Upload.of(Samples.workbook(true, "S", rows)).read().times())
                .containsExactly("2024-03-13T00:00:00Z", "2024-03-13T18:00:00Z");
    }

    @Test
    void aCellBeyondTheLastColumnIsRefusedBeforeItIsParsed() {
        assertThat(Upload.of(Samples.workbook(false, "S", "<row r=\"1\"><c r=\"ZZZZZZ1\"><v>1</v></c></row>"))
                        .refusal())
                .contains("damaged");
    }

    @Test
    void anEmptyWorkbookIsRefused() {
        assertThat(Upload.of(Samples.workbook(false, "S", "")).refusal()).contains("empty");
    }

    @Test
    void strictDatesAreNotCalledDamage() {
        String rows = row(1, "time", "a") + row(2, " t=\"d\"><v>2024-03-13T10:00:00</v>", "1");
        assertThat(Upload.of(Samples.workbook(false, "S", rows)).refusal()).contains("Strict Open XML");
    }

    @Test
    void stylesAreOptional() throws IOException {
        ByteArrayOutputStream bare = new ByteArrayOutputStream();
        byte[] book = Samples.workbook(false, "S", row(1, "Date", "a") + row(2, "45364.5", "7"));
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(book));
                ZipOutputStream out = new ZipOutputStream(bare)) {
            for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
                if (!part.getName().endsWith("styles.xml")) {
                    out.putNextEntry(new ZipEntry(part.getName()));
                    in.transferTo(out);
                }
            }
        }
        Stored stored = Upload.of(bare.toByteArray()).read();
        assertThat(stored.times()).containsExactly("2024-03-13T12:00:00Z");
        assertThat(stored.values("a")).containsExactly(7.0);
    }
}
