package org.isotherm.server.intake;

import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The rows in a body. Each order is read when first asked for, with memory from the budget, and then lasts until this is
 * closed without holding any.
 */
public interface IncomingRows extends AutoCloseable {
    /** The rows in the order in which they were sent. A {@link ReadPlan} has mended their times once they have been asked for in time order. */
    RowBatch asGiven() throws IOException;

    /** The rows sorted by time, if they have times. Rows of the same time keep their order. */
    RowBatch inTimeOrder() throws IOException;

    /** The name of the file, if it came with one. */
    @Nullable
    String fileName();

    /** The line, from 1, of the first row in time order, if it is certain that the others follow it line by line. */
    OptionalLong firstLine();

    @Override
    void close() throws IOException;
}
