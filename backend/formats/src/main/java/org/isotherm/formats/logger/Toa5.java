package org.isotherm.formats.logger;

import java.util.List;
import java.util.Set;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.head.Head;

/** Campbell Scientific's TOA5: a line about the station, then names, units and processing. */
final class Toa5 {
    private Toa5() {}

    static Head head(List<Cells> rows) {
        // Someone may have typed a title or a comment below the station's line.
        int namesAt = Math.max(1, Lines.indexOf(rows, 1, row -> !row.isComment() && row.filled() > 1));
        if (rows.size() < namesAt + 3) {
            throw new NoTable("The TOA5 file has only a header, and no rows.");
        }
        Cells names = rows.get(namesAt);
        Cells units = rows.get(namesAt + 1);
        Cells next = rows.get(namesAt + 2);
        boolean processingLeftOut = next.text(0).matches("\\d.*");
        return new Head(
                names.texts(),
                units.texts(),
                names.line(),
                units.line(),
                next.line() + (processingLeftOut ? 0 : 1),
                new Head.Habits(Set.of(), List.of(), false, null));
    }
}
