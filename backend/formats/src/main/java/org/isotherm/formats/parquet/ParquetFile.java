package org.isotherm.formats.parquet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.isotherm.formats.Channel;
import org.isotherm.formats.binary.Damage;
import org.isotherm.formats.binary.FileWindow;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.timing.ReadContext;

/** Opens a Parquet file as a table. Its times and its layout are then found as in any other. */
public final class ParquetFile {
    static final String KIND = "Parquet file";

    private ParquetFile() {}

    /** A few bytes can stand for any number of rows, so {@code charge} hears the size of all values, and may throw. */
    public static List<Table> tables(Path file, LongConsumer charge, ReadContext context, Findings findings)
            throws IOException {
        findings.format("parquet");
        Footer footer;
        try (FileWindow window = new FileWindow(file)) {
            footer = Damage.guarded(KIND, () -> Footer.read(window, context.limits()));
        }
        if (!footer.skipped().isEmpty()) {
            String message = "Nested and binary columns were left out: " + Words.list(footer.skipped()) + ".";
            if (footer.columns().isEmpty()) {
                throw new NoTable("The Parquet file has no flat column. " + message);
            }
            findings.warn("unused-column", message);
        }
        if (footer.columns().isEmpty() || footer.groups().isEmpty()) {
            throw new NoTable("The Parquet file has no rows.");
        }
        footer.groups()
                .forEach(group -> charge.accept(
                        (long) ((double) group.rows() * group.chunks().size() * Double.BYTES)));
        List<Channel> columns = footer.columns().stream()
                .map(column -> new Channel(column.name(), footer.units().get(column.name())))
                .toList();
        return List.of(
                Table.ofColumns(columns, () -> new ParquetRows(file, footer, context.limits()), context, findings));
    }
}
