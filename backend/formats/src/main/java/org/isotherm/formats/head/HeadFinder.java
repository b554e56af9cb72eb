package org.isotherm.formats.head;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Incidents;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.Sample.Row;
import org.isotherm.formats.time.StampScanner;
import org.jspecify.annotations.Nullable;

/** Finds the lines of names, units and first data in a table from an unknown program. */
public final class HeadFinder {
    /** How far apart the names and the data may lie. */
    private static final int REACH = 60;

    private final Sample sample;
    private final Grid grid;
    private final long givenHeader;
    private final long givenUnits;
    private final long givenData;
    private final List<Row> rows;
    private final DataShape shape;
    private final HeadLines lines;
    private final int width;
    private final int valueWidth;

    private HeadFinder(Sample sample, Grid grid, ReadOptions options) {
        this.sample = sample;
        this.grid = grid;
        givenHeader = Sample.lineOption("headerRow", options.headerRow());
        givenUnits = Sample.lineOption("unitRow", options.unitRow());
        givenData = Sample.lineOption("dataRow", options.dataRow());
        if (givenData >= 0 && givenData <= Math.max(0, Math.max(givenHeader, givenUnits))) {
            throw new Refusal("The option dataRow must be at least 1, and below the names and units.", "dataRow");
        }
        rows = sample.rows();
        if (rows.isEmpty()) {
            throw new NoTable("The file is empty.");
        }
        shape = new DataShape(sample.from(earliestData()), grid);
        lines = new HeadLines(grid, shape);
        width = shape.width();
        valueWidth = shape.valueWidth();
    }

    public static Head find(Sample sample, Grid grid, ReadOptions options, Findings findings) {
        return new HeadFinder(sample, grid, options).find(findings);
    }

    private long earliestData() {
        return Math.max(givenData, Math.max(givenHeader, givenUnits) + 1);
    }

    private Head find(Findings findings) {
        int data = firstData(0);
        Row header = header(data);
        if (header == null && givenHeader < 0 && givenData < 0) {
            // What looked like data may have been a line of settings above the real header.
            for (int next = data; next < Math.min(rows.size() - 1, data + REACH / 6) && header == null; next++) {
                Row row = rows.get(next);
                boolean opensWithWord = next == data && shape.stampColumn() < 0 && row.kind(0) == Kind.WORD;
                boolean allWords = row.count(Kind.WORD) > 1
                        && !row.hasValue()
                        && !row.cells().isComment();
                if (opensWithWord ? !shape.fits(row) : allWords && lines.isWide(row)) {
                    data = firstData(next + 1);
                    header = header(data);
                }
            }
        }
        if (header != null && givenHeader < 0 && 2 * lines.cells(header).size() <= width && shape.beginsWithYear()) {
            // The station's name or place, above columns that have no names.
            header = null;
        }
        if (header != null && givenHeader < 0) {
            header = ofTwoLines(header, findings);
        }
        long dataRow = givenData > 0 ? givenData : rows.get(data).line();
        if (header == null) {
            findings.warn("no-header", "No line of names was found, so the columns are named by their numbers.");
        }
        long headerRow = header == null ? 0 : header.line();
        long unitRow = givenUnits >= 0 || header == null ? Math.max(givenUnits, 0) : unitRow(header, dataRow);
        if (givenData < 0) {
            warnOfSkipped(headerRow, unitRow, dataRow, findings);
        }
        List<String> names = names(header, findings);
        if (header != null
                && grid.isText()
                && header.cells().filled() > shape.size()
                && grid.delimiter() != Grid.SPACES) {
            findings.warn(
                    "short-row",
                    "Line " + headerRow
                            + " has more names than the rows have cells. Check that each name stands above its values.");
        }
        return new Head(names, units(unitRow, names), headerRow, unitRow, dataRow, Head.Habits.UNKNOWN);
    }

    private List<String> units(long unitRow, List<String> names) {
        List<String> units =
                new ArrayList<>(unitRow == 0 ? List.of() : lines.withoutCommentMark(sample.texts(unitRow)));
        if (grid.delimiter() == Grid.SPACES && units.size() != names.size()) {
            // A time in front may have no unit, or one each for date and time. No other mismatch can be placed.
            boolean placed = shape.stampColumn() == 0 && Math.abs(units.size() - names.size()) == 1 && !units.isEmpty();
            units = placed
                    ? new ArrayList<>(units.subList(units.size() - names.size() + 1, units.size()))
                    : new ArrayList<>();
            units.add(0, "");
        }
        return units;
    }

    /** The first row that surely is data, and then back over those before it that may be. */
    private int firstData(int from) {
        int[] possible = IntStream.range(from, rows.size())
                .filter(index -> rows.get(index).line() >= earliestData())
                .toArray();
        if (givenData > 0) {
            return possible[0];
        }
        int first = IntStream.of(possible)
                .filter(index -> shape.fits(rows.get(index)))
                .findFirst()
                .orElseGet(() -> IntStream.of(possible)
                        .filter(index -> shape.resembles(rows.get(index)))
                        .findFirst()
                        .orElseThrow(NoTable::withoutNumbers));
        for (int before = first - 1; before >= possible[0]; before--) {
            if (shape.resembles(rows.get(before))) {
                first = before;
            } else if (!rows.get(before).cells().isComment() || lines.mayBeHeader(rows.get(before))) {
                break;
            }
        }
        return first;
    }

