package org.isotherm.formats.xls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.Samples;
import org.isotherm.formats.Stored;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.Upload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class XlsTest {
    /** A cover sheet, and a sheet of simulated rows with so many different notes. */
    public static byte[] sample(int rows) {
        return Samples.written(out -> {
            try (HSSFWorkbook book = new HSSFWorkbook()) {
                book.createSheet("Cover").createRow(0).createCell(0).setCellValue("Simulated");
                Sheet sheet = book.createSheet("Data");
                CellStyle date = book.createCellStyle();
                date.setDataFormat(book.createDataFormat().getFormat("dd.mm.yyyy hh:mm"));
                Row names = sheet.createRow(1);
                List.of("Zeit", "ε [µm/m]", "twice", "note")
                        .forEach(name -> names.createCell(names.getPhysicalNumberOfCells())
                                .setCellValue(name));
                for (int at = 0; at < rows; at++) {
                    Row row = sheet.createRow(at + 2);
                    row.createCell(0)
                            .setCellValue(LocalDateTime.of(2024, 3, 14, 0, 0).plusMinutes(at));
                    row.getCell(0).setCellStyle(date);
                    row.createCell(1).setCellValue(at + 0.5);
                    row.createCell(2).setCellFormula("2*B" + (at + 3));
                    row.getCell(2).setCellValue(2.0 * at + 1);
                    row.createCell(3).setCellValue("A note that is long, and has the number " + at);
                }
                sheet.getRow(3).getCell(1).setCellErrorValue(FormulaError.DIV0.getCode());
                book.write(out);
            }
        });
    }

    @Test
    void readsTheFirstSheetWithATable() {
        Upload upload = Upload.of(sample(400));
        Stored read = upload.readTwice();
        assertThat(read.result().format()).isEqualTo("xls");
        assertThat(read.result().channels())
                .containsExactly(new Channel("ε [µm/m]", "µm/m"), new Channel("twice", null));
        assertThat(read.times()).hasSize(400).startsWith("2024-03-14T00:00:00Z").endsWith("2024-03-14T06:39:00Z");
        assertThat(read.values("ε [µm/m]")).startsWith(0.5, Double.NaN, 2.5);
        assertThat(read.values("twice")).startsWith(1.0, 3.0).endsWith(799.0);
        assertThat(read.warning("other-sheets")).contains("\"Data\"", "\"Cover\"");

        ReadLimits small = new ReadLimits(1 << 20, 20_000, 10, 1000, 4, 10, ReadLimits.DEFAULT.scratch());
        assertThatThrownBy(upload.within(small)::read).isInstanceOf(TooLargeException.class);
    }

    @ParameterizedTest
    @CsvSource({"EncryptedPackage,password", "Book,Excel 95", "WordDocument,no workbook"})
    void namesWhatElseComesInTheSameContainer(String stream, String words) {
        byte[] file = Samples.written(out -> {
            try (POIFSFileSystem container = new POIFSFileSystem()) {
                container.createDocument(new ByteArrayInputStream(new byte[10]), stream);
                container.writeFilesystem(out);
            }
        });
        assertThat(Upload.of(file).refusal()).contains(words);
    }
}
