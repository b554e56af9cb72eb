package org.isotherm.formats.cell;

import java.io.Closeable;
import java.io.IOException;

/** The rows of a text or a sheet, one after another. */
public interface CellRows extends Closeable {
    /** Fills in the next row, or answers false at the end. */
    boolean next(Cells row) throws IOException;
}
