package org.isotherm.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ExceptionFailure;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Fits and scores in two executor processes, against the library on one machine. */
@ExtendWith(Cluster.Closing.class)
class SparkRowsTest {
    private static final FitSettings GIVEN = FitSettings.of(Bridge.OUTPUTS, "T")
            .withMean(MeanSettings.kernel(1))
            .withCovariance(CovarianceSettings.kernel(3))
            .withLimit(LimitSettings.chiSquare(0.01));

    private static final FitSettings LAGGED =
            GIVEN.withConfounders(List.of(Confounder.of("T").withLag(new Lag(Duration.ofHours(4)))));

    @TempDir
    Path folder;

    /** Some files are far shorter than a lag's memory, and gaps, outliers and a stuck run reach across them. */
    @Test
    void theWholeFitAndItsScoresAgreeAcrossUnevenFiles() {
        Bridge bridge = Bridge.hourly(6000);
        Arrays.fill(bridge.x(), 1990, 2070, Double.NaN);
        Arrays.fill(bridge.load(), 1995, 2003, Double.NaN);
        Arrays.fill(bridge.temperature(), 695, 704, Double.NaN);
        Arrays.fill(bridge.y(), 3980, 4060, 9.5);
        Arrays.fill(bridge.x(), 4998, 5002, 70);
        Dataset<Row> files = bridge.files(
                folder.resolve("rows"), 1, 700, 1400, 2000, 2001, 2050, 2700, 3300, 4000, 4500, 5000, 5500);
        FitRequest request = FitRequest.read("""
            {"outputs": ["x", "y.1"], "confounders": [{"channel": "T", "lag": "auto"}], "missing": "interpolate",
             "covariates": [{"channel": "load", "lags": ["PT12H"]}],
             "data": {"from": "2024-01-05T00:00:00Z", "toRow": 5900,
                      "exclude": [{"from": "2024-04-01T00:00:00Z", "to": "2024-04-02T00:30:00Z"}]}}""");
        RowRanges period = RowRanges.of(96, 5900).without(91 * 24, 92 * 24 + 1);

        Model model = SparkRows.of(files)
                .fit(request, "bridge", Map.of(), Progress.NONE)
                .model();

        agree(model, Fitter.fit(bridge.source(), period, request.settings(), Progress.NONE), bridge.source());
        assertThat(model.settings().confounders().get(0).lagMicros()).isPositive();
        assertThat(model.description().reference().leftOut().outliers()).isEqualTo(4);
        assertThat(model.description().reference().leftOut().stuck()).isEqualTo(80);
        assertThat(model.description().reference().rowsInterpolated()).isEqualTo(80);
        List<Row> scores = sorted(SparkRows.of(files).score(model, true).collectAsList());
        assertClose(distances(scores), Bridge.distances(model, bridge.source()), 1e-9);
        Score first = model.scorer().score(bridge.times()[0], new double[] {
            bridge.x()[0], bridge.y()[0], bridge.temperature()[0], bridge.load()[0]
        });
        assertThat(scores.get(0).<Double>getAs("contribution_y.1")).isEqualTo(first.contributions()[1]);
        assertThat(scores)
                .anyMatch(row -> row.getBoolean(3))
                .allSatisfy(row -> assertThat(row.getBoolean(3))
                        .isEqualTo(!row.isNullAt(1) && row.getDouble(1) > row.getDouble(2)));
    }

