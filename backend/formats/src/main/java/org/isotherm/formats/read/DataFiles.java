package org.isotherm.formats.read;

import java.io.IOException;
import java.nio.file.Path;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.RowSink;
import org.isotherm.formats.TooLargeException;

/**
 * Reads a monitoring file of any supported format. A fault of the file is an {@link UnusableInputException} or a
 * {@link TooLargeException}; an {@link IOException} is a fault of this machine's disk. What the sink throws passes
 * through unchanged.
 */
public final class DataFiles {
    private DataFiles() {}

    /** Delivers at least one row, in time order. Rows of the same time keep the file's order, and none is dropped. */
    public static ReadResult read(Path file, ReadOptions options, ReadLimits limits, RowSink sink) throws IOException {
        throw new UnusableInputException("No reader recognises this file.");
    }

    /** Delivers the rows in the file's order. A long table has no order of its own and comes in time order. */
    public static ReadResult readInFileOrder(Path file, ReadOptions options, ReadLimits limits, RowSink sink)
            throws IOException {
        throw new UnusableInputException("No reader recognises this file.");
    }

    /**
     * Looks at the start of a file. What would make it unusable is reported in the preview, not thrown.
     *
     * @param partial whether these are only the first bytes of a longer file
     * @param rows how many rows to show
     */
    public static Preview preview(Path file, ReadOptions options, ReadLimits limits, boolean partial, int rows)
            throws IOException {
        throw new UnusableInputException("No reader recognises this file.");
    }
}
