package org.isotherm.spark.command;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.isotherm.core.rows.UnusableInputException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * What a Parquet file says of itself that Spark does not pass on.
 *
 * @param units by channel, as the server's export notes them
 * @param nanosecondTimes the columns of timestamps in nanoseconds, as pandas writes them
 */
record ParquetFooter(Map<String, String> units, List<String> nanosecondTimes) {
    private static final String UNITS_KEY = "isotherm.units";

    static ParquetFooter read(Path file, Configuration hadoop) {
        FileMetaData footer;
        try (ParquetFileReader reader = ParquetFileReader.open(HadoopInputFile.fromPath(file, hadoop))) {
            footer = reader.getFileMetaData();
        } catch (IOException | RuntimeException e) {
            throw new UnusableInputException(file + " cannot be read as Parquet: " + e.getMessage(), e);
        }
        return new ParquetFooter(
                units(file, footer.getKeyValueMetaData().getOrDefault(UNITS_KEY, "{}")),
                footer.getSchema().getFields().stream()
                        .filter(column -> column.getLogicalTypeAnnotation()
                                        instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
                                && time.getUnit() == LogicalTypeAnnotation.TimeUnit.NANOS)
                        .map(Type::getName)
                        .toList());
    }

    private static Map<String, String> units(Path file, String json) {
        Map<String, String> units = new HashMap<>();
        try {
            JsonMapper.shared().readTree(json).properties().stream()
                    .filter(unit -> unit.getValue().isString())
                    .forEach(unit -> units.put(unit.getKey(), unit.getValue().asString()));
        } catch (JacksonException e) {
            throw new UnusableInputException("The metadata '" + UNITS_KEY + "' of " + file + " are no JSON.", e);
        }
        return units;
    }
}
