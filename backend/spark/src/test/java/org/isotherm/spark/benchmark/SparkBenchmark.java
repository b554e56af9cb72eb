package org.isotherm.spark.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.sql.SparkSession;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.spark.Cluster;
import org.isotherm.spark.SparkRows;

/** A fit from Parquet beside a plain aggregation of the same columns, at two sizes. The report goes to standard output. */
public final class SparkBenchmark {
    private static final Map<String, Long> SIZES = Map.of("quick", 17_874_000L, "full", 178_740_000L);
    private static final List<String> OUTPUTS =
            IntStream.rangeClosed(1, 8).mapToObj(j -> "x" + j).toList();
    private static final FitSettings DEFAULTS = FitSettings.of(OUTPUTS, "T");
    private static final FitSettings GIVEN = DEFAULTS.withMean(MeanSettings.kernel(1))
            .withCovariance(CovarianceSettings.kernel(1.5))
            .withLimit(LimitSettings.chiSquare(0.01));
    private static final int MOST_TIMES_AS_LONG = 4;
    private static final int REPEATS = 3;
    private static final int FILE_ROWS = 1_787_400;

    /** With fewer files than tasks, a fit would have fewer results to send. */
    private static final int FEWEST_FILES = 10;

    /** What a row takes on disk, rounded up. */
    private static final int ROW_BYTES = 25;

    private final SparkSession spark;
    private final Meter meter;

    private SparkBenchmark(SparkSession spark) {
        this.spark = spark;
        meter = new Meter(spark.sparkContext());
        spark.sparkContext().addSparkListener(meter);
    }

    public static void main(String[] arguments) throws IOException, TimeoutException {
        Long rows = arguments.length == 1 || arguments.length == 2 ? SIZES.get(arguments[0]) : null;
        if (rows == null) {
            System.err.println("Usage: backend/benchmarks/spark.sh quick|full [folder that keeps the Parquet files]");
            System.exit(2);
        }
        Path folder = arguments.length == 2 ? Path.of(arguments[1]) : Files.createTempDirectory("isotherm-spark");
        if (arguments.length == 1) {
            // A hook, so that Ctrl-C cleans up as well.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtil.fullyDelete(folder.toFile())));
        }
        try (SparkSession spark = Cluster.builder(2048)
                .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
                .getOrCreate()) {
            SparkBenchmark benchmark = new SparkBenchmark(spark);
            String small = benchmark.simulate(folder, rows / 10);
            String large = benchmark.simulate(folder, rows);
            System.out.printf(
                    Locale.ROOT,
                    "# Isotherm on Spark %s%n%nTwo executors of one core on %d cores, Java %s. Medians of %d runs.%n%n",
                    spark.version(),
                    Runtime.getRuntime().availableProcessors(),
                    System.getProperty("java.version"),
                    REPEATS);
            System.out.println(
                    "| Rows × 8 | Work | Time | Tasks' CPU time | Sent to the driver | Driver's live heap |");
            System.out.println("|---|---|---|---|---|---|");
            benchmark.measure(small, rows / 10);
            double ratio = benchmark.measure(large, rows);
            System.out.printf(
                    Locale.ROOT,
                    "%nThe larger fit with given bandwidths takes %.2f × as long as the aggregation. Target ≤ %d: %s.%n",
                    ratio,
                    MOST_TIMES_AS_LONG,
                    ratio <= MOST_TIMES_AS_LONG ? "met" : "**not met**");
        }
    }

    /** Gives the ratio of the fit with given bandwidths to the aggregation. */
    private double measure(String files, long rows) throws TimeoutException {
        String[] sums = Stream.concat(OUTPUTS.stream().map(x -> "sum(" + x + ")"), Stream.of("sum(T)", "max(time)"))
                .toArray(String[]::new);
        List<String> names = List.of("Aggregation", "Fit, given bandwidths", "Fit, all defaults");
        List<Runnable> works = List.of(
                () -> spark.read().parquet(files).selectExpr(sums).collectAsList(),
                () -> fit(files, rows, GIVEN),
                () -> fit(files, rows, DEFAULTS));
        double[] seconds = new double[works.size()];
        for (int i = 0; i < works.size(); i++) {
            // This run also warms up the compiler and the file cache.
            long heap = Meter.liveHeap(works.get(i));
            List<Meter.Reading> readings = new ArrayList<>();
            while (readings.size() < REPEATS) {
                readings.add(meter.of(works.get(i)));
            }
            readings.sort(Comparator.comparingDouble(Meter.Reading::seconds));
            Meter.Reading median = readings.get(REPEATS / 2);
            seconds[i] = median.seconds();
            System.out.printf(
                    Locale.ROOT,
                    "| %,d | %s | %.1f s | %.1f s | %.1f MB | %.0f MB |%n",
                    rows,
                    names.get(i),
                    median.seconds(),
                    median.cpuSeconds(),
                    median.sent() / 1e6,
                    heap / 1e6);
        }
        return seconds[1] / seconds[0];
    }

    private void fit(String files, long rows, FitSettings settings) {
        var reference = SparkRows.of(spark.read().parquet(files))
                .fit(settings)
                .description()
                .reference();
        if (reference.rowsUsed() < 0.999 * rows) {
            throw new IllegalStateException("The fit used only " + reference.rowsUsed() + " rows.");
        }
    }

    /** Rows at 100 Hz with five decimals and a temperature each second, like those of the other benchmarks. */
    private String simulate(Path parent, long rows) throws IOException {
        Path folder = Files.createDirectories(parent).toAbsolutePath().resolve(rows + "-rows");
        if (!Files.exists(folder.resolve("_SUCCESS"))) {
            if (Files.getFileStore(parent).getUsableSpace() < rows * ROW_BYTES) {
                throw new IOException(parent + " needs " + rows * ROW_BYTES / 1_000_000 + " MB of free space.");
            }
            System.err.println("Writing " + folder);
            Stream<String> outputs = IntStream.range(0, OUTPUTS.size())
                    .mapToObj(j -> String.format(
                            Locale.ROOT,
                            "rint(1e5 * (%d - 0.02d * T + 0.4d * frost + 0.1d * ((0.3d + frost) * shared"
                                    + " + (0.6d + 0.5d * frost) * randn(%d)))) / 1e5 as %s",
                            2 + j % 7,
                            1_000_000 * (j + 1),
                            OUTPUTS.get(j)));
            spark.range(0, rows, 1, (int) Math.max(FEWEST_FILES, rows / FILE_ROWS))
                    .selectExpr("id", "id div 100 as s", "2 * pi() * (id div 100) / 86400 as a", "randn(0) as shared")
                    .selectExpr(
                            "*",
                            "rint(1e5 * (10 + 5 * sin(a) + 6 * sin(a / 6.3d) + 3 * sin(a / 17.1d) + hash(s) / 2.5e10)) / 1e5 as T")
                    .selectExpr("*", "1 / (1 + T * T / 40) as frost")
                    .selectExpr(Stream.concat(
                                    Stream.of("timestamp_micros(1614556800000000 + 10000 * id) as time", "T"), outputs)
                            .toArray(String[]::new))
                    .write()
                    .mode("overwrite")
                    .parquet(folder.toString());
        }
        return folder.toString();
    }
}
