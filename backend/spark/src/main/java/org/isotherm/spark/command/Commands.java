package org.isotherm.spark.command;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.spark.FitRequest;
import org.isotherm.spark.SparkRows;

/** The commands {@code fit} and {@code score}. The exit status is 0, or 1 after a failure, or 2 for a wrong command line. */
public final class Commands {
    private final Supplier<SparkSession> session;
    private final Configuration hadoop = SparkHadoopUtil.get().newConfiguration(new SparkConf());
    private final PrintStream out;
    private final PrintStream errors;

    /** The session is only asked for once all that needs none has been checked. */
    Commands(Supplier<SparkSession> session, PrintStream out, PrintStream errors) {
        this.session = session;
        this.out = out;
        this.errors = errors;
    }

    public static void main(String[] words) {
        SparkConf settings = new SparkConf().setIfMissing("spark.log.level", "WARN");
        int status = new Commands(() -> SparkSession.builder().config(settings).getOrCreate(), System.out, System.err)
                .run(List.of(words));
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        // YARN takes any call of exit for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    int run(List<String> words) {
        Arguments arguments;
        try {
            arguments = Arguments.read(words);
        } catch (IllegalArgumentException wrong) {
            errors.println(wrong.getMessage() + "\n" + Arguments.USAGE);
            return 2;
        }
        try {
            if (arguments.command().equals("fit")) {
                fit(arguments);
            } else {
                score(arguments);
            }
            return 0;
        } catch (Exception failure) {
            errors.println("The " + arguments.command() + " command failed. " + reason(failure));
            return 1;
        }
    }

    private void fit(Arguments arguments) throws IOException {
        byte[] json = SmallFile.at(arguments.get("--request"), hadoop).read();
        FitRequest request = FitRequest.read(new String(json, StandardCharsets.UTF_8).replaceFirst("^\\uFEFF", ""));
        SmallFile target = SmallFile.at(arguments.get("--model"), hadoop);
        target.requireWritable();
        ParquetInput input = ParquetInput.open(session.get(), arguments.get("--input"));
        String name = target.path().getName().replaceFirst("\\.isotherm$", "");
        AtomicReference<String> shown = new AtomicReference<>();
        ModelFile file = rows(input, arguments).fit(request, name, input.units(), (fraction, stage) -> {
            if (!stage.equals(shown.getAndSet(stage))) {
                errors.println(stage);
            }
        });
        target.replace(file.toBytes());
        ModelDescription model = file.model().description();
        out.printf(
                Locale.ROOT,
                "Wrote %s: %,d of %,d rows used, limit %.4g, verdict %s.%n",
                arguments.get("--model"),
                model.reference().rowsUsed(),
                model.reference().rowsSelected(),
                model.limit().value(),
                Verdict.of(model).level().name().toLowerCase(Locale.ROOT));
        model.warnings().forEach(warning -> out.println("Warning: " + warning.message()));
    }

    private void score(Arguments arguments) throws IOException {
        Model model = ModelFile.read(
                        SmallFile.at(arguments.get("--model"), hadoop).read())
                .model();
        String name = arguments.get("--output");
        Path output = new Path(name);
        FileSystem system = output.getFileSystem(hadoop);
        if (system.exists(output)) {
            throw new UnusableInputException(name + " exists already. Remove it, or name another folder.");
        }
        Dataset<Row> scores = rows(ParquetInput.open(session.get(), arguments.get("--input")), arguments)
                .score(model, arguments.options().containsKey(Arguments.CONTRIBUTIONS));
        // Spark's default is a type that Parquet has deprecated.
        scores.sparkSession().conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
        try {
            scores.write().parquet(name);
        } catch (Exception failure) {
            // Spark has taken back its files, and the empty folder would stand in the way of another try.
            if (system.exists(output) && system.listStatus(output).length == 0) {
                system.delete(output, false);
            }
            throw failure;
        }
        out.println("Wrote " + name + ".");
    }

    private static SparkRows rows(ParquetInput input, Arguments arguments) {
        String time = arguments.options().get(Arguments.TIME);
        return time == null ? SparkRows.of(input.rows()) : SparkRows.of(input.rows(), time);
    }

    /** Our own message if there is one; else the first line of the outermost and of the innermost. */
    private static String reason(Throwable failure) {
        Throwable cause = failure;
        while (!(cause instanceof UnusableInputException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof UnusableInputException) {
            return String.valueOf(cause.getMessage());
        }
        return firstLine(failure) + (cause.equals(failure) ? "" : "\nCause: " + firstLine(cause));
    }

    private static String firstLine(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString())
                .lines()
                .findFirst()
                .orElse(failure.toString());
    }
}
