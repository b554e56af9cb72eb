package org.isotherm.formats.head;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Sample.Row;

/** A line of names that does not match the cells below it. It can stand only if the names cannot have shifted. */
record ShortHeader(Row header, List<String> names, Sample sample, Grid grid, DataShape shape) {
    /** Warns, or refuses the file. */
    void accept(Findings findings) {
        HeadLines lines = new HeadLines(grid, shape);
        for (Row row : sample.rows()) {
            boolean belowData = row.line() > header.line() + 2;
            if (belowData && !row.hasValue() && lines.mayBeHeader(row) && lines.isWide(row)) {
                throw LaterHeads.otherHeader(row.cells());
            }
        }
        String mismatch = "Line " + header.line() + " has " + Words.count(names.size(), "name")
                + ", but the rows below have " + Words.count(shape.width(), "cell") + ". ";
        if (grid.delimiter() == Grid.SPACES
                || header.hasValue()
                || !lines.namesTime(names)
                || mayBeSplitDecimals()
                || !endsInFirstOfItsKind()) {
            throw new Refusal(
                    mismatch + "Check the delimiter, or set headerRow to the line of names, or to 0 for none.",
                    "headerRow");
        }
        findings.warn(
                "header-assumed",
                mismatch + "The names were given to the first columns. If that is wrong, set headerRow to 0.");
    }

    /** Between commas, 1,5 makes two cells. */
    private boolean mayBeSplitDecimals() {
        return grid.delimiter() == ','
                && IntStream.range(0, shape.width()).noneMatch(column -> Math.abs(shape.typical(column) % 1) > 0);
    }

    /** Whether the last name is numbered 1, or the columns without names hold numbers of the size of its own. */
    private boolean endsInFirstOfItsKind() {
        int last = header.cells().filled() - 1;
        if (last <= Math.max(0, shape.stampColumn()) || last >= names.size()) {
            return false;
        }
        return names.get(last).matches("\\D+0*1\\D*")
                || IntStream.range(last + 1, shape.valueWidth())
                        .mapToDouble(column -> shape.typical(column) / shape.typical(last))
                        .allMatch(ratio -> ratio > 0.5 && ratio < 2);
    }
}
