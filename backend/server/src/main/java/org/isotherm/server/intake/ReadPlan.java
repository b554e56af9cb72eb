package org.isotherm.server.intake;

import java.io.IOException;
import java.util.function.LongUnaryOperator;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.read.ArrivingFile;
import org.isotherm.formats.timing.ReadContext;

/** How to read a body. Beside the options, it may bring in what is known of the rows that the body continues. */
public interface ReadPlan {
    /** The options that hold whatever the body is. */
    ReadOptions options();

    /** The options for this file, which it may look at. */
    default ReadOptions optionsFor(ArrivingFile file, ReadLimits limits, boolean partial) throws IOException {
        return options();
    }

    /** Is called before each reading. */
    default void prepare(ReadContext context) {}

    /**
     * How to mend the times of a file that could not settle them alone, without changing their order.
     *
     * @param rows in time order
     */
    default LongUnaryOperator mendTimes(RowBatch rows, ReadOptions used) {
        return LongUnaryOperator.identity();
    }
}
