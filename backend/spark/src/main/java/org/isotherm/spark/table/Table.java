package org.isotherm.spark.table;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.RowRanges;
import org.jspecify.annotations.Nullable;

/**
 * A dataset's rows, numbered in time order. Files that are in that order already, or have no times, are read where they
 * lie, and only the columns that are asked for. Anything else is sorted once and kept on the executors until this is
 * closed. Rows whose time is null are left out.
 */
public final class Table implements AutoCloseable {
    /** Enough for a cluster that starts small to ask for more executors. */
    private static final int FEWEST_TASKS = 8;

    private static final long SORTED_SPLIT_BYTES = 64L << 20;

    private final Columns columns;
    private final List<String> channels;
    private final @Nullable JavaRDD<Block> kept;
    private final Map<Selection, JavaRDD<Block>> scans = new HashMap<>();
    private final long undated;
    private final Census census;

    private record Selection(List<String> channels, boolean withTimes) {}

    /** The work of one task. It serialises, so it must not refer to the table. */
    @FunctionalInterface
    public interface Task<T> extends Serializable {
        T run(List<Split> splits, Feed feed);
    }

    private Table(Columns columns, List<String> channels, @Nullable JavaRDD<Block> kept, long undated) {
        this.columns = columns;
        this.channels = channels;
        this.kept = kept;
        this.undated = undated;
        census = Census.of(blocks(new Selection(List.of(), true)), tasks());
    }

    /** Reads the times, and sorts the rows if it must. */
    public static Table open(Columns columns, List<String> channels) {
        if (FileScans.isOne(columns.rows())) {
            Table table = new Table(columns, channels, null, 0);
            if (table.census.undated() > 0) {
                table = new Table(columns.dated(), channels, null, table.census.undated());
            }
            return table.census.ordered() ? table : keep(columns, channels, table.rows(), table.undated);
        }
        return columns.timed()
                ? keep(
                        columns,
                        channels,
                        columns.dated().rows().count(),
                        columns.undated().count())
                : keep(columns, channels, 0, 0);
    }

    private static Table keep(Columns columns, List<String> channels, long rows, long undated) {
        Dataset<Row> selected = columns.dated().select(channels, true);
        if (columns.timed()) {
            // Rows of one time get an order that depends neither on the partitions nor on the size of a value.
            Column[] order = {
                col("t"),
                xxhash64(Stream.of(selected.columns()).map(name -> col(name)).toArray(Column[]::new))
            };
            long splits = Math.max(tasks(columns), rows * Double.BYTES * (channels.size() + 1) / SORTED_SPLIT_BYTES);
            selected =
                    selected.repartitionByRange(Math.toIntExact(splits), order).sortWithinPartitions(order);
        }
        JavaRDD<Block> blocks = Gathering.blocks(selected, columns.timed(), Block.length(channels.size()));
        return new Table(columns, channels, blocks.persist(StorageLevel.MEMORY_AND_DISK()), undated);
    }

    public boolean timed() {
        return columns.timed();
    }

    public List<Split> splits() {
        return census.splits();
    }

    public long rows() {
        return splits().stream().mapToLong(Split::rows).sum();
    }

    /** The number of rows that were left out for want of a time. */
    public long undated() {
        return undated;
    }

    /** The splits that hold any of some rows. */
    public List<Split> holding(RowRanges ranges) {
        return splits().stream()
                .filter(split -> split.share(ranges).count() > 0)
                .toList();
    }

    /** Shares splits out among a number of tasks that depends on the cluster's cores, and not on the rows. */
    public List<List<Split>> share(List<Split> splits) {
        return share(splits, tasks());
    }

    /** Cuts splits into at most so many consecutive groups of about equally many rows. */
    public static List<List<Split>> share(List<Split> splits, int tasks) {
        double each = splits.stream().mapToLong(Split::rows).sum() / (double) tasks;
        List<List<Split>> groups = new ArrayList<>();
        long before = 0;
        long current = -1;
        for (Split split : splits) {
            long task = (long) ((before + split.rows() / 2.0) / each);
            if (task != current || splits.size() <= tasks) {
                groups.add(new ArrayList<>());
                current = task;
            }
            groups.get(groups.size() - 1).add(split);
            before += split.rows();
        }
        return groups;
    }

    /** One task for each group, of which there must be at least one. Each keeps to its own thread. */
    public <T> JavaRDD<T> stream(
            List<List<Split>> groups, List<String> wanted, boolean withTimes, Task<Iterator<T>> task) {
        List<String> names = List.copyOf(wanted);
        boolean timed = timed();
        int blockRows = Block.length(channels.size());
        return Grouping.of(groups)
                .apply(blocks(new Selection(names, withTimes)))
                .mapPartitionsWithIndex(
                        (index, blocks) -> Parallel.alone(
                                () -> task.run(groups.get(index), new Feed(blocks, names, timed, blockRows))),
                        false);
    }

    /** The same for tasks with one result each. */
    public <T> JavaRDD<Serial<T>> map(List<List<Split>> groups, List<String> wanted, boolean withTimes, Task<T> task) {
        return stream(
                groups,
                wanted,
                withTimes,
                (splits, feed) -> List.of(new Serial<>(task.run(splits, feed))).iterator());
    }

    /** Runs such tasks, and gives their results in order. */
    public <T> Stream<T> collect(List<List<Split>> groups, List<String> wanted, boolean withTimes, Task<T> task) {
        return groups.isEmpty()
                ? Stream.empty()
                : map(groups, wanted, withTimes, task).collect().stream().map(Serial::value);
    }

    @Override
    public void close() {
        if (kept != null) {
            kept.unpersist(false);
        }
    }

    private int tasks() {
        return tasks(columns);
    }

    private static int tasks(Columns columns) {
        return Math.max(
                FEWEST_TASKS, 2 * columns.rows().sparkSession().sparkContext().defaultParallelism());
    }

    private JavaRDD<Block> blocks(Selection selection) {
        if (kept != null) {
            int[] chosen =
                    selection.channels().stream().mapToInt(channels::indexOf).toArray();
            return kept.map(block -> block.select(chosen));
        }
        return scans.computeIfAbsent(
                selection,
                key -> FileScans.read(
                        columns.select(key.channels(), key.withTimes()),
                        key.withTimes() && timed(),
                        Block.length(channels.size())));
    }
}