    @Test
    void shuffledRowsOfOtherTypesAreSorted() {
        Bridge bridge = Bridge.of(900, Micros.DAY);
        Arrays.setAll(bridge.x(), i -> (float) bridge.x()[i]);
        Arrays.setAll(bridge.y(), i -> Math.rint(1000 * bridge.y()[i]) / 1000);
        Arrays.setAll(bridge.temperature(), i -> Math.rint(bridge.temperature()[i]));
        Dataset<Row> dated = bridge.dataset()
                .selectExpr(
                        "date_from_unix_date(int(unix_seconds(time) / 86400)) as day",
                        "float(x) as x",
                        "cast(`y.1` as decimal(9, 3)) as `y.1`",
                        "tinyint(T) as T");
        Dataset<Row> rows = dated.union(dated.limit(2).withColumn("day", expr("date(null)")))
                .repartition(3);
        FitSettings settings = GIVEN.withConfounders(List.of(Confounder.of("T").withLag(new Lag(Duration.ofDays(4)))));

        Model model = SparkRows.of(rows).fit(settings);

        agree(model, fit(bridge.source(), settings), bridge.source());
        List<Row> scores = SparkRows.of(rows).score(model).collectAsList();
        assertThat(scores.stream().filter(row -> row.isNullAt(0)))
                .hasSize(2)
                .allMatch(row -> row.isNullAt(1) && !row.getBoolean(3));
        assertClose(
                distances(scores.stream().filter(row -> !row.isNullAt(0)).toList()),
                Bridge.distances(model, bridge.source()),
                1e-9);
        assertThat(Cluster.session().sessionState().conf().filesOpenCostInBytes())
                .as("the session's own setting")
                .isEqualTo(4 << 20);
    }

    @Test
    void repeatedTimesInOverlappingFilesGiveOneModelWhateverThePartitions() {
        Bridge bridge = Bridge.hourly(1500);
        Arrays.setAll(bridge.times(), i -> bridge.times()[i - i % 3]);
        Dataset<Row> rows = bridge.dataset()
                .withColumn("time", expr("convert_timezone('UTC', time)"))
                .repartition(4);
        rows.write().parquet(folder.resolve("rows").toString());

        Model model = SparkRows.of(
                        Cluster.session().read().parquet(folder.resolve("rows").toString()))
                .fit(LAGGED);

        agree(model, SparkRows.of(rows.repartition(2)).fit(LAGGED), bridge.source());
        assertThat(model.description().reference().start()).isEqualTo(Bridge.START);
        assertThat(model.description().reference().rowsUsed()).isEqualTo(1500);
    }

    /** The one file has several blocks, and a gap that spans a whole one. */
    @Test
    void rowsWithoutTimesKeepTheirOrder() {
        Bridge bridge = Bridge.hourly(36_000);
        Arrays.fill(bridge.x(), 16_000, 33_000, Double.NaN);
        RowSource source =
                ArrayRowSource.of(List.of("x", "y.1", "T"), null, bridge.x(), bridge.y(), bridge.temperature());
        SparkRows rows = SparkRows.of(bridge.files(folder.resolve("rows")).drop("time"));
        FitSettings settings = GIVEN.withMissing(Missing.INTERPOLATE);

        Model model = rows.fit(settings);

        agree(model, fit(source, settings), source);
        Dataset<Row> scores = rows.score(model);
        assertThat(scores.columns()).containsExactly("row", "d2", "limit", "alarm");
        assertClose(distances(scores.collectAsList()), Bridge.distances(model, source), 1e-9);
    }

    /** Its last value stands in for longer than any lag here remembers. */
    @Test
    void aSeldomMeasuredCovariateIsHeldAcrossFiles() {
        Bridge bridge = Bridge.of(1200, Micros.DAY);
        Arrays.setAll(bridge.load(), i -> i % 50 == 0 ? bridge.load()[i] : Double.NaN);
        Model model =
                fit(bridge.source(), GIVEN.withTrend(true).withCovariates(List.of(new Covariate("load", List.of()))));
        Dataset<Row> files = bridge.files(folder.resolve("rows"), 301, 345, 601, 645, 901, 945);

        assertClose(
                distances(SparkRows.of(files).score(model).collectAsList()),
                Bridge.distances(model, bridge.source()),
                1e-9);
    }

