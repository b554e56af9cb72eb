package org.isotherm.formats.influx;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.table.SourceTable;
import org.isotherm.formats.text.ByteSource;
import org.isotherm.formats.time.TimeCount;
import org.isotherm.formats.timing.ReadContext;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;

/** Telegraf's JSON: metrics one after another, or a batch of them in {@code {"metrics": [...]}}. */
public final class TelegrafJson {
    private static final Pattern START = Pattern.compile("(?s)\uFEFF?\\s*+\\[?\\s*+\\{\\s*+(?:\"metrics\"\\s*+:\\s*+\\["
            + "|(?:\"(?:name|tags|timestamp)\".*?)?\"fields\"\\s*+:\\s*+\\{)");

    private final JsonParser json;
    private final Point.Listener listener;
    private final int mostEntries;

    private TelegrafJson(JsonParser json, Point.Listener listener, ReadLimits limits) {
        this.json = json;
        this.listener = listener;
        mostEntries = limits.channels();
    }

    /** Whether a text that starts so is Telegraf's. */
    public static boolean begins(String start) {
        return START.matcher(start).lookingAt();
    }

    public static SourceTable table(ByteSource source, ReadContext context, Findings findings) throws IOException {
        findings.format("telegraf-json");
        return new PointTable(
                source, (text, listener) -> read(text, listener, context.limits()), TimeCount.UNIX, context, findings);
    }

    private static boolean read(Reader text, Point.Listener listener, ReadLimits limits) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(limits.lineBytes())
                        .maxNameLength(PointTable.LONGEST_NAME)
                        .build())
                .build();
        try (JsonParser json = factory.createParser(ObjectReadContext.empty(), text)) {
            return new TelegrafJson(json, listener, limits).values();
        } catch (JacksonIOException e) {
            throw e.getCause();
        } catch (JacksonException e) {
            long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            if (e instanceof UnexpectedEndOfInputException) {
                listener.cutOff(line, "the last metric");
                return true;
            }
            throw new Refusal("Telegraf's JSON is damaged, or has too long a text, in line " + line + ".");
        }
    }

    /** Reads to the end of the list or the file. */
    private boolean values() throws IOException {
        for (JsonToken token = json.nextToken();
                token != null && token != JsonToken.END_ARRAY;
                token = json.nextToken()) {
            if (!token.isStructStart()) {
                listener.malformed(json.currentTokenLocation().getLineNr(), json.getString());
            } else if (!(token == JsonToken.START_ARRAY ? values() : object())) {
                return false;
            }
        }
        return true;
    }

    private boolean object() throws IOException {
        long line = json.currentTokenLocation().getLineNr();
        NavigableMap<String, String> tags = new TreeMap<>();
        Map<String, Double> numbers = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        String name = "";
        String time = "";
        boolean batch = false;
        for (String key = json.nextName(); key != null; key = json.nextName()) {
            JsonToken value = json.nextToken();
            if (key.equals("metrics") && value == JsonToken.START_ARRAY) {
                batch = true;
                if (!values()) {
                    return false;
                }
            } else if (key.equals("fields") && value == JsonToken.START_OBJECT) {
                entries(field -> field(field, numbers, texts));
            } else if (key.equals("tags") && value == JsonToken.START_OBJECT) {
                entries(tag -> tags.put(tag, Words.shorten(scalar(), PointTable.LONGEST_NAME)));
            } else if (key.equals("name")) {
                name = scalar();
            } else if (key.equals("timestamp")) {
                time = scalar();
            }
            json.skipChildren();
        }
        // Line protocol cannot write an empty tag, and the names of the channels must agree.
        tags.values().removeIf(String::isEmpty);
        if (!name.isBlank() && numbers.size() + texts.size() > 0) {
            return listener.point(line, new Point(name, tags, numbers, texts, time));
        }
        if (!batch) {
            listener.malformed(line, "a metric without a name or fields");
        }
        return true;
    }

    private void entries(Consumer<String> entry) {
        int count = 0;
        for (String key = json.nextName(); key != null; key = json.nextName()) {
            if (++count > mostEntries) {
                throw new Refusal("A metric has more than the limit of " + Words.count(mostEntries, "channel") + ".");
            }
            json.nextToken();
            entry.accept(key);
            json.skipChildren();
        }
    }

    private void field(String name, Map<String, Double> numbers, List<String> texts) {
        switch (json.currentToken()) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> numbers.put(name, Double.parseDouble(json.getString()));
            case VALUE_TRUE -> numbers.put(name, 1.0);
            case VALUE_FALSE -> numbers.put(name, 0.0);
            case VALUE_NULL -> numbers.put(name, Double.NaN);
            default -> texts.add(name);
        }
    }

    private String scalar() {
        return json.currentToken().isScalarValue() && json.currentToken() != JsonToken.VALUE_NULL
                ? json.getString()
                : "";
    }
}
