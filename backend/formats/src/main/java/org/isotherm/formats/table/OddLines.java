package org.isotherm.formats.table;

import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Incidents;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.LaterHeads;
import org.jspecify.annotations.Nullable;

/** The lines of one pass that are not plain rows of data. A few are a warning; many mean that the file is misread. */
final class OddLines {
    /** A file needs so many good rows for each one that is left out. */
    private static final int GOOD_FOR_EACH_BAD = 10;

    /** As many lines as a summary below the data may have. */
    private static final int SUMMARY_LINES = 12;

    final Incidents notes = new Incidents();
    final Incidents cutOff = new Incidents();
    final Incidents perhapsCutOff = new Incidents();
    final Incidents shortRows = new Incidents();
    final Incidents outOfOrder = new Incidents();
    final Incidents invalid = new Incidents();
    private final Incidents labelled = new Incidents();
    private final Incidents badTimes = new Incidents();
    private final Incidents misfits = new Incidents();
    private final NumberScanner numbers = new NumberScanner();
    private final Head head;
    private final LaterHeads laterHeads;

    OddLines(Head head) {
        this.head = head;
        laterHeads = new LaterHeads(head);
    }

    /** A row that has too many or too few cells to tell which value is which. */
    void misfit(Cells row, int timeColumn) {
        (isNote(row) ? notes : hasLabel(row, timeColumn) ? labelled : misfits).add(row.line(), row::whole);
    }

    private static boolean hasLabel(Cells row, int timeColumn) {
        String time = timeColumn < 0 ? "" : row.text(timeColumn);
        return !time.isEmpty() && Character.isLetter(time.charAt(0)) && !time.matches(".*\\d:\\d.*");
    }

    /** A row whose time cannot be read. The column is -1 if times come from elsewhere. */
    void timeless(Cells row, int column) {
        boolean label = hasLabel(row, column);
        if (row.isUnended() && !label) {
            cutOff.add(row.line(), row::whole);
        } else if (isNote(row)) {
            notes.add(row.line(), row::whole);
        } else {
            (label ? labelled : badTimes).add(row.line(), row::whole);
        }
    }

    /** Whether the row repeats the names or the units. */
    boolean isHeader(Cells row) {
        return !hasNumber(row) && laterHeads.repeats(row);
    }

    void comment(Cells row) {
        laterHeads.repeats(row);
        notes.add(row.line(), row::whole);
    }

    private boolean isNote(Cells row) {
        return isHeader(row) || !hasNumber(row);
    }

    private boolean hasNumber(Cells row) {
        return IntStream.range(0, row.size())
                .anyMatch(cell -> numbers.scan(row, cell).isNumber());
    }

    /** Warns of each kind, and answers the refusal if too much was left out. */
    @Nullable
    Refusal conclude(long rows, Findings findings) {
        notes.warn(findings, "skipped-lines", "Left out, with no measurements");
        labelled.warn(findings, "skipped-lines", "Left out, with a word in place of the time");
        invalid.warn(findings, "skipped-lines", "Left out, being outside the period that was set");
        badTimes.warn(findings, "bad-time", "Left out, with a time that cannot be read");
        misfits.warn(findings, "misfit-row", "Left out, with cells that do not match the columns");
        shortRows.warn(findings, "short-row", "Fewer cells than columns, the last of which were read as missing");
        cutOff.warn(findings, "cut-off", "The file ends in mid-line, and what was cut off is left out");
        perhapsCutOff.warn(findings, "cut-off", "The last number is shorter than those above, and may be cut off");
        outOfOrder.warn(findings, "unsorted", "Out of time order, being earlier than the row before");
        if (rows == 0 && invalid.count() > 0) {
            return new Refusal(
                    "No row lies in the period that was set: " + invalid.examples() + ". Check validFrom and validTo.",
                    "validFrom");
        }
        Incidents timeless = labelled.count() > Math.max(SUMMARY_LINES, rows) ? labelled : badTimes;
        if (timeless.count() * GOOD_FOR_EACH_BAD > rows + invalid.count()) {
            return new Refusal(
                    "The time cannot be read in " + Words.count(timeless.count(), "row") + ": " + timeless.examples()
                            + ". Set timeFormat or timeColumn, or mend those lines.",
                    "timeFormat");
        }
        if (misfits.count() * GOOD_FOR_EACH_BAD > rows + invalid.count()) {
            return new Refusal(
                    "The cells do not match the " + Words.count(head.width(), "column") + " in "
                            + Words.count(misfits.count(), "row") + ": " + misfits.examples()
                            + ". Set delimiter or headerRow, or mend those lines.",
                    "delimiter");
        }
        return null;
    }
}
