package org.isotherm.formats.column;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.finding.Incidents;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column as numbers, and counts what it meets in a pass. */
public final class NumberColumn {
    /** So many numbers make a number column, however many words it has. */
    private static final int ENOUGH_NUMBERS = 10;

    private static final int SHAPES = Shape.values().length;

    private final int index;
    private final NumberScanner scanner;
    private final Markers markers;
    private final @Nullable Shape foreignMark;
    private final long[] counts = new long[SHAPES];
    private Incidents words = new Incidents();
    private boolean pointGroups;
    private boolean commaGroups;
    private int decimals;
    private long steadyDecimals;
    private String doubtful = "";

    /** Cell values that mean "no value", as words and as the numbers that they spell. */
    public record Markers(Set<String> words, double[] numbers) {
        public static Markers of(List<String> given) {
            // People type several as one list. Only a comma between two digits is a decimal mark.
            List<String> written = given.stream()
                    .flatMap(text -> Stream.concat(Stream.of(text), Stream.of(text.split(";|,(?!\\d)|(?<!\\d),", -1))))
                    .toList();
            NumberScanner scanner = new NumberScanner();
            return new Markers(
                    written.stream().map(String::strip).collect(Collectors.toSet()),
                    written.stream()
                            .mapToDouble(text -> scanner.scan(text.strip()).isNumber() ? scanner.value() : Double.NaN)
                            .filter(number -> !Double.isNaN(number))
                            .toArray());
        }

        /** A file may store the marker in single precision. */
        public boolean has(double value) {
            for (double number : numbers) {
                if (value == number || value == (float) number) {
                    return true;
                }
            }
            return false;
        }
    }

    /** Numbers of the foreign shape, if there is one, are words: the user has ruled out their decimal mark. */
    public NumberColumn(int index, NumberScanner scanner, Markers markers, @Nullable Shape foreignMark) {
        this.index = index;
        this.scanner = scanner;
        this.markers = markers;
        this.foreignMark = foreignMark;
    }

    /** NaN if the cell holds no number. */
    public double read(Cells row) {
        Shape shape = scanner.scan(row, index);
        if (shape == Shape.MISSING) {
            return Double.NaN;
        }
        if (shape == Shape.WORD || shape == foreignMark) {
            if (markers.words().isEmpty() || !markers.words().contains(row.text(index))) {
                words.add(row.line(), () -> row.text(index));
            }
            return Double.NaN;
        }
        double value = scanner.value();
        if (shape == Shape.POINT_OR_GROUP || shape == Shape.COMMA_OR_GROUP) {
            value = (shape == Shape.POINT_OR_GROUP ? pointGroups : commaGroups) ? Math.rint(value * 1000) : value;
            doubtful = doubtful.isEmpty() ? row.text(index) : doubtful;
        }
        if (markers.has(value)) {
            return Double.NaN;
        }
        counts[slot(shape)]++;
        steadyDecimals = scanner.decimals() == decimals ? steadyDecimals + 1 : 1;
        decimals = scanner.decimals();
        return value;
    }

    /** If all numbers so far had the same decimals and this cell has fewer, how many they were; or else 0. */
    public long longerBefore(Cells row) {
        boolean shorter = scanner.scan(row, index).isNumber()
                && (decimals < 0 ? scanner.decimals() >= 0 : scanner.decimals() >= 0 && scanner.decimals() < decimals);
        return shorter && steadyDecimals == numbers() ? steadyDecimals : 0;
    }

    public void beginPass() {
        Arrays.fill(counts, 0);
        words = new Incidents();
        steadyDecimals = 0;
    }

    /** Sets which marks group digits in a number such as 1,234; true if that changes a number of the last pass. */
    boolean groupBy(boolean point, boolean comma) {
        boolean changed = (point != pointGroups && count(Shape.POINT_OR_GROUP) > 0)
                || (comma != commaGroups && count(Shape.COMMA_OR_GROUP) > 0);
        pointGroups = point;
        commaGroups = comma;
        return changed;
    }

    public int index() {
        return index;
    }

    public NumberScanner scanner() {
        return scanner;
    }

    public long count(Shape shape) {
        return counts[slot(shape)];
    }

    /** An EnumMap would box a count for every cell. */
    @SuppressWarnings("EnumOrdinal")
    private static int slot(Shape shape) {
        return shape.ordinal();
    }

    public long numbers() {
        return Arrays.stream(counts).sum();
    }

    public Incidents words() {
        return words;
    }

    public boolean isText() {
        return numbers() < ENOUGH_NUMBERS && 4 * numbers() < words.count();
    }

    /** The first cell that may or may not have grouped digits. */
    String doubtful() {
        return doubtful;
    }
}
