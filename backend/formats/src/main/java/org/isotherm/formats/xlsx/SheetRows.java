package org.isotherm.formats.xlsx;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.time.TimeReader;

/** Streams a sheet. A number that the sheet shows as a date or time becomes that text, in ISO 8601. */
final class SheetRows implements CellRows {
    /** Day numbers before 1903 are durations or times of day. */
    private static final int FIRST_DATE = 1096;

    /** Excel's own limit. */
    private static final int LONGEST_FORMAT = 255;

    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final Map<String, Boolean> timeFormats = new HashMap<>();

    private SheetRows(ReadableWorkbook workbook, Iterator<Row> rows) {
        this.workbook = workbook;
        this.rows = rows;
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
                    addNumber(cells, number.doubleValue(), showsTime(cell));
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

    private void addNumber(Cells cells, double number, boolean showsTime) {
        TimeCount count = workbook.isDate1904() ? TimeCount.EXCEL_1904 : TimeCount.EXCEL;
        long micros = (number < FIRST_DATE ? TimeCount.DAYS : count).toMicros(number, -1);
        if (!showsTime || number < 0 || micros == TimeReader.NO_TIME) {
            cells.addNumber(number);
            return;
        }
        long seconds = Math.floorDiv(micros, Stamp.SECOND);
        long fraction = Math.floorMod(micros, Stamp.SECOND);
        cells.addText(
                number < FIRST_DATE
                        ? String.format(
                                Locale.ROOT,
                                "%02d:%02d:%02d.%06d",
                                seconds / 3600,
                                seconds / 60 % 60,
                                seconds % 60,
                                fraction)
                        : LocalDateTime.ofEpochSecond(seconds, (int) fraction * 1000, ZoneOffset.UTC)
                                .toString());
    }

    /** By the built-in formats of ECMA-376, 18.8.30, or by the letters of a custom one. */
    private boolean showsTime(Cell cell) {
        Integer id = cell.getDataFormatId();
        if (id != null
                && ((id >= 14 && id <= 22)
                        || (id >= 27 && id <= 36)
                        || (id >= 45 && id <= 47)
                        || (id >= 50 && id <= 58))) {
            return true;
        }
        String format = cell.getDataFormatString();
        return format != null
                && format.length() <= LONGEST_FORMAT
                && timeFormats.computeIfAbsent(
                        format,
                        written -> written.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]", "")
                                .matches("(?is)(?!.*general|.*#|.*0[^:]*[a-z]).*[dmyhs].*"));
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
