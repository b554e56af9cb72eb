package org.isotherm.formats.logger;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;

/** Finds the lines of a logger's head. */
final class Lines {
    private Lines() {}

    /** The first row from this index on that passes the test, or -1. */
    static int indexOf(List<Cells> rows, int from, Predicate<Cells> test) {
        return IntStream.range(from, rows.size())
                .filter(index -> test.test(rows.get(index)))
                .findFirst()
                .orElse(-1);
    }
}
