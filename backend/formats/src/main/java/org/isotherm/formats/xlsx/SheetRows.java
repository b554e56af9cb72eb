package org.isotherm.formats.xlsx;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Refusal;

/** Streams a sheet. */
final class SheetRows implements CellRows {
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final SheetNumbers numbers;

    private SheetRows(ReadableWorkbook workbook, Iterator<Row> rows) {
        this.workbook = workbook;
        this.rows = rows;
        numbers = new SheetNumbers(workbook.isDate1904());
    }

    static SheetRows open(Path file, int sheet) throws IOException {
        ReadableWorkbook workbook = null;
        try {
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(hasStyles(file), true));
            return new SheetRows(
                    workbook,
                    workbook.getSheet(sheet).orElseThrow().openStream().iterator());
        } catch (IOException | RuntimeException e) {
            if (workbook != null) {
                workbook.close();
            }
            throw Refusal.damaged("workbook", e);
        }
    }

    /** The part is optional, but the library fails if it is asked for formats without it. */
    private static boolean hasStyles(Path file) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles\\d*\\.xml"));
        }
    }

    @Override
    public boolean next(Cells cells) {
        try {
            if (!rows.hasNext()) {
                return false;
            }
            Row row = rows.next();
            cells.beginRow(row.getRowNum());
            for (Cell cell : row) {
                if (cell == null) {
                    cells.addText("");
                } else if (cell.getValue() instanceof Number number) {
                    numbers.add(cells, number.doubleValue(), cell.getDataFormatId(), cell.getDataFormatString());
                } else {
                    Object value = cell.getValue() != null ? cell.getValue() : cell.getRawValue();
                    cells.addText(value == null ? "" : value.toString());
                }
            }
            return true;
        } catch (RuntimeException e) {
            if (String.valueOf(e.getMessage()).matches("Unknown cell type\\W+d")) {
                throw new Refusal("The workbook stores dates as Strict Open XML does, which cannot be read. Save it "
                        + "as an ordinary Excel workbook, or as CSV.");
            }
            throw Refusal.damaged("workbook", e);
        }
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
