package org.isotherm.formats.head;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.time.StampScanner;
import org.jspecify.annotations.Nullable;

/** The first rows of a grid that are not blank, from which its layout is worked out. */
public final class Sample {
    private static final int ROWS = 1000;
    private static final int BYTES = 16 << 20;
    private static final int SHOWN_LINES = 60;
    private static final int SHOWN_LENGTH = 1000;

    /** What a cell looks like. */
    public enum Kind {
        EMPTY,
        MISSING,
        NUMBER,
        STAMP,
        WORD;

        boolean isValue() {
            return this == NUMBER || this == STAMP;
        }
    }

    /** A row, with the look of each cell. */
    public record Row(Cells cells, List<Kind> kinds) {
        public Kind kind(int column) {
            return column < kinds.size() ? kinds.get(column) : Kind.EMPTY;
        }

        public long count(Kind kind) {
            return kinds.stream().filter(found -> found == kind).count();
        }

        boolean hasValue() {
            return kinds.stream().anyMatch(Kind::isValue);
        }

        public long line() {
            return cells.line();
        }
    }

    private final List<Row> rows = new ArrayList<>();

    public Sample(Grid grid, ReadOptions options) throws IOException {
        NumberScanner numbers = new NumberScanner();
        StampScanner stamps = new StampScanner();
        long header = lineOption("headerRow", options.headerRow());
        long units = lineOption("unitRow", options.unitRow());
        long data = lineOption("dataRow", options.dataRow());
        Cells row = new Cells();
        long bytes = 0;
        try (CellRows source = grid.opener().open()) {
            while (rows.size() < ROWS && bytes < BYTES && source.next(row)) {
                boolean passedOver = rows.size() >= ROWS / 2 && row.line() < Math.max(header, data);
                if (row.filled() == 0 || (passedOver && row.line() != header && row.line() != units)) {
                    continue;
                }
                List<Kind> kinds = new ArrayList<>(row.size());
                for (int cell = 0; cell < row.size(); cell++) {
                    kinds.add(kind(row, cell, numbers, stamps, options.missing()));
                }
                rows.add(new Row(row.copy(), kinds));
                bytes += row.weight();
            }
        }
    }

    /** A line's number as an option gives it, or -1 if it is not given. */
    static long lineOption(String name, @Nullable String value) {
        if (value != null && !value.matches("\\d{1,9}")) {
            throw new Refusal(
                    "The option " + name + " cannot be " + Words.quote(value) + ". Give a line's number, from 1.",
                    name);
        }
        return value == null ? -1 : Long.parseLong(value);
    }

    private static Kind kind(Cells row, int cell, NumberScanner numbers, StampScanner stamps, List<String> missing) {
        if (row.isEmpty(cell)) {
            return Kind.EMPTY;
        }
        return switch (numbers.scan(row, cell)) {
            case MISSING -> Kind.MISSING;
            case WORD ->
                stamps.scan(row, cell) ? Kind.STAMP : missing.contains(row.text(cell)) ? Kind.MISSING : Kind.WORD;
            default -> Kind.NUMBER;
        };
    }

    public List<Row> rows() {
        return rows;
    }

    public List<Cells> cells() {
        return rows.stream().map(Row::cells).toList();
    }

    /** The rows from this line on that can be data. */
    public List<Row> from(long line) {
        return rows.stream()
                .filter(row ->
                        row.line() >= line && row.hasValue() && !row.cells().isComment())
                .toList();
    }

    /** The cells of this line; none if it is blank. */
    public List<String> texts(long line) {
        return rows.stream()
                .filter(row -> row.line() == line)
                .findFirst()
                .map(row -> row.cells().texts())
                .orElse(List.of());
    }

    /** The lines above the names, and the comments between names and data, with spaces between their cells. */
    public List<String> remarks(Head head) {
        return rows.stream()
                .filter(row -> row.line() < head.dataRow() && row.line() != head.headerRow())
                .filter(row -> row.line() < head.headerRow()
                        || head.headerRow() == 0
                        || row.cells().isComment())
                .map(row -> Words.shorten(String.join(" ", row.cells().texts()).strip(), SHOWN_LENGTH))
                .toList();
    }

    /** As "key: value", what one line above the names calls a zone and the next gives below that. */
    public List<String> zonesInColumns(Head head) {
        List<String> settings = new ArrayList<>();
        for (int at = 1; at < rows.size() && rows.get(at).line() < head.headerRow(); at++) {
            Row keys = rows.get(at - 1);
            Cells values = rows.get(at).cells();
            for (int cell = 1;
                    cell < values.size() && keys.count(Kind.WORD) == values.size() && values.size() > 2;
                    cell++) {
                if (keys.cells().text(cell).matches("(?i)time.?zone")) {
                    settings.add(keys.cells().text(cell) + ": " + values.text(cell));
                }
            }
        }
        return settings;
    }

    /** The first lines, blank ones included, so that the user can count them. */
    public List<String> shown() {
        List<String> lines = new ArrayList<>();
        for (Row row : rows) {
            if (row.line() <= SHOWN_LINES) {
                while (lines.size() < row.line() - 1) {
                    lines.add("");
                }
                lines.add(Words.shorten(row.cells().whole(), SHOWN_LENGTH));
            }
        }
        return lines;
    }
}
