package org.isotherm.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.TreeSet;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import tools.jackson.databind.JsonNode;

/**
 * Holds the API to the frozen OpenAPI documents in {@code frozen-api}. To freeze a release, copy {@code
 * target/openapi.json}, which this test leaves, beside them.
 */
class OpenApiTest extends ServerTest {
    private JsonNode current() throws IOException {
        try (InputStream in = URI.create(api.url() + "/openapi.json").toURL().openStream()) {
            return Api.JSON.readTree(in);
        }
    }

    @Test
    void noRouteParameterOrFieldIsRemovedAndNoParameterBecomesRequired() throws IOException {
        JsonNode document = current();
        Files.writeString(Path.of("target/openapi.json"), document + "\n");
        Promises now = new Promises(document);
        Resource[] frozen = new PathMatchingResourcePatternResolver().getResources("classpath:frozen-api/*.json");

        assertThat(frozen).isNotEmpty();
        for (Resource release : frozen) {
            Set<String> broken = new Promises(Api.JSON.readTree(release.getContentAsByteArray())).all;
            assertThat(broken).contains("post /api/v1/models/{ref}/score 200.results[].d2");
            broken.removeAll(now.all);
            assertThat(broken)
                    .as("promises of %s that are broken", release.getFilename())
                    .isEmpty();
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
        private final JsonNode document;
        private final Deque<String> entered = new ArrayDeque<>();

        Promises(JsonNode document) {
            this.document = document;
            document.get("paths")
                    .forEachEntry((path, operations) ->
                            operations.forEachEntry((method, operation) -> add(method + " " + path, operation)));
        }

        private void add(String route, JsonNode operation) {
            int required = 0;
            for (JsonNode parameter : operation.path("parameters")) {
                addSchema(route + " ?" + parameter.get("name").asString(), parameter.path("schema"));
                required += parameter.path("required").asBoolean(false) ? 1 : 0;
            }
            all.add(route + " requires " + required + " parameters");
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
            schema.path("enum").forEach(word -> all.add(place + " = " + word));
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
