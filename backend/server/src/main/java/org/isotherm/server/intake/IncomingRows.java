package org.isotherm.server.intake;

import java.io.IOException;

/**
 * The rows in a body. Each order is read when first asked for, with memory from the budget, and then lasts until this is
 * closed without holding any.
 */
public interface IncomingRows extends AutoCloseable {
    /** The rows in the order in which they were sent. */
    RowBatch asGiven() throws IOException;

    /** The rows sorted by time, if they have times. Rows of the same time keep their order. */
    RowBatch inTimeOrder() throws IOException;

    @Override
    void close() throws IOException;
}
