package org.isotherm.formats.xls;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.common.UnicodeString;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.binary.Damage;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.timing.ReadContext;
import org.isotherm.formats.xlsx.SheetNumbers;
import org.isotherm.formats.xlsx.Workbook;

/** Reads what a workbook's sheets share, which is kept in memory, and opens one of them. */
public final class XlsFile {
    /** About what a text or a record takes in memory beside its characters. */
    private static final int ENTRY_BYTES = 64;

    private final ReadLimits limits;
    private final List<BoundSheetRecord> sheets = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final List<Integer> formatOfStyle = new ArrayList<>();
    private final Map<Integer, String> formats = new HashMap<>();
    private boolean from1904;
    private long held;

    private XlsFile(ReadLimits limits) {
        this.limits = limits;
    }

    public static List<Table> tables(Path file, ReadContext context, Findings findings) throws IOException {
        findings.format("xls");
        XlsFile book = new XlsFile(context.limits());
        try (Records records = new Records(file, 0)) {
            Damage.guarded(Records.KIND, () -> book.read(records));
        }
        List<Workbook.Page> pages = book.sheets.stream()
                .map(sheet -> new Workbook.Page(
                        sheet.getSheetname(),
                        !sheet.isHidden() && !sheet.isVeryHidden(),
                        () -> new XlsRows(new Records(file, sheet.getPositionOfBof()), book)))
                .toList();
        return Workbook.tables(pages, context, findings);
    }

    private XlsFile read(Records records) {
        RecordInputStream in = records.next();
        if (in.getSid() != BOFRecord.sid || new BOFRecord(in).getVersion() != BOFRecord.VERSION) {
            throw Records.isTooOld();
        }
        for (in = records.next(); in.getSid() != EOFRecord.sid; in = records.next()) {
            hold(ENTRY_BYTES + in.remaining());
            switch (in.getSid()) {
                case FilePassRecord.sid -> throw Records.hasPassword();
                case BoundSheetRecord.sid -> sheets.add(new BoundSheetRecord(in));
                case DateWindow1904Record.sid -> from1904 = new DateWindow1904Record(in).getWindowing() == 1;
                case ExtendedFormatRecord.sid -> formatOfStyle.add((int) new ExtendedFormatRecord(in).getFormatIndex());
                case FormatRecord.sid -> {
                    FormatRecord format = new FormatRecord(in);
                    formats.put(format.getIndexCode(), format.getFormatString());
                }
                case SSTRecord.sid -> readTexts(in);
                default -> hold(-ENTRY_BYTES - in.remaining());
            }
        }
        return this;
    }

    /** Some writers count more texts than they store. */
    private void readTexts(RecordInputStream in) {
        in.readInt();
        for (int left = in.readInt(); left > 0 && (in.remaining() > 0 || isContinued(in)); left--) {
            String text = new UnicodeString(in).getString();
            hold(ENTRY_BYTES + 2 * text.length());
            texts.add(text);
        }
    }

    private static boolean isContinued(RecordInputStream in) {
        return in.hasNextRecord() && in.getNextSid() == ContinueRecord.sid;
    }

    private void hold(int bytes) {
        held += bytes;
        if (held > limits.inMemoryBytes()) {
            throw new TooLargeException("A workbook's texts are read in memory, and this one's exceed the limit of "
                    + Words.count(limits.inMemoryBytes(), "byte") + ". Save it as CSV.");
        }
    }

    String text(int index) {
        return texts.get(index);
    }

    void addNumber(Cells row, double number, int style, SheetNumbers numbers) {
        Integer format = style >= 0 && style < formatOfStyle.size() ? formatOfStyle.get(style) : null;
        numbers.add(row, number, format, formats.get(format));
    }

    boolean from1904() {
        return from1904;
    }
}
