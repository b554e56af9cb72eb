package org.isotherm.spark;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.spark.table.Columns;
import org.isotherm.spark.table.Split;
import org.isotherm.spark.table.Table;
import org.isotherm.spark.work.SparkRunner;
import org.isotherm.spark.work.TableScores;
import org.slf4j.LoggerFactory;

/**
 * Fits models to a Spark dataset, and scores it. Its rows may be in any order and partitions, and must not change
 * meanwhile. A channel is a column of any numeric type, in which null, NaN and infinity are missing values. Bad settings
 * or data raise an {@link UnusableInputException}.
 */
public final class SparkRows {
    private final Columns columns;

    private SparkRows(Columns columns) {
        this.columns = columns;
    }

    /** The times are in the column {@code time}, or else in the only timestamp or date column; there need be none. */
    public static SparkRows of(Dataset<Row> rows) {
        return new SparkRows(Columns.of(rows));
    }

    /** The times are in this column. One without a zone is taken to be in UTC. */
    public static SparkRows of(Dataset<Row> rows, String timeColumn) {
        return new SparkRows(Columns.of(rows, timeColumn));
    }

    /** Fits all rows, as {@link Fitter#fit} does on one machine. Those whose time is null are left out. */
    public Model fit(FitSettings settings) {
        return fit(settings, FitRequest.Data.ALL, Progress.NONE);
    }

    /**
     * Fits the period of a request, and gives a file that the server imports.
     *
     * @param name the model's, unless the request has one
     * @param units by channel, for those that have one
     */
    public ModelFile fit(FitRequest request, String name, Map<String, String> units, Progress progress) {
        Model model =
                fit(request.settings(), Objects.requireNonNullElse(request.data(), FitRequest.Data.ALL), progress);
        Map<String, String> own = new TreeMap<>(units);
        own.keySet().retainAll(model.channels());
        return new ModelFile(model, request.metadata(name, own));
    }

    /**
     * A row for each row, in no promised order: {@code time} (or without times {@code row}, its number), {@code d2},
     * {@code limit} and {@code alarm}. A row that cannot be scored has null for the distance and the limit.
     */
    public Dataset<Row> score(Model model) {
        return score(model, false);
    }

    /** The same; with {@code contributions}, a column {@code contribution_<output>} follows for each output. */
    public Dataset<Row> score(Model model, boolean contributions) {
        columns.require(model.channels());
        if (model.settings().needsTimes() && !columns.timed()) {
            throw new UnusableInputException(
                    "The model has a lag, a season or a trend, so the rows need times, and these have none.");
        }
        return plainly(() -> TableScores.of(columns, model, contributions));
    }

    private Model fit(FitSettings settings, FitRequest.Data period, Progress progress) {
        settings.validate();
        columns.require(settings.channels());
        Fitter.check(settings.channels(), columns.timed(), settings);
        // Refuses bounds that contradict each other before any row is read.
        var unused = period.among(0, columns.timed() ? time -> 0 : null, period.exclude());
        progress.report(0, "Ordering the rows");
        return plainly(() -> {
            try (Table table = Table.open(columns, settings.channels())) {
                if (table.undated() > 0) {
                    LoggerFactory.getLogger(SparkRows.class)
                            .warn("{} rows have no time, and are left out.", table.undated());
                }
                SparkRunner runner = new SparkRunner(table);
                RowRanges rows =
                        period.among(table.rows(), table.timed() ? runner::firstRowAtOrAfter : null, period.exclude());
                if (rows.count() == 0) {
                    throw new UnusableInputException("The reference period is empty. The data have " + extent(table));
                }
                return Fitter.fit(runner, rows, settings, progress);
            }
        });
    }

    private static String extent(Table table) {
        if (table.rows() == 0 || !table.timed()) {
            return table.rows() + " rows.";
        }
        Split last = table.splits().get(table.splits().size() - 1);
        return table.rows() + " rows, from "
                + Micros.instant(table.splits().get(0).firstTime()) + " to " + Micros.instant(last.lastTime()) + ".";
    }

    /** Spark wraps what a task has thrown in exceptions of its own. */
    private static <T> T plainly(Supplier<T> work) {
        try {
            return work.get();
        } catch (Exception failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof UnusableInputException unusable) {
                    throw unusable;
                }
            }
            throw failure;
        }
    }
}
