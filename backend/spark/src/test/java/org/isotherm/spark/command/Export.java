package org.isotherm.spark.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.isotherm.spark.Bridge;

/** Writes a Parquet file with units in its metadata, as the server's export has them. */
final class Export {
    static final String REQUEST = """
        {"outputs": ["x"], "confounders": [{"channel": "T"}], "tags": ["lake"]}""";

    private Export() {}

    static Path write(Bridge bridge, Path file, boolean nanoseconds) throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message rows { required int64 time (TIMESTAMP(%s,true)); optional double x; optional double T; }"
                        .formatted(nanoseconds ? "NANOS" : "MICROS"));
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withType(schema)
                .withExtraMetaData(Map.of("isotherm.units", "{\"T\":\"°C\",\"x\":\"mm\",\"other\":\"m\"}"))
                .build()) {
            for (int i = 0; i < bridge.times().length; i++) {
                writer.write(new SimpleGroup(schema)
                        .append("time", bridge.times()[i] * (nanoseconds ? 1000 : 1))
                        .append("x", bridge.x()[i])
                        .append("T", bridge.temperature()[i]));
            }
        }
        return file;
    }
}
