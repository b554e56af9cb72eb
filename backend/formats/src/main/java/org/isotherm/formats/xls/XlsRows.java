package org.isotherm.formats.xls;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.StringRecord;
import org.isotherm.formats.binary.Damage;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.xlsx.SheetNumbers;
import org.jspecify.annotations.Nullable;

/** Streams a sheet. A formula gives its stored result. */
final class XlsRows implements CellRows {
    private static final int COLUMNS = 256;
    private static final String ERROR = "#N/A";

    /** A number in a style, or else a text. */
    private record Cell(
            int row,
            int column,
            int style,
            double number,
            @Nullable String text) {}

    private final Records records;
    private final XlsFile book;
    private final SheetNumbers numbers;
    private final Deque<Cell> ahead = new ArrayDeque<>();
    private final @Nullable Cell[] cells = new Cell[COLUMNS];

    /** A formula whose text is in the next record of that kind. */
    private @Nullable FormulaRecord formula;

    /** A chart inside the sheet is a part of its own, with copies of cells. */
    private int depth;

    private boolean ended;

    XlsRows(Records records, XlsFile book) {
        this.records = records;
        this.book = book;
        numbers = new SheetNumbers(book.from1904());
    }

    @Override
    public boolean next(Cells row) throws IOException {
        return Damage.guarded(Records.KIND, () -> fill(row));
    }

    private boolean fill(Cells row) {
        if (!hasCell()) {
            return false;
        }
        int number = ahead.getFirst().row();
        int width = 0;
        Arrays.fill(cells, null);
        while (hasCell() && ahead.getFirst().row() <= number) {
            Cell cell = ahead.removeFirst();
            if (cell.row() < number) {
                throw new Refusal(
                        "The workbook does not store its cells row by row. Open it in Excel and save it again.");
            }
            cells[cell.column()] = cell;
            width = Math.max(width, cell.column() + 1);
        }
        row.beginRow(number + 1L);
        for (int column = 0; column < width; column++) {
            Cell cell = cells[column];
            if (cell == null) {
                row.addText("");
            } else if (cell.text() != null) {
                row.addText(cell.text());
            } else {
                book.addNumber(row, cell.number(), cell.style(), numbers);
            }
        }
        return true;
    }

    private boolean hasCell() {
        while (ahead.isEmpty() && !ended) {
            RecordInputStream in = records.next();
            depth += in.getSid() == BOFRecord.sid ? 1 : in.getSid() == EOFRecord.sid ? -1 : 0;
            ended = depth <= 0;
            if (depth == 1) {
                read(in);
            }
        }
        return !ahead.isEmpty();
    }

    private void read(RecordInputStream in) {
        switch (in.getSid()) {
            case NumberRecord.sid -> {
                NumberRecord cell = new NumberRecord(in);
                add(cell, cell.getValue(), null);
            }
            case RKRecord.sid -> {
                RKRecord cell = new RKRecord(in);
                add(cell, cell.getRKNumber(), null);
            }
            case MulRKRecord.sid -> {
                MulRKRecord run = new MulRKRecord(in);
                for (int at = 0; at < run.getNumColumns(); at++) {
                    ahead.add(new Cell(
                            run.getRow(), run.getFirstColumn() + at, run.getXFAt(at), run.getRKNumberAt(at), null));
                }
            }
            case LabelSSTRecord.sid -> {
                LabelSSTRecord cell = new LabelSSTRecord(in);
                add(cell, 0, book.text(cell.getSSTIndex()));
            }
            case LabelRecord.sid -> {
                LabelRecord cell = new LabelRecord(in);
                add(cell, 0, cell.getValue());
            }
            case BoolErrRecord.sid -> {
                BoolErrRecord cell = new BoolErrRecord(in);
                add(cell, 0, cell.isError() ? ERROR : String.valueOf(cell.getBooleanValue()));
            }
            case FormulaRecord.sid -> result(new FormulaRecord(in));
            case StringRecord.sid -> {
                if (formula != null) {
                    add(formula, 0, new StringRecord(in).getString());
                }
                formula = null;
            }
            default -> {}
        }
    }

    private void result(FormulaRecord cell) {
        switch (cell.getCachedResultType()) {
            case NUMERIC -> add(cell, cell.getValue(), null);
            case BOOLEAN -> add(cell, 0, String.valueOf(cell.getCachedBooleanValue()));
            case STRING -> formula = cell.hasCachedResultString() ? cell : null;
            default -> add(cell, 0, ERROR);
        }
    }

    private void add(CellValueRecordInterface cell, double number, @Nullable String text) {
        ahead.add(new Cell(cell.getRow(), cell.getColumn(), cell.getXFIndex(), number, text));
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}
