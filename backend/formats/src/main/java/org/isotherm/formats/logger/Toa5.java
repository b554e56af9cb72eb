package org.isotherm.formats.logger;

import java.util.List;
import java.util.Set;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.table.Head;

/** Campbell Scientific's TOA5: a line about the station, then names, units and processing. */
final class Toa5 {
    private Toa5() {}

    static Head head(List<Cells> rows) {
        if (rows.size() < 4) {
            throw new NoTable("The TOA5 file has only a header, and no rows.");
        }
        Cells names = rows.get(1);
        Cells units = rows.get(2);
        boolean processingLeftOut = rows.get(3).text(0).matches("\\d.*");
        return new Head(
                names.texts(),
                units.texts(),
                names.line(),
                units.line(),
                rows.get(3).line() + (processingLeftOut ? 0 : 1),
                new Head.Habits(Set.of(), List.of(), false, null));
    }
}
