package org.isotherm.spark.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;
import scala.Option;

/** Has each task read some chosen partitions in a chosen order, without a shuffle. */
record Grouping(int[][] partitions) implements PartitionCoalescer, Serializable {
    static Grouping of(List<List<Split>> groups) {
        return new Grouping(groups.stream()
                .map(group -> group.stream().mapToInt(Split::partition).toArray())
                .toArray(int[][]::new));
    }

    <T> JavaRDD<T> apply(JavaRDD<T> rdd) {
        return rdd.wrapRDD(rdd.rdd().coalesce(partitions.length, false, Option.apply(this), null));
    }

    @Override
    public PartitionGroup[] coalesce(int most, RDD<?> parent) {
        Partition[] all = parent.partitions();
        return Arrays.stream(partitions)
                .map(chosen -> {
                    PartitionGroup group = new PartitionGroup(Option.empty());
                    Arrays.stream(chosen).forEach(index -> group.partitions().addOne(all[index]));
                    return group;
                })
                .toArray(PartitionGroup[]::new);
    }
}
