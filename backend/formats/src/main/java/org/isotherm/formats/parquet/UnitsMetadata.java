package org.isotherm.formats.parquet;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.isotherm.formats.Channel;
import org.isotherm.formats.finding.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;

/** The units of a file's columns: under one key of its metadata, a JSON object from name to unit. */
final class UnitsMetadata {
    private static final String KEY = "isotherm.units";
    private static final JsonFactory JSON = new JsonFactory();

    private UnitsMetadata() {}

    static KeyValue of(List<Channel> columns) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
            json.writeStartObject();
            columns.stream()
                    .filter(column -> column.unit() != null)
                    .forEach(column -> json.writeStringProperty(column.name(), column.unit()));
            json.writeEndObject();
        }
        return new KeyValue(KEY).setValue(text.toString(StandardCharsets.UTF_8));
    }

    static Map<String, String> in(FileMetaData file) {
        Map<String, String> units = new HashMap<>();
        for (KeyValue entry : Objects.requireNonNullElse(file.getKey_value_metadata(), List.<KeyValue>of())) {
            if (entry.getKey().equals(KEY) && entry.isSetValue()) {
                read(entry.getValue(), units);
            }
        }
        return units;
    }

    private static void read(String text, Map<String, String> units) {
        try (JsonParser json = JSON.createParser(ObjectReadContext.empty(), text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token == JsonToken.VALUE_STRING) {
                    units.put(json.currentName(), json.getString());
                }
            }
        } catch (JacksonException e) {
            throw new Refusal("The Parquet file's metadata " + KEY + " is not a JSON object of units.");
        }
    }
}
