package org.isotherm.spark.table;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.FileSourceScanExec;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Gathers one partition of {@link Columns#select} into blocks. Null and infinite values become NaN. */
public abstract class Gathering implements Iterator<Block> {
    private final int partition;
    private final int channels;
    private final boolean timed;
    private final int length;

    private Gathering(int partition, int channels, boolean timed, int length) {
        this.partition = partition;
        this.channels = channels;
        this.timed = timed;
        this.length = length;
    }

    /** Blocks of this length, but for each partition's last. Columns that files hold as they are wanted are never made rows. */
    public static JavaRDD<Block> blocks(Dataset<Row> selected, boolean timed, int length) {
        int channels = selected.columns().length - (timed ? 1 : 0);
        if (selected.queryExecution().sparkPlan() instanceof ProjectExec project
                && project.child() instanceof FileSourceScanExec scan
                && scan.supportsColumnar()) {
            int[] places = CollectionConverters.asJava(project.projectList()).stream()
                    .map(column -> column instanceof Alias alias ? alias.child() : (Expression) column)
                    .mapToInt(CollectionConverters.asJava(scan.output())::indexOf)
                    .toArray();
            if (Arrays.stream(places).allMatch(place -> place >= 0)) {
                return scan.executeColumnar()
                        .toJavaRDD()
                        .mapPartitionsWithIndex(
                                (index, batches) -> new OfBatches(batches, places, index, channels, timed, length),
                                false);
            }
        }
        return selected.queryExecution()
                .toRdd()
                .toJavaRDD()
                .mapPartitionsWithIndex((index, rows) -> new OfRows(rows, index, channels, timed, length), false);
    }

    @Override
    public Block next() {
        long[] times = timed ? new long[length] : null;
        double[][] columns = new double[channels][length];
        int count = 0;
        while (count < length && hasNext()) {
            count += copy(times, columns, count, length - count);
        }
        return new Block(partition, new RowBlock(length, times, columns).slice(0, count));
    }

    /** Copies up to {@code most} further rows to the index {@code at}, and says how many. */
    abstract int copy(long @Nullable [] times, double[][] columns, int at, int most);

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static final class OfRows extends Gathering {
        private final Iterator<InternalRow> rows;

        OfRows(Iterator<InternalRow> rows, int partition, int channels, boolean timed, int length) {
            super(partition, channels, timed, length);
            this.rows = rows;
        }

        @Override
        public boolean hasNext() {
            return rows.hasNext();
        }

        @Override
        int copy(long @Nullable [] times, double[][] columns, int at, int most) {
            InternalRow row = rows.next();
            for (int c = 0; c < columns.length; c++) {
                columns[c][at] = row.isNullAt(c) ? Double.NaN : finite(row.getDouble(c));
            }
            if (times != null) {
                times[at] = row.isNullAt(columns.length) ? Block.NO_TIME : row.getLong(columns.length);
            }
            return 1;
        }
    }

    private static final class OfBatches extends Gathering {
        private final Iterator<ColumnarBatch> batches;
        private final int[] places;
        private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0]);
        private int size;
        private int taken;

        OfBatches(
                Iterator<ColumnarBatch> batches, int[] places, int partition, int channels, boolean timed, int length) {
            super(partition, channels, timed, length);
            this.batches = batches;
            this.places = places;
        }

        /** Asking for another batch overwrites this one. */
        @Override
        public boolean hasNext() {
            while (taken == size && batches.hasNext()) {
                batch = batches.next();
                size = batch.numRows();
                taken = 0;
            }
            return taken < size;
        }

        @Override
        int copy(long @Nullable [] times, double[][] columns, int at, int most) {
            int count = Math.min(most, size - taken);
            for (int c = 0; c < columns.length; c++) {
                copy(batch.column(places[c]), taken, columns[c], at, count);
            }
            if (times != null) {
                ColumnVector stored = batch.column(places[columns.length]);
                boolean nulls = hasNulls(stored);
                for (int i = 0; i < count; i++) {
                    times[at + i] = nulls && stored.isNullAt(taken + i) ? Block.NO_TIME : stored.getLong(taken + i);
                }
            }
            taken += count;
            return count;
        }

        /** A column that this file lacks counts no nulls, though it has nothing else. */
        private static boolean hasNulls(ColumnVector stored) {
            return stored.hasNull() || stored.isNullAt(0);
        }

        private static void copy(ColumnVector stored, int from, double[] column, int at, int count) {
            boolean nulls = hasNulls(stored);
            for (int i = 0; i < count; i++) {
                column[at + i] = nulls && stored.isNullAt(from + i) ? Double.NaN : finite(stored.getDouble(from + i));
            }
        }
    }
}