    @Test
    void aTaskThatFailsOnceChangesNothingAndOrderedFilesAreNotShuffled() throws TimeoutException {
        Bridge bridge = Bridge.hourly(3000);
        double fatal = bridge.x()[1500];
        UDF1<Double, Double> failing = x -> {
            if (x == fatal && TaskContext.get().attemptNumber() == 0) {
                throw new IllegalStateException("This task fails once.");
            }
            return x;
        };
        Dataset<Row> rows = bridge.files(folder.resolve("rows"), 1000, 2000)
                .withColumn("x", udf(failing, DataTypes.DoubleType).apply(col("x")));
        AtomicInteger failed = new AtomicInteger();
        AtomicInteger shuffled = new AtomicInteger();
        SparkListener listener = new SparkListener() {
            @Override
            public void onTaskEnd(SparkListenerTaskEnd task) {
                failed.addAndGet(task.reason() instanceof ExceptionFailure ? 1 : 0);
                shuffled.addAndGet(task.taskType().equals("ShuffleMapTask") ? 1 : 0);
            }
        };
        SparkContext spark = Cluster.session().sparkContext();
        spark.listenerBus().waitUntilEmpty();
        spark.addSparkListener(listener);

        Model model = SparkRows.of(rows).fit(LAGGED);

        spark.listenerBus().waitUntilEmpty();
        spark.removeSparkListener(listener);
        assertThat(failed).hasPositiveValue();
        assertThat(shuffled).hasValue(0);
        agree(model, fit(bridge.source(), LAGGED), bridge.source());
    }

    @Test
    void wrongColumnsAreRefusedByName() {
        Dataset<Row> rows = Bridge.hourly(100).dataset();
        Map.of(
                        rows.drop("T"), "The data have no column 'T'. They have: file, time, x, y.1, load.",
                        rows.withColumn("x", expr("string(x)")), "The column 'x' has the type string.",
                        rows.withColumn("time", expr("1")), "The time column 'time' has the type int.",
                        rows.withColumnRenamed("time", "a").withColumn("b", col("a")),
                                "Several columns hold times: a, b.",
                        rows.drop("time"), "A confounder has a lag, so the rows need times",
                        rows.where("false"), "The reference period is empty. The data have 0 rows.")
                .forEach((wrong, message) -> assertThatThrownBy(
                                () -> SparkRows.of(wrong).fit(LAGGED))
                        .isInstanceOf(UnusableInputException.class)
                        .hasMessageStartingWith(message));
    }

    private static Model fit(RowSource source, FitSettings settings) {
        return Fitter.fit(source, RowRanges.all(source), settings, Progress.NONE);
    }

    private static void agree(Model model, Model expected, RowSource source) {
        assertThat(model.settings()).isEqualTo(expected.settings());
        assertThat(model.description().reference())
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
                .isEqualTo(expected.description().reference());
        assertThat(model.description().warnings())
                .isEqualTo(expected.description().warnings());
        assertThat(Verdict.of(model.description()).level())
                .isEqualTo(Verdict.of(expected.description()).level());
        assertThat(model.profiles()).isEqualTo(expected.profiles());
        assertThat(model.limit(2)).isCloseTo(expected.limit(2), withinPercentage(0.1));
        assertClose(Bridge.distances(model, source), Bridge.distances(expected, source), 1e-3);
    }

    private static void assertClose(double[] actual, double[] expected, double share) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).as("row %d", i).isCloseTo(expected[i], withinPercentage(100 * share));
        }
    }

    private static List<Row> sorted(List<Row> scores) {
        return scores.stream()
                .sorted(Comparator.comparingLong(row -> row.get(0) instanceof Long number
                        ? number
                        : row.getTimestamp(0).getTime()))
                .toList();
    }

    private static double[] distances(List<Row> scores) {
        return sorted(scores).stream()
                .mapToDouble(row -> row.isNullAt(1) ? Double.NaN : row.getDouble(1))
                .toArray();
    }
}
