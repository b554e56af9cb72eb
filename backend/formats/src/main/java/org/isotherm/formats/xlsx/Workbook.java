package org.isotherm.formats.xlsx;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.logger.Loggers;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.timing.ReadContext;

/** Opens the sheet that the user names, or else the first visible one that holds a table. */
public final class Workbook {
    private Workbook() {}

    /** A sheet of either of Excel's formats. */
    public record Page(String name, boolean visible, Grid.Opener rows) {
        Grid grid() {
            return new Grid(Grid.NOT_TEXT, rows);
        }
    }

    /** Of an xlsx file. */
    public static List<Table> tables(Path file, ReadContext context, Findings findings) throws IOException {
        findings.format("xlsx");
        List<Sheet> sheets;
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            sheets = workbook.getSheets().toList();
        } catch (IOException | RuntimeException e) {
            throw Refusal.damaged("workbook", e);
        }
        return tables(
                IntStream.range(0, sheets.size())
                        .mapToObj(at -> new Page(
                                String.valueOf(sheets.get(at).getName()),
                                sheets.get(at).getVisibility() == SheetVisibility.VISIBLE,
                                () -> SheetRows.open(file, at)))
                        .toList(),
                context,
                findings);
    }

    public static List<Table> tables(List<Page> sheets, ReadContext context, Findings findings) throws IOException {
        List<String> names = sheets.stream().map(Page::name).toList();
        findings.offer("sheet", names);
        String given = context.options().sheet();
        int chosen = given != null ? find(given, names) : firstWithTable(sheets, context);
        findings.detected("sheet", names.get(chosen));
        if (given == null && names.size() > 1) {
            findings.warn(
                    "other-sheets",
                    "Only the sheet " + Words.quote(names.get(chosen)) + " was read. The option sheet chooses from "
                            + Words.list(names) + ".");
        }
        return Loggers.tables(sheets.get(chosen).grid(), context, findings);
    }

    private static int find(String given, List<String> names) {
        for (int sheet = 0; sheet < names.size(); sheet++) {
            if (names.get(sheet).strip().equalsIgnoreCase(given.strip())) {
                return sheet;
            }
        }
        int number = given.matches("\\d{1,9}") ? Integer.parseInt(given) : 0;
        if (number < 1 || number > names.size()) {
            throw Refusal.badOption("sheet", given, names);
        }
        return number - 1;
    }

    /** A cover sheet may hold a few numbers too, so a table with times comes before one without. */
    private static int firstWithTable(List<Page> sheets, ReadContext context) throws IOException {
        int second = -1;
        for (int sheet = 0; sheet < sheets.size() && sheets.size() > 1; sheet++) {
            if (!sheets.get(sheet).visible()) {
                continue;
            }
            try {
                ReadContext trial = new ReadContext(context.options(), context.limits(), false);
                Table table = Loggers.tables(sheets.get(sheet).grid(), trial, new Findings("", context.options()))
                        .get(0);
                if (table.hasChannels() && table.isTimed()) {
                    return sheet;
                }
                second = second < 0 && table.hasChannels() ? sheet : second;
            } catch (Refusal e) {
                // A sheet that only needs an option is worth choosing, so that the user hears of it.
                second = second < 0 && !(e instanceof NoTable) ? sheet : second;
            }
        }
        if (sheets.isEmpty()) {
            throw new NoTable("The workbook has no sheets.");
        }
        return Math.max(second, 0);
    }
}
