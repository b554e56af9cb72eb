package org.isotherm.formats.column;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.Sample.Row;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.StampScanner;

/** What each column looks like in the first rows of data. */
public final class ColumnLooks {
    private static final Pattern LIKE_A_TIME = Pattern.compile("\\D{0,12}+(?:\\d\\d?[:h时時]\\d\\d(?!:\\w\\w:)"
            + "|\\d\\d?[-/. ]++\\p{L}{3,10}+[-/., ]++\\d\\d|\\d\\d?[-/.]\\d\\d?[-/.]\\d\\d(?:\\d\\d)?(?![\\d.])"
            + "|\\d\\d?[-/.]\\d\\d? \\d\\d?:)|(?:19|20)\\d\\d(?:[-/.:年]W?\\d\\d?\\d?[-/.:月T ]\\d|\\d{3,8}[T:_ ]\\d)");

    private final List<Row> rows;
    private final Head head;
    private final StampScanner stamps = new StampScanner();
    private final NumberScanner numbers = new NumberScanner();

    public ColumnLooks(Sample sample, Head head) {
        rows = sample.from(head.dataRow());
        this.head = head;
    }

    public List<Row> rows() {
        return rows;
    }

    /** The columns that belong to the table. */
    public IntStream columns() {
        return IntStream.range(0, head.width())
                .filter(column -> !head.habits().ignored().contains(column));
    }

    /** Whether at least half of the cells that hold anything are of this kind. */
    public boolean mostly(int column, Kind kind) {
        return mostly(column, row -> row.kind(column) == kind);
    }

    private boolean mostly(int column, Predicate<Row> test) {
        List<Row> filled = rows.stream()
                .filter(row -> row.kind(column) != Kind.EMPTY && row.kind(column) != Kind.MISSING)
                .toList();
        return !filled.isEmpty() && 2 * filled.stream().filter(test).count() >= filled.size();
    }

    public boolean mostlyStamps(int column, Predicate<Stamp> test) {
        return mostly(column, row -> row.kind(column) == Kind.STAMP && isStamp(row, column, test));
    }

    public boolean anyStamp(int column, Predicate<Stamp> test) {
        return rows.stream().anyMatch(row -> isStamp(row, column, test));
    }

    /** Whether the column has nothing but such numbers as 20240517 or 20240517083000, with a real month and day. */
    public boolean hasCompactDates(int column) {
        return mostly(column, Kind.NUMBER)
                && texts(column, Kind.NUMBER).stream()
                        .allMatch(text -> text.matches("(?:19[7-9]|20\\d)\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])"
                                        + "(?:\\d\\d){0,3}")
                                && stamps.scan(text));
    }

    private boolean isStamp(Row row, int column, Predicate<Stamp> test) {
        return stamps.scan(row.cells(), column) && test.test(stamps.stamp());
    }

    /** The times of day of the first so many written times, in microseconds. */
    public long[] timesOfDay(int column, int most) {
        return texts(column, Kind.STAMP).stream()
                .limit(most)
                .mapToLong(text -> stamps.scan(text) ? stamps.stamp().timeOfDay() : 0)
                .toArray();
    }

    public List<String> texts(int column, Kind kind) {
        return rows.stream()
                .filter(row -> row.kind(column) == kind)
                .map(row -> row.cells().text(column))
                .toList();
    }

    public double[] numbers(int column) {
        return rows.stream()
                .filter(row -> numbers.scan(row.cells(), column).isNumber())
                .mapToDouble(row -> {
                    numbers.scan(row.cells(), column);
                    return numbers.value();
                })
                .toArray();
    }

    /** The most decimals written. */
    public int decimals(int column) {
        int most = 0;
        for (Row row : rows) {
            most = numbers.scan(row.cells(), column).isNumber() ? Math.max(most, numbers.decimals()) : most;
        }
        return most;
    }

    /** Whether there are at least three numbers, and they rise and hardly ever fall. */
    public boolean rises(int column) {
        double[] values = numbers(column);
        long falls = IntStream.range(1, values.length)
                .filter(row -> values[row] < values[row - 1])
                .count();
        return values.length >= 3 && 20 * falls < values.length && values[values.length - 1] > values[0];
    }

    /** Whether the column holds whole numbers within these bounds, but for a few gaps, and a total in the last row. */
    public boolean isWhole(int column, double least, double most) {
        int gaps = 0;
        for (int row = 0; row < rows.size() && 10 * gaps < rows.size(); row++) {
            boolean number = numbers.scan(rows.get(row).cells(), column).isNumber();
            double value = numbers.value();
            boolean fits = number && value % 1 == 0 && numbers.decimals() <= 1 && value >= least && value <= most;
            if (number && !fits && row < rows.size() - 1) {
                return false;
            }
            gaps += fits ? 0 : 1;
        }
        return 10 * gaps < rows.size();
    }

    /** Whether every row holds the same, and that is something. */
    public boolean isConstant(int column) {
        Cells first = rows.get(0).cells();
        return rows.get(0).kind(column) != Kind.EMPTY
                && rows.get(0).kind(column) != Kind.MISSING
                && rows.stream()
                        .allMatch(row -> row.kind(column) == Kind.EMPTY
                                || row.kind(column) == Kind.MISSING
                                || row.cells().sameAs(first, column));
    }

    /** Whether the column is text that has a date or a time of day in it, written in some way that is not known. */
    public boolean resemblesTimes(int column) {
        return mostly(
                column,
                row -> row.kind(column) == Kind.WORD
                        && LIKE_A_TIME.matcher(row.cells().text(column)).lookingAt());
    }
}
