package org.isotherm.formats.tob;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.text.ByteSource;
import org.isotherm.formats.text.TextFile;
import org.isotherm.formats.timing.ReadContext;

/** Five lines of text (station, names, units, processing and types), and then records of one size. */
public final class Tob1File {
    private static final int HEAD_LINES = 5;
    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"");

    private Tob1File() {}

    public static Table table(ByteSource source, ReadContext context, Findings findings) throws IOException {
        findings.format("tob1");
        List<String> head;
        try (InputStream in = new BufferedInputStream(source.open())) {
            head = head(in, context.limits());
        }
        findings.lines(head.stream().map(line -> Words.shorten(line, 1000)).toList());
        List<String> names = cells(head.get(1));
        List<String> units = cells(head.get(2));
        List<String> types = cells(head.get(4));
        if (names.isEmpty() || names.size() != types.size() || names.size() != units.size()) {
            throw new Refusal(
                    "The TOB1 file's head is damaged: it must give a name, a unit and a type for each field.");
        }
        List<Channel> columns = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        int at = 0;
        if (names.get(0).equals("SECONDS") && types.get(0).equals("ULONG")) {
            at = names.size() > 1
                            && names.get(1).equals("NANOSECONDS")
                            && types.get(1).equals("ULONG")
                    ? 2
                    : 1;
            columns.add(new Channel("TIMESTAMP", null));
            fields.add(Field.time(ByteOrder.LITTLE_ENDIAN, at == 2));
        }
        for (; at < names.size(); at++) {
            columns.add(new Channel(names.get(at), units.get(at)));
            fields.add(Field.of(types.get(at), names.get(at)));
        }
        if (fields.stream().mapToLong(Field::bytes).sum() > context.limits().lineBytes()) {
            throw new Refusal("A record is longer than the limit of "
                    + Words.count(context.limits().lineBytes(), "byte") + ".");
        }
        return Table.ofColumns(columns, () -> rows(source, fields, context, findings), context, findings);
    }

    private static List<String> head(InputStream in, ReadLimits limits) throws IOException {
        List<String> lines = new ArrayList<>();
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (lines.size() < HEAD_LINES) {
            int next = in.read();
            if (next < 0) {
                throw new NoTable("The TOB1 file is cut off in its head.");
            }
            if (next == '\n') {
                lines.add(TextFile.startOf(line.toByteArray()).strip());
                line.reset();
            } else if (line.size() < limits.lineBytes()) {
                line.write(next);
            } else {
                throw new Refusal("A line of the head is longer than the limit of "
                        + Words.count(limits.lineBytes(), "byte") + ".");
            }
        }
        return lines;
    }

    private static List<String> cells(String line) {
        return QUOTED.matcher(line).results().map(cell -> cell.group(1).strip()).toList();
    }

    private static CellRows rows(ByteSource source, List<Field> fields, ReadContext context, Findings findings)
            throws IOException {
        ByteBuffer record =
                ByteBuffer.allocate(fields.stream().mapToInt(Field::bytes).sum());
        InputStream in = new BufferedInputStream(source.open(), 1 << 16);
        return new CellRows() {
            private long number;

            @Override
            public boolean next(Cells row) throws IOException {
                if (number == 0) {
                    head(in, context.limits());
                }
                int length = in.readNBytes(record.array(), 0, record.capacity());
                if (length < record.capacity()) {
                    if (length > 0 && !context.partial()) {
                        findings.warn(
                                "cut-off",
                                "The file ends in the middle of record " + (number + 1) + ", which is left out.");
                    }
                    return false;
                }
                row.beginRow(++number);
                record.clear();
                for (Field field : fields) {
                    field.decoder().accept(record.order(field.order()), row);
                }
                return true;
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }
}
