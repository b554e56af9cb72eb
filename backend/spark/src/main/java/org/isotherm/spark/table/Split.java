package org.isotherm.spark.table;

import java.io.Serializable;
import org.isotherm.core.rows.RowRanges;

/**
 * The consecutive rows of a {@link Table} that one of Spark's partitions holds. It is never empty.
 *
 * @param index its place among the table's splits
 * @param firstTime in microseconds, or 0 without times
 */
public record Split(int index, int partition, long firstRow, long rows, long firstTime, long lastTime)
        implements Serializable {

    /** Those of some rows that lie here. */
    public RowRanges share(RowRanges ranges) {
        return ranges.within(firstRow, firstRow + rows);
    }
}
