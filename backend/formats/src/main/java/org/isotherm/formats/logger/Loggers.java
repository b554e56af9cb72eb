package org.isotherm.formats.logger;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.HeadFinder;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.timing.ReadContext;

/** Recognises which logger wrote a grid, if any, and opens its tables. */
public final class Loggers {
    private Loggers() {}

    /** One table, or one for each clock where a logger records channels at different rates. */
    public static List<Table> tables(Grid grid, ReadContext context, Findings findings) throws IOException {
        Source source = new Source(grid, new Sample(grid, context.options()));
        findings.lines(source.sample().shown());
        List<Head> heads = knownHeads(source, context, findings);
        if (heads.isEmpty()) {
            PlainTable plain = PlainTable.of(source, context, findings);
            source = plain.source();
            heads = plain.heads();
        }
        List<Table> tables = new ArrayList<>();
        for (Head head : heads) {
            findings.detected("headerRow", head.headerRow());
            findings.detected("unitRow", head.unitRow());
            findings.detected("dataRow", head.dataRow());
            tables.add(new Table(source.grid(), source.sample(), head, context, findings));
        }
        return tables;
    }

    /** None if no known logger wrote them. */
    private static List<Head> knownHeads(Source source, ReadContext context, Findings findings) {
        ReadOptions options = context.options();
        List<Cells> rows = source.sample().cells();
        String title = rows.isEmpty() ? "" : rows.get(0).text(0);
        List<Head> heads = List.of();
        if (title.equals("TOA5")) {
            findings.format("toa5");
            heads = List.of(Toa5.head(rows));
        } else if (title.startsWith("HBM_CATMAN_DATAFILE")) {
            findings.format("catman");
            heads = Catman.heads(rows);
        } else if (title.equals("LabVIEW Measurement")) {
            findings.format("lvm");
            heads = Lvm.heads(rows, context.timeFormat());
        }
        if (heads.isEmpty() || agrees(options, heads.get(0))) {
            return heads;
        }
        Head head = HeadFinder.find(source.sample(), source.grid(), options, findings);
        if (heads.size() == 1) {
            return List.of(head.with(heads.get(0).habits()));
        }
        throw new Refusal(
                "The channels of this file have times of their own, so headerRow, unitRow and dataRow cannot be changed.",
                "headerRow");
    }

    private static boolean agrees(ReadOptions options, Head head) {
        return (options.headerRow() == null || options.headerRow().equals(Long.toString(head.headerRow())))
                && (options.unitRow() == null || options.unitRow().equals(Long.toString(head.unitRow())))
                && (options.dataRow() == null || options.dataRow().equals(Long.toString(head.dataRow())));
    }
}
