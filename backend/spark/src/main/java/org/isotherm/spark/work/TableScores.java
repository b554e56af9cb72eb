package org.isotherm.spark.work;

import static org.apache.spark.sql.functions.lit;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.spark.table.Block;
import org.isotherm.spark.table.Columns;
import org.isotherm.spark.table.Gathering;
import org.isotherm.spark.table.Split;
import org.isotherm.spark.table.Table;
import org.jspecify.annotations.Nullable;

/** Scores every row of a dataset on the executors. */
public final class TableScores {
    private static final String ALARM = "alarm";

    private TableScores() {}

    /** A model that each executor opens once. */
    private static final class SharedModel implements Serializable {
        private static final long serialVersionUID = 1L;

        private final byte[] file;
        private transient @Nullable Model model;

        SharedModel(Model model) {
            file = new ModelFile(model, "").toBytes();
        }

        synchronized Model open() {
            if (model == null) {
                model = ModelFile.read(file).model();
            }
            return model;
        }
    }

    /** One row of scores for each row of the dataset. */
    public static Dataset<Row> of(Columns columns, Model model, boolean explained) {
        SparkSession session = (SparkSession) columns.rows().sparkSession();
        Broadcast<SharedModel> shared =
                JavaSparkContext.fromSparkContext(session.sparkContext()).broadcast(new SharedModel(model));
        StructType schema = schema(columns, explained ? model.outputs() : List.of());
        if (columns.timed() && !model.settings().needsTimes()) {
            return session.internalCreateDataFrame(
                    inAnyOrder(columns, model.channels(), shared, explained).rdd(), schema, false);
        }
        // It stays open, since the scores are computed later. Spark frees what it keeps once they are out of use.
        Table table = Table.open(columns, model.channels());
        Dataset<Row> scores = table.splits().isEmpty()
                ? session.createDataFrame(List.<Row>of(), schema)
                : session.internalCreateDataFrame(
                        inOrder(table, model, shared, explained).rdd(), schema, false);
        if (table.undated() == 0) {
            return scores;
        }
        return scores.union(columns.undated()
                .select(Stream.of(schema.fields())
                        .map(field -> field.name().equals(ALARM)
                                ? lit(false)
                                : lit(null).cast(field.dataType()))
                        .toArray(Column[]::new)));
    }

    private static StructType schema(Columns columns, List<String> explained) {
        StructType schema = new StructType()
                .add(
                        columns.timed() ? Columns.USUAL_TIME : "row",
                        columns.timed() ? columns.timestampType() : DataTypes.LongType)
                .add("d2", DataTypes.DoubleType)
                .add("limit", DataTypes.DoubleType)
                .add(ALARM, DataTypes.BooleanType, false);
        for (String output : explained) {
            schema = schema.add("contribution_" + output, DataTypes.DoubleType);
        }
        return schema;
    }

    private static JavaRDD<InternalRow> inAnyOrder(
            Columns columns, List<String> channels, Broadcast<SharedModel> shared, boolean explained) {
        return Gathering.blocks(columns.select(channels, true), true, Block.length(channels.size()))
                .flatMap(block -> score(shared.value().open().scorer(), block.rows(), 0, explained)
                        .iterator());
    }

    private static JavaRDD<InternalRow> inOrder(
            Table table, Model model, Broadcast<SharedModel> shared, boolean explained) {
        Map<Split, LagState> states = LagStates.of(
                table, table.splits(), model.settings(), model.parts().terms(), () -> {
                    Scorer scorer = shared.value().open().scorer();
                    return new LagStates.Follower<>(scorer::warmUp, scorer::state);
                });
        List<List<Split>> singly = table.splits().stream().map(List::of).toList();
        return table.stream(singly, model.channels(), true, (splits, feed) -> {
            Split split = splits.get(0);
            Scorer scorer = shared.value().open().scorer(states.getOrDefault(split, LagState.START));
            return score(scorer, feed.open(split), explained);
        });
    }

    /** Reads and scores a block only when its first row is asked for. */
    private static Iterator<InternalRow> score(Scorer scorer, RowSource source, boolean explained) {
        return IntStream.range(0, source.blocks().size())
                .boxed()
                .flatMap(block -> score(
                        scorer,
                        source.read(block, source.channels(), true),
                        source.blocks().get(block).firstRow(),
                        explained))
                .iterator();
    }

    private static Stream<InternalRow> score(Scorer scorer, RowBlock block, long firstRow, boolean explained) {
        BlockScores scores = Parallel.alone(() -> scorer.score(block, explained));
        long[] times = block.times();
        return IntStream.range(0, block.rows()).mapToObj(i -> {
            long key = times == null ? firstRow + i : times[i];
            double[][] contributions = scores.contributions();
            @Nullable Object[] values = new Object[4 + contributions.length];
            values[0] = key == Block.NO_TIME ? null : key;
            values[1] = orNull(scores.d2()[i]);
            values[2] = orNull(scores.limit()[i]);
            values[3] = scores.alarm(i);
            for (int j = 0; j < contributions.length; j++) {
                values[4 + j] = orNull(contributions[j][i]);
            }
            return new GenericInternalRow(values);
        });
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
