package org.isotherm.spark.work;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.isotherm.spark.table.Serial;
import scala.Tuple2;

/** Merges neighbouring tasks' results in a tree on the executors, so that the driver gets only a few. */
final class OrderedMerge {
    private static final int BRANCHES = 8;

    private OrderedMerge() {}

    /** Merges an earlier result with the next. Spark's own reductions take them in any order. */
    interface Merge<T> extends BinaryOperator<T>, Serializable {}

    /** Each partition must hold one result. */
    static <T> T of(JavaRDD<Serial<T>> results, Merge<T> merge) {
        while (results.getNumPartitions() > BRANCHES) {
            results = results.mapPartitionsWithIndex(
                            (index, one) ->
                                    List.of(new Tuple2<>(index, one.next())).iterator(),
                            false)
                    .keyBy(numbered -> numbered._1() / BRANCHES)
                    .groupByKey(new HashPartitioner((results.getNumPartitions() + BRANCHES - 1) / BRANCHES))
                    .map(group -> {
                        List<Tuple2<Integer, Serial<T>>> numbered = new ArrayList<>();
                        group._2().forEach(numbered::add);
                        numbered.sort(Comparator.comparing(Tuple2::_1));
                        return new Serial<>(inOrder(numbered.stream().map(Tuple2::_2), merge));
                    });
        }
        return inOrder(results.collect().stream(), merge);
    }

    private static <T> T inOrder(Stream<Serial<T>> results, Merge<T> merge) {
        return results.map(Serial::value).reduce(merge).orElseThrow();
    }
}
