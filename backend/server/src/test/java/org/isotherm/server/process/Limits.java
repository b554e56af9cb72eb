package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.server.WideBridge;
import tools.jackson.databind.JsonNode;

/** Makes, from a route's description in the OpenAPI document, the largest requests that it takes. */
final class Limits {

    static final int BOUND_JSON_BYTES = 2 << 20;

    private static final Pattern VARIABLE = Pattern.compile("/([^/]+)/\\{\\w+}");

    /** The largest value of each parameter that sets a size, and smaller ones for where that is too much. */
    private static final Map<String, List<String>> SIZES = Map.of(
            "limit", List.of("10000"),
            "points", List.of("10000", "4600", "1000", "200"),
            "bins", List.of("10000", "4600", "1000", "200"),
            "step", List.of("0.025"),
            "rows", List.of("200"));

    /** Whole numbers that are no size. */
    private static final Set<String> OTHER_NUMBERS = Set.of("fromRow", "toRow", "wait", "dropped");

    private final JsonNode document;
    private final Map<String, String> samples;

    /** {@code samples} has an id for each collection, and a value for each parameter that a route requires. */
    Limits(JsonNode document, Map<String, String> samples) {
        this.document = document;
        this.samples = samples;
    }

    /** The path below /api/v1. What has no sample gets an id that does not exist. */
    String path(String template) {
        return VARIABLE.matcher(template.substring("/api/v1".length()))
                .replaceAll(found -> "/$1/" + samples.getOrDefault(found.group(1), "0"));
    }

    /** The queries to try, the largest first. */
    List<String> queries(JsonNode operation) {
        List<String> queries = new ArrayList<>();
        for (int step = 0; step < 4; step++) {
            StringJoiner query = new StringJoiner("&", "?", "");
            for (JsonNode parameter : operation.path("parameters")) {
                String name = parameter.path("name").asString();
                if (!parameter.path("in").asString().equals("query")) {
                    continue;
                }
                List<String> sizes = SIZES.get(name);
                if (sizes != null) {
                    query.add(name + "=" + sizes.get(Math.min(step, sizes.size() - 1)));
                } else if (parameter.path("required").asBoolean(false)) {
                    assertThat(samples).as("A value for a required parameter").containsKey(name);
                    query.add(name + "=" + samples.get(name));
                } else if (parameter.path("schema").path("type").toString().contains("integer")) {
                    assertThat(OTHER_NUMBERS)
                            .as("A new whole number is a size, or it is not")
                            .contains(name);
                }
            }
            queries.add(query.toString());
        }
        return queries.stream().distinct().toList();
    }

    static boolean takesSize(JsonNode operation) {
        return operation
                .path("parameters")
                .valueStream()
                .anyMatch(parameter -> SIZES.containsKey(parameter.path("name").asString()));
    }

    /** A body of this length, which becomes as many objects as its schema allows. */
    String boundJson(JsonNode schema, int bytes) {
        JsonNode type = document.at(schema.path("$ref").asString("#").substring(1));
        for (Map.Entry<String, JsonNode> field : type.path("properties").properties()) {
            if (field.getValue().has("items")) {
                String items = field.getValue().get("items").toString();
                String item = items.contains("$ref") ? "{}" : items.contains("string") ? "\"a\"" : "1";
                return padded(
                        "{\"" + field.getKey() + "\":[" + (item + ",").repeat((bytes - 100) / (item.length() + 1))
                                + item + "]}",
                        bytes);
            }
        }
        return padded("{}", bytes);
    }

    /** Almost the most cells that JSON may have, in few bytes: one row names all channels, and the others leave them out. */
    static String mostCells() {
        String all = IntStream.range(0, 3990).mapToObj(c -> "\"f" + c + "\":1").collect(Collectors.joining(","));
        return IntStream.range(0, 1000)
                .mapToObj(row -> "{\"time\":\"" + WideBridge.time(100_000 + row) + "\",\"values\":{"
                        + (row == 0 ? all : "") + "}}")
                .collect(Collectors.joining(",", "{\"rows\":[", "]}"));
    }

    private static String padded(String json, int bytes) {
        return json + " ".repeat(bytes - json.length());
    }
}
