package org.isotherm.formats.head;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** Checks the heads in mid-file, where files were put end to end. One that differs would misname the rows below it. */
public final class LaterHeads {
    private final Head head;
    private final List<String> names;
    private long unitLine = -1;

    public LaterHeads(Head head) {
        this.head = head;
        names = bare(head.names());
    }

    /** Whether the row repeats the names or the units. It is refused if it gives others. */
    public boolean repeats(Cells row) {
        if (head.headerRow() == 0) {
            return false;
        }
        List<String> cells = bare(row.texts());
        if (row.line() == unitLine && row.size() == head.units().size()) {
            if (!cells.equals(bare(head.units()))) {
                throw refusal(row, "gives other units than line " + head.unitRow());
            }
            return true;
        }
        if (cells.equals(names)) {
            unitLine = head.unitRow() > head.headerRow() ? row.line() + head.unitRow() - head.headerRow() : -1;
            return true;
        }
        if (isOtherHeader(cells, row.isComment())) {
            throw otherHeader(row);
        }
        return false;
    }

    private boolean isOtherHeader(List<String> cells, boolean comment) {
        if (cells.size() < 2 || names.isEmpty()) {
            return false;
        }
        long shared = cells.stream()
                .filter(cell -> !cell.isEmpty() && names.contains(cell))
                .count();
        boolean sameFirst = cells.get(0).equals(names.get(0));
        if (comment) {
            // A remark may well mention some channels.
            return sameFirst && 2 * shared > cells.size();
        }
        return shared > 1
                || (shared == 1 && !sameFirst && TimeNames.mentionsTime(cells.get(0)))
                || (sameFirst && TimeNames.isTime(cells.get(0)) && !cells.get(1).matches(".*\\d[:./-]\\d.*"));
    }

    /** Without a comment mark and trailing separators. */
    private static List<String> bare(List<String> written) {
        List<String> cells = new ArrayList<>(written);
        if (!cells.isEmpty() && !cells.get(0).isEmpty()) {
            cells.set(0, HeadLines.uncommented(cells.get(0)));
            if (cells.get(0).isEmpty()) {
                cells.remove(0);
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    static Refusal otherHeader(Cells row) {
        return refusal(row, "is a new header with other columns");
    }

    private static Refusal refusal(Cells row, String fault) {
        return new Refusal("Line " + row.line() + " " + fault + ": " + Words.quote(row.whole())
                + ". Upload the parts as separate files, or together in a zip.");
    }
}
