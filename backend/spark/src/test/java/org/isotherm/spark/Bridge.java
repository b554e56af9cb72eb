package org.isotherm.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.timestamp_micros;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/** Simulated rows, both as arrays and for Spark. Two outputs follow a lagged temperature, and one of them the load. */
public record Bridge(long[] times, double[] x, double[] y, double[] temperature, double[] load) {
    public static final List<String> OUTPUTS = List.of("x", "y.1");
    public static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    public static Bridge of(int rows, long step) {
        Bridge bridge =
                new Bridge(new long[rows], new double[rows], new double[rows], new double[rows], new double[rows]);
        Random random = new Random(1);
        double core = 10;
        for (int i = 0; i < rows; i++) {
            bridge.times[i] = START.getEpochSecond() * 1_000_000 + i * step;
            bridge.temperature[i] = 10 + 5 * Math.sin(i / 3.8) + 8 * Math.sin(i / 61.0) + random.nextGaussian();
            bridge.load[i] = Math.sin(i / 17.0) + random.nextGaussian();
            core += 0.25 * (bridge.temperature[i] - core);
            double shared = (0.1 + Math.abs(core) / 100) * random.nextGaussian();
            bridge.x[i] = 4 - 0.1 * core + 0.3 * bridge.load[i] + shared + 0.1 * random.nextGaussian();
            bridge.y[i] = 9 + Math.tanh(core / 8) + shared + 0.1 * random.nextGaussian();
        }
        return bridge;
    }

    public static Bridge hourly(int rows) {
        return of(rows, Micros.HOUR);
    }

    public ArrayRowSource source() {
        return ArrayRowSource.of(List.of("x", "y.1", "T", "load"), times, x, y, temperature, load);
    }

    /** The rows with null for NaN, and with the number {@code file} of their stretch between some cuts. */
    public Dataset<Row> dataset(int... cuts) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < times.length; i++) {
            int row = i;
            // Later rows get earlier names.
            int file = 99 - (int) Arrays.stream(cuts).filter(cut -> cut <= row).count();
            rows.add(RowFactory.create(
                    file, times[i], orNull(x[i]), orNull(y[i]), orNull(temperature[i]), orNull(load[i])));
        }
        return Cluster.session()
                .createDataFrame(
                        rows, StructType.fromDDL("file int, time long, x double, `y.1` double, T double, load double"))
                .withColumn("time", timestamp_micros(col("time")));
    }

    /** Writes a Parquet file for each stretch, and opens them. */
    public Dataset<Row> files(Path folder, int... cuts) {
        dataset(cuts).coalesce(1).write().partitionBy("file").parquet(folder.toString());
        return Cluster.session().read().parquet(folder.toString());
    }

    /** Each row's distance by the library on one machine. */
    public static double[] distances(Model model, RowSource source) {
        double[] all = new double[(int) source.rows()];
        Scoring.score(
                model,
                source,
                RowRanges.all(source),
                false,
                Progress.NONE,
                (first, block, scores) ->
                        IntStream.range(0, block.rows()).forEach(i -> all[(int) first + i] = scores.d2()[i]));
        return all;
    }

    private static Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
