package org.isotherm.spark.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.spark.Partition;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.datasources.FilePartition;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.PartitionedFile;

/** Datasets that only select from files, and so give the same rows in the same partitions whichever columns are read. */
final class FileScans {
    private static final String OPEN_COST = "spark.sql.files.openCostInBytes";

    private FileScans() {}

    static boolean isOne(Dataset<Row> rows) {
        LogicalPlan plan = rows.queryExecution().optimizedPlan();
        boolean repeatable = plan.deterministic();
        while (plan instanceof Project || plan instanceof Filter) {
            plan = plan.children().head();
        }
        return repeatable
                && plan instanceof LogicalRelation leaf
                && leaf.relation() instanceof HadoopFsRelation files
                && files.bucketSpec().isEmpty();
    }

    /**
     * The rows with at most one file in a partition. Spark would pack small files together by their size, whatever their
     * times, unless opening one is said to cost a whole partition.
     */
    static synchronized JavaRDD<Block> read(Dataset<Row> rows, boolean timed, int length) {
        RuntimeConfig settings = rows.sparkSession().conf();
        String before = settings.get(OPEN_COST);
        settings.set(OPEN_COST, rows.sparkSession().sessionState().conf().filesMaxPartitionBytes());
        try {
            return Gathering.blocks(rows, timed, length);
        } finally {
            settings.set(OPEN_COST, before);
        }
    }

    /** The numbers of the partitions: by their file's name and their place in it, if they are those of files. */
    static int[] order(JavaRDD<?> rdd) {
        Partition[] partitions = rdd.rdd().partitions();
        IntStream all = IntStream.range(0, partitions.length);
        if (!Arrays.stream(partitions).allMatch(one -> one instanceof FilePartition part && part.files().length > 0)) {
            return all.toArray();
        }
        return all.boxed()
                .sorted(Comparator.comparing(
                        index -> ((FilePartition) partitions[index]).files()[0],
                        Comparator.comparing(PartitionedFile::urlEncodedPath).thenComparing(PartitionedFile::start)))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
