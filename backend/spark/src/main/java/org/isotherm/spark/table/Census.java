package org.isotherm.spark.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.isotherm.core.rows.RowBlock;

/**
 * What one reading of the times finds.
 *
 * @param splits by their times, and by their files where those are equal
 * @param ordered whether that puts all rows in time order
 * @param undated the rows whose time is null; with any, the rest says nothing
 */
record Census(List<Split> splits, boolean ordered, long undated) {
    static Census of(JavaRDD<Block> blocks, int mostTasks) {
        int[] order = FileScans.order(blocks);
        int tasks = Math.min(mostTasks, order.length);
        List<Count> counts = new ArrayList<>();
        if (tasks > 0) {
            int[][] groups = IntStream.range(0, tasks)
                    .mapToObj(task -> Arrays.copyOfRange(order, (int) ((long) order.length * task / tasks), (int)
                            (order.length * (task + 1L) / tasks)))
                    .toArray(int[][]::new);
            counts.addAll(new Grouping(groups)
                    .apply(blocks)
                    .mapPartitions(Census::count)
                    .collect());
        }
        counts.sort(Comparator.<Count>comparingLong(count -> count.first).thenComparingLong(count -> count.last));
        List<Split> splits = new ArrayList<>();
        boolean ordered = true;
        long row = 0;
        long time = Long.MIN_VALUE;
        for (Count count : counts) {
            ordered &= count.ascending && count.first >= time;
            splits.add(new Split(splits.size(), count.partition, row, count.rows, count.first, count.last));
            row += count.rows;
            time = count.last;
        }
        return new Census(
                List.copyOf(splits),
                ordered,
                counts.stream().mapToLong(count -> count.undated).sum());
    }

    private static Iterator<Count> count(Iterator<Block> blocks) {
        List<Count> counts = new ArrayList<>();
        blocks.forEachRemaining(block -> {
            if (counts.isEmpty() || counts.get(counts.size() - 1).partition != block.partition) {
                counts.add(new Count(block.partition));
            }
            counts.get(counts.size() - 1).add(block.rows());
        });
        return counts.iterator();
    }

    private static final class Count implements Serializable {
        private static final long serialVersionUID = 1L;

        final int partition;
        long rows;
        long undated;
        long first;
        long last;
        boolean ascending = true;

        Count(int partition) {
            this.partition = partition;
        }

        void add(RowBlock block) {
            long[] times = block.times();
            if (times != null) {
                if (rows == 0) {
                    first = times[0];
                    last = first;
                }
                for (long time : times) {
                    undated += time == Block.NO_TIME ? 1 : 0;
                    ascending &= time >= last;
                    last = time;
                }
            }
            rows += block.rows();
        }
    }
}
