package org.isotherm.spark.table;

import java.io.Serializable;
import java.util.Arrays;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/** A {@link RowBlock} that serialises and knows its partition. It is no record, since Spark's Kryo cannot write those. */
public final class Block implements Serializable {
    /** Stands for a null time. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private static final long serialVersionUID = 1L;
    private static final int MOST_ROWS = 16_384;
    private static final int MOST_VALUES = 1 << 19;

    final int partition;
    private final int count;
    private final long @Nullable [] times;
    private final double[][] columns;

    public Block(int partition, RowBlock rows) {
        this.partition = partition;
        count = rows.rows();
        times = rows.times();
        columns = rows.columns();
    }

    public RowBlock rows() {
        return new RowBlock(count, times, columns);
    }

    /** The rows in a full block of a table with so many channels. */
    public static int length(int channels) {
        return Math.min(MOST_ROWS, MOST_VALUES / (channels + 1));
    }

    /** The same rows with some of their columns. */
    Block select(int[] chosen) {
        double[][] some = Arrays.stream(chosen).mapToObj(c -> columns[c]).toArray(double[][]::new);
        return new Block(partition, new RowBlock(count, times, some));
    }
}
