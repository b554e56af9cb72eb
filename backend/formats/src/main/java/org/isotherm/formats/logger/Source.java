package org.isotherm.formats.logger;

import java.io.IOException;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.head.Sample;

/** A grid, and its first rows. */
record Source(Grid grid, Sample sample) {
    /** Samples the other grid, unless it is this one. */
    Source as(Grid other, ReadOptions options) throws IOException {
        return other.equals(grid) ? this : new Source(other, new Sample(other, options));
    }
}
