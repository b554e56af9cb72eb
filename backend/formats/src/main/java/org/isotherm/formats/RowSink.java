package org.isotherm.formats;

import java.util.List;
import org.isotherm.core.rows.RowBlock;

/** Takes the rows of a file, on the thread that reads it. If reading ends in an exception, all of them are void. */
public interface RowSink {
    /**
     * Begins the table, and <b>discards whatever came before</b>. Rows are passed on as they are read, so a late
     * surprise (a row out of order, a day above 12, another channel) makes the reader begin again.
     */
    void start(List<Channel> channels, boolean timed);

    /** Takes the next rows, at least one. The block is the sink's to keep. */
    void accept(RowBlock block);
}
