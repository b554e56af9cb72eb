package org.isotherm.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.release.Releases;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Holds the API to the OpenAPI document of every release, and to an earlier one in {@code frozen-api}. */
class OpenApiTest extends ServerTest {
    private JsonNode current() throws IOException {
        return ApiDocument.of(api).root();
    }

    @Test
    void noRouteParameterOrFieldIsRemovedAndNoParameterBecomesRequired() throws IOException {
        Promises now = new Promises(current());
        List<Path> frozen = new ArrayList<>(List.of(Path.of("src/test/resources/frozen-api/0.1.0.json")));
        Releases.all().forEach(release -> frozen.add(release.resolve("openapi.json")));

        for (Path document : frozen) {
            Promises then = new Promises(Api.JSON.readTree(document));
            Set<String> broken = new TreeSet<>(then.all);
            assertThat(broken).contains("post /api/v1/models/{ref}/score 200.results[].d2");
            broken.removeAll(now.all);
            // Described wrongly then: a delivery's payload has always been an object.
            broken.removeIf(promise -> promise.endsWith(".payload is string"));
            // The first release's document does not say which fields it needs, but it needed none that it lacked.
            now.required.forEach((field, owner) -> {
                if (then.all.contains(owner) && !then.all.contains(field)) {
                    broken.add(field + " is new, and required");
                }
            });
            assertThat(broken).as("promises of %s that are broken", document).isEmpty();
        }
    }

    @Test
    void everyOperationHasASummary() throws IOException {
        current()
                .get("paths")
                .forEachEntry((path, operations) -> operations.forEachEntry((method, operation) -> assertThat(
                                operation.path("summary").asString(""))
                        .as("%s %s", method, path)
                        .isNotBlank()));
    }

    /** What a client may rely on, a line for each. Schemas count by where they are used, not by their names. */
    private static final class Promises {
        final Set<String> all = new TreeSet<>();

        /** The fields that a request must have, each with the object that holds it. */
        final Map<String, String> required = new TreeMap<>();

        private final JsonNode document;
        private final Deque<String> entered = new ArrayDeque<>();

        Promises(JsonNode document) {
            this.document = document;
            document.get("paths")
                    .forEachEntry((path, operations) ->
                            operations.forEachEntry((method, operation) -> add(method + " " + path, operation)));
        }

        private void add(String route, JsonNode operation) {
            Set<String> needed = new TreeSet<>();
            for (JsonNode parameter : operation.path("parameters")) {
                addSchema(route + " ?" + parameter.get("name").asString(), parameter.path("schema"));
                if (parameter.path("required").asBoolean(false)) {
                    needed.add(parameter.get("name").asString());
                }
            }
            all.add(route + " requires " + needed);
            operation.at("/requestBody/content").forEach(body -> addSchema(route + " body", body.path("schema")));
            operation.path("responses").forEachEntry((status, answer) -> {
                all.add(route + " " + status);
                answer.path("content").forEach(body -> addSchema(route + " " + status, body.path("schema")));
            });
        }

        private void addSchema(String place, JsonNode schema) {
            all.add(place);
            String reference = schema.path("$ref").asString("");
            if (!reference.isEmpty() && !entered.contains(reference)) {
                entered.push(reference);
                addSchema(place, document.at(reference.substring(1)));
                entered.pop();
            }
            JsonNode type = schema.path("type");
            (type.isArray() ? type.valueStream() : Stream.of(type))
                    .map(name -> name.asString("null"))
                    .filter(name -> !name.equals("null"))
                    .forEach(name -> all.add(place + " is " + name));
            if (place.contains(" body")) {
                schema.path("required").forEach(name -> required.put(place + "." + name.asString(), place));
            }
            schema.path("enum")
                    .valueStream()
                    .filter(word -> !word.isNull())
                    .forEach(word -> all.add(place + " = " + word));
            schema.path("properties").forEachEntry((name, field) -> addSchema(place + "." + name, field));
            for (String choice : Set.of("oneOf", "anyOf", "allOf")) {
                schema.path(choice).forEach(option -> addSchema(place, option));
            }
            for (String inner : Set.of("items", "additionalProperties")) {
                if (schema.path(inner).isObject()) {
                    addSchema(place + "[]", schema.get(inner));
                }
            }
        }
    }
}
