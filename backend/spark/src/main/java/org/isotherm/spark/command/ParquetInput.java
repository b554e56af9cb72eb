package org.isotherm.spark.command;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.timestamp_micros;

import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.spark.table.Columns;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, folder or pattern, and the units that its first file names. */
record ParquetInput(Dataset<Row> rows, Map<String, String> units) {
    /** Looks at one file itself, since Spark answers a wrong path or format with a stack trace. */
    static ParquetInput open(SparkSession spark, String name) throws IOException {
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        Path path = new Path(name);
        FileSystem system = path.getFileSystem(hadoop);
        FileStatus[] matches = system.globStatus(path);
        Path first = matches == null ? null : firstFile(system, matches);
        if (first == null) {
            throw new UnusableInputException("There is no Parquet file at " + name + ".");
        }
        ParquetFooter footer = ParquetFooter.read(first, hadoop);
        if (!footer.nanosecondTimes().isEmpty()) {
            spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        }
        Dataset<Row> rows = spark.read().parquet(name);
        for (String column : footer.nanosecondTimes()) {
            rows = rows.withColumn(column, timestamp_micros(call_function("div", Columns.named(column), lit(1000))));
        }
        return new ParquetInput(rows, footer.units());
    }

    private static @Nullable Path firstFile(FileSystem system, FileStatus[] entries) throws IOException {
        for (FileStatus entry : entries) {
            Path found = entry.isDirectory()
                    ? firstFile(system, system.listStatus(entry.getPath(), ParquetInput::holdsData))
                    : entry.getLen() > 0 ? entry.getPath() : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** Spark's rule. */
    private static boolean holdsData(Path path) {
        String name = path.getName();
        return !name.startsWith(".") && (!name.startsWith("_") || name.contains("="));
    }
}