    private @Nullable Row header(int data) {
        if (givenHeader >= 0) {
            return givenHeader == 0
                    ? null
                    : rows.stream()
                            .filter(row -> row.line() == givenHeader)
                            .findFirst()
                            .orElseThrow(() -> new Refusal("Line " + givenHeader + " holds no names.", "headerRow"));
        }
        Row best = null;
        int bestScore = -1;
        for (int index = data - 1; index >= Math.max(0, data - REACH); index--) {
            Row row = rows.get(index);
            int score = row.line() != givenUnits && lines.mayBeHeader(row) ? lines.score(row, best == null) : -1;
            if (score > bestScore) {
                best = row;
                bestScore = score;
            }
        }
        return best;
    }

    /** Units that are not known look like names, and stand nearer to the data. */
    private Row ofTwoLines(Row lower, Findings findings) {
        int index = rows.indexOf(lower);
        Row upper = rows.get(Math.max(0, index - 1));
        if (upper.line() == givenUnits || !lines.rivals(upper, lower)) {
            return lower;
        }
        if (lines.givesUnits(lower, upper)) {
            return upper;
        }
        if (!lines.isUnits(lines.cells(upper))) {
            findings.warn(
                    "header-assumed",
                    "The names were taken from line " + lower.line() + ". If they stand in line " + upper.line()
                            + ", set headerRow to that.");
        }
        return lower;
    }

    private long unitRow(Row header, long dataRow) {
        List<Row> between = rows.stream()
                .filter(row -> row.line() > header.line() && row.line() < dataRow && !lines.isFieldTypes(row))
                .toList();
        for (Row row : between) {
            if (lines.isUnits(lines.cells(row))) {
                return row.line();
            }
        }
        boolean one = between.size() == 1
                && (!between.get(0).cells().isComment() || isCommentedLike(header, between.get(0)))
                && lines.isWide(between.get(0))
                && between.get(0).count(Kind.WORD) > between.get(0).count(Kind.NUMBER)
                && (shape.stampColumn() >= 0
                        || lines.cells(between.get(0)).stream().distinct().count() > 1)
                && lines.cells(between.get(0)).stream().allMatch(cell -> cell.length() <= 24);
        return one ? between.get(0).line() : 0;
    }

    /** Between spaces, any remark may have as many words as there are columns. */
    private boolean isCommentedLike(Row header, Row row) {
        return header.cells().isComment()
                && lines.cells(row).size() == lines.cells(header).size()
                && (grid.delimiter() != Grid.SPACES || lines.givesUnits(row, header));
    }

    /** Titles are expected above the names, but not what may be data. */
    private void warnOfSkipped(long headerRow, long unitRow, long dataRow, Findings findings) {
        Incidents skipped = new Incidents();
        for (Row row : rows) {
            boolean explained = row.line() == headerRow
                    || row.line() == unitRow
                    || lines.isFieldTypes(row)
                    || row.cells().isComment();
            boolean suspect = row.line() > headerRow
                    ? (headerRow > 0 || row.hasValue()) && !lines.isUnits(lines.cells(row))
                    : shape.fits(row);
            if (row.line() < dataRow && !explained && suspect) {
                skipped.add(row.line(), row.cells()::whole);
            }
        }
        if (skipped.count() > 0) {
            findings.warn(
                    "skipped-lines",
                    "The data was taken to begin in line " + dataRow + ", after " + skipped.examples()
                            + ". If that is wrong, set dataRow.");
        }
    }

    private List<String> names(@Nullable Row header, Findings findings) {
        List<String> names = new ArrayList<>(header == null ? List.of() : lines.cells(header));
        if (header != null && grid.isText()) {
            boolean rowNames = names.size() == width - 1
                    && header.cells().isQuoted(0)
                    && sample.from(header.line() + 1).stream()
                            .allMatch(row -> row.cells().isQuoted(0));
            boolean timeIsShifted =
                    names.size() == width - 1 && shape.stampColumn() == 1 && TimeNames.isTime(names.get(0));
            if (rowNames || timeIsShifted) {
                // R leaves out the name of its column of row names.
                names.add(0, "");
            }
            if (names.size() < valueWidth || (grid.delimiter() == Grid.SPACES && names.size() > width)) {
                new ShortHeader(header, names, sample, grid, shape).accept(findings);
            }
            if (isNameAndStart(names)) {
                findings.warn(
                        "header-assumed",
                        "Line " + header.line()
                                + " was read as the channel's name and a date. If that is wrong, set headerRow.");
                names = new ArrayList<>(List.of("", names.get(0)));
            }
        }
        while (names.size() < Math.max(width, header == null ? shape.size() : 0)) {
            names.add("");
        }
        return names;
    }

    /** Above day numbers and values, some programs write the name of the values and then the date of the first. */
    private boolean isNameAndStart(List<String> names) {
        return width == 2
                && names.size() == 2
                && !TimeNames.mentionsTime(names.get(0))
                && new NumberScanner().scan(names.get(1)) == Shape.WORD
                && new StampScanner().scan(names.get(1).replace("'", ""))
                && shape.beginsWithTimes();
    }
}
