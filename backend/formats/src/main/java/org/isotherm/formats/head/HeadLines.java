package org.isotherm.formats.head;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.head.Sample.Row;

/** Judges single lines above the data: what their cells are, and how much they look like its names or units. */
final class HeadLines {
    /** A line that explains one column, such as "VIS = visibility (0=fog, 1=mist)". */
    private static final Pattern LEGEND = Pattern.compile("[#%/\\s]*+[\\w.-]{1,20}+ ++[=:] ++\\p{L}");

    private final Grid grid;
    private final DataShape shape;
    private final int width;
    private final int valueWidth;

    HeadLines(Grid grid, DataShape shape) {
        this.grid = grid;
        this.shape = shape;
        width = shape.width();
        valueWidth = shape.valueWidth();
    }

    boolean mayBeHeader(Row row) {
        if (LEGEND.matcher(row.cells().whole()).lookingAt()) {
            return false;
        }
        List<String> cells = cells(row);
        long named = cells.stream().filter(cell -> !cell.isEmpty()).count();
        if (row.cells().isComment() && (cells.size() < width || cells.size() > Math.max(width, shape.size()) + 1)) {
            return false;
        }
        return named >= Math.min(2, width)
                || (named == 1 && cells.size() >= width && (cells.get(0).isEmpty() || TimeNames.isTime(cells.get(0))));
    }

    boolean isWide(Row row) {
        List<String> cells = cells(row);
        long named = cells.stream().filter(cell -> !cell.isEmpty()).count();
        return cells.size() >= valueWidth
                && 2 * named >= valueWidth
                && (grid.delimiter() != Grid.SPACES || cells.size() == width);
    }

    /** Of equal lines the nearest to the data wins. */
    int score(Row row, boolean nearest) {
        List<String> cells = cells(row);
        boolean namesTime = (nearest || !row.hasValue()) && (namesTime(cells) || namesDigitsOfTime(row, cells));
        boolean units = isUnits(cells);
        return (isWide(row) ? 16 : 0)
                + (namesTime ? (units ? 4 : 6) : 0)
                + (units ? 0 : 3)
                + (row.cells().isComment() ? 0 : 4)
                + (row.hasValue() ? 0 : 1)
                + (cells.size() > 1 && cells.stream().distinct().count() == 1 ? 0 : 1);
    }

    /** Where times are written as numbers, they may stand in any column. */
    private boolean namesDigitsOfTime(Row row, List<String> cells) {
        return shape.stampColumn() < 0 && isWide(row) && cells.stream().anyMatch(TimeNames::isTime);
    }

    /** The widths and types below the names of a USGS table, such as 5s, 20d and 14n. */
    boolean isFieldTypes(Row row) {
        return row.cells().size() > 2 && row.cells().texts().stream().allMatch(cell -> cell.matches("\\d{1,3}[sdn]"));
    }

    boolean namesTime(List<String> cells) {
        int column = Math.max(0, shape.stampColumn());
        return column < cells.size() && TimeNames.isTime(cells.get(column));
    }

    /** Whether the line above the likeliest names would do as well: it has a different word for every column. */
    boolean rivals(Row upper, Row lower) {
        List<String> cells = cells(upper);
        List<String> named = cells.stream().filter(cell -> !cell.isEmpty()).toList();
        return upper.line() == lower.line() - 1
                && !upper.hasValue()
                && cells.size() == cells(lower).size()
                && named.stream().distinct().count() >= width
                && (namesTime(cells) || !namesTime(cells(lower)));
    }

    /** Whether the lower of two rivals holds the units. One cell such as F or m is as likely a name. */
    boolean givesUnits(Row lower, Row upper) {
        return signsOfUnits(lower) > Math.max(1, signsOfUnits(upper));
    }

    private int signsOfUnits(Row row) {
        return cells(row).stream()
                .mapToInt(cell -> Units.isBracketed(cell) ? width + 1 : Units.looksLikeOne(cell) ? 1 : 0)
                .sum();
    }

    boolean isUnits(List<String> cells) {
        List<String> stated = IntStream.range(0, cells.size())
                .filter(column ->
                        column != shape.stampColumn() && !cells.get(column).isEmpty())
                .mapToObj(cells::get)
                .toList();
        return 2 * stated.stream().filter(Units::looksLikeOne).count() >= Math.max(1, stated.size());
    }

    List<String> cells(Row row) {
        List<String> cells = row.cells().texts();
        if (grid.delimiter() == Grid.SPACES && withoutCommentMark(cells).size() != width) {
            // Names that hold spaces themselves are told apart by the wider gaps between them.
            List<String> aligned = List.of(row.cells().whole().strip().split("\\s{2,}|\t", -1));
            cells = withoutCommentMark(aligned).size() == width ? aligned : withOneTimeName(withoutCommentMark(cells));
        }
        return row.cells().isComment() ? withoutCommentMark(cells) : cells;
    }

    /** A date and its time are one cell in the rows, but may have a name each. */
    private List<String> withOneTimeName(List<String> cells) {
        int date = shape.stampColumn();
        if (date < 0
                || cells.size() != width + 1
                || !(TimeNames.mentionsTime(cells.get(date + 1))
                        || cells.get(date + 1).matches("(?i)clock|hour|hh.*"))) {
            return cells;
        }
        List<String> joined = new ArrayList<>(cells);
        joined.set(date, cells.get(date) + " " + joined.remove(date + 1));
        return joined;
    }

    List<String> withoutCommentMark(List<String> cells) {
        if (cells.isEmpty() || !cells.get(0).matches("(?s)(?:#|%|//).*")) {
            return cells;
        }
        List<String> bare = new ArrayList<>(cells);
        String first = uncommented(cells.get(0));
        if (!first.isEmpty()) {
            bare.set(0, first);
        } else if (grid.delimiter() == Grid.SPACES && cells.size() != width && cells.size() > 1) {
            bare.remove(0);
        }
        return bare;
    }

    static String uncommented(String firstCell) {
        return firstCell.replaceFirst("^(?:#+|%+|//)\\s*", "");
    }
}
