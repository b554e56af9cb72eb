package org.isotherm.formats.head;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.Sample.Row;
import org.isotherm.formats.time.TimeCount;

/** What the usual row of data looks like in a sample, and so which rows are data. */
final class DataShape {
    private final boolean text;
    private final Outline outline;
    private final List<Row> usual;
    private final int[] valueColumns;

    /** The number of cells in a text, and the first column of times or -1. */
    private record Outline(int size, int stampColumn) {}

    DataShape(List<Row> rows, Grid grid) {
        text = grid.isText();
        Map<Outline, Long> weights = new LinkedHashMap<>();
        long place = 0;
        for (Row row : rows) {
            // Settings above a short table may outnumber its rows, so later rows weigh more.
            long values = row.count(Kind.NUMBER) + 2 * Math.min(1, row.count(Kind.STAMP));
            boolean keyAndValue = row.kind(0) == Kind.WORD && row.cells().filled() == 2;
            weights.merge(outline(row), ++place * values * (keyAndValue ? 1 : 4), Long::sum);
        }
        outline = weights.keySet().stream()
                .max(Comparator.comparing(weights::get))
                .orElseThrow(NoTable::withoutNumbers);
        usual = rows.stream().filter(row -> outline(row).equals(outline)).toList();
        long words = usual.stream().mapToLong(row -> row.count(Kind.WORD)).sum();
        if (grid.delimiter() == Grid.SPACES && 3 * words > 2L * usual.size() * size()) {
            throw new NoTable("The file is running text, not a table of numbers.");
        }
        if (grid.delimiter() == Grid.SPACES && usual.size() == 1 && stampColumn() < 0 && 2 * words > size()) {
            // A title such as "Plot Title: 152", above names that have no rows.
            throw NoTable.withoutNumbers();
        }
        valueColumns = IntStream.range(0, width())
                .filter(column -> 2 * count(column, Kind.WORD) <= usual.size())
                .toArray();
    }

    private Outline outline(Row row) {
        return new Outline(text ? row.cells().size() : 0, row.kinds().indexOf(Kind.STAMP));
    }

    private long count(int column, Kind kind) {
        return usual.stream().filter(row -> row.kind(column) == kind).count();
    }

    /** Whether the first column holds written times, or numbers of the size of a time. */
    boolean beginsWithTimes() {
        return stampColumn() == 0 || TimeCount.byMagnitude(typical(0)) != null;
    }

    boolean beginsWithYear() {
        return typical(0) >= 1970 && typical(0) < 2070 && typical(1) <= 366 && (typical(0) + typical(1)) % 1 == 0;
    }

    /** A number from the middle of the column, or NaN. */
    double typical(int column) {
        NumberScanner numbers = new NumberScanner();
        return numbers.scan(usual.get(usual.size() / 2).cells(), column).isNumber() ? numbers.value() : Double.NaN;
    }

    int stampColumn() {
        return outline.stampColumn();
    }

    /** The columns in use, without trailing separators. */
    int width() {
        return usual.stream().mapToInt(row -> row.cells().filled()).max().orElseThrow();
    }

    /** The cells of a line of text, with trailing separators. */
    int size() {
        return outline.size();
    }

    /** The columns up to the last one of values. */
    int valueWidth() {
        return IntStream.of(valueColumns)
                .filter(column -> count(column, Kind.NUMBER) + count(column, Kind.STAMP) > 0)
                .map(column -> column + 1)
                .max()
                .orElse(1);
    }

    /** A row that can be nothing but data. */
    boolean fits(Row row) {
        return resembles(row)
                && among(row, Kind.WORD) == 0
                && row.count(Kind.NUMBER) > 0
                && (!text || row.cells().size() >= Math.min(size(), 2));
    }

    /** A row that is data if it stands next to data, though it has gaps or stray words. */
    boolean resembles(Row row) {
        if (row.cells().isComment()) {
            return false;
        }
        if (stampColumn() >= 0) {
            return row.kind(stampColumn()) == Kind.STAMP
                    && (!text || row.cells().size() >= Math.min(size(), 2));
        }
        long words = among(row, Kind.WORD);
        return (words == 0 ? row.count(Kind.MISSING) + among(row, Kind.NUMBER) > 0 : among(row, Kind.NUMBER) >= words)
                && (!text || 2 * row.cells().size() > size())
                && !(words > 0 && TimeNames.mentionsTime(row.cells().text(0)))
                && !row.cells().texts().stream().allMatch("-"::equals)
                && !isQuotedHeader(row)
                && !isCountedHeader(row);
    }

    /** Names that look like numbers are told by their quotes. */
    private boolean isQuotedHeader(Row row) {
        return row.line() == 1
                && IntStream.range(0, row.cells().size())
                        .allMatch(column -> row.cells().isQuoted(column) || row.kind(column) == Kind.WORD)
                && usual.stream()
                        .anyMatch(other -> other.line() > 1 && !other.cells().isQuoted(0));
    }

    /** pandas names the columns of a bare array 0, 1, 2 and so on, and leaves that of its index empty. */
    private boolean isCountedHeader(Row row) {
        int first = row.cells().isEmpty(0) ? 1 : 0;
        return row.line() == 1
                && row.cells().size() >= 3
                && IntStream.range(first, row.cells().size())
                        .allMatch(column -> row.cells().text(column).equals(Integer.toString(column - first)))
                && usual.stream()
                        .filter(other -> other.line() > 1)
                        .allMatch(
                                other -> !String.join("", other.cells().texts()).matches("[-\\d]*"));
    }

    private long among(Row row, Kind kind) {
        return IntStream.of(valueColumns)
                .filter(column -> row.kind(column) == kind)
                .count();
    }
}
