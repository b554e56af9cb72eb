package org.isotherm.server.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/** The OpenAPI document that a server gives, and what follows from it for a generated client. */
record ApiDocument(JsonNode root) {
    static ApiDocument of(Api api) throws IOException {
        try (InputStream in = URI.create(api.url() + "/openapi.json").toURL().openStream()) {
            return new ApiDocument(Api.JSON.readTree(in));
        }
    }

    JsonNode operation(String method, String route) {
        return root.get("paths").required("/api/v1" + route).required(method.toLowerCase(Locale.ROOT));
    }

    /** The fields that an operation's JSON body must have. */
    Set<String> requiredFields(JsonNode operation) {
        JsonNode body = operation.at("/requestBody/content/application~1json/schema");
        return Stream.of(body, resolve(body))
                .flatMap(schema -> schema.path("required").valueStream())
                .map(JsonNode::asString)
                .collect(Collectors.toSet());
    }

    /** Where a value is not what its schema says, a line for each. */
    List<String> mismatches(String place, JsonNode described, JsonNode value) {
        JsonNode schema = resolve(described);
        if (schema.has("anyOf")) {
            List<List<String>> options = schema.get("anyOf")
                    .valueStream()
                    .map(option -> mismatches(place, option, value))
                    .toList();
            return options.contains(List.of()) ? List.of() : List.of(place + " is none of its options: " + options);
        }
        String type = value.getNodeType().name().toLowerCase(Locale.ROOT);
        String types = schema.path("type").toString();
        if (!types.contains(type) && !(value.isIntegralNumber() && types.contains("integer"))) {
            return List.of(place + " is " + type + ", not " + types);
        }
        if (schema.has("enum") && schema.get("enum").valueStream().noneMatch(value::equals)) {
            return List.of(place + " is " + value + ", not one of " + schema.get("enum"));
        }
        List<String> found = new ArrayList<>();
        if (value.isArray() && schema.has("items")) {
            value.forEach(item -> found.addAll(mismatches(place + "[]", schema.get("items"), item)));
        }
        if (value.isObject() && schema.has("properties")) {
            schema.path("required")
                    .valueStream()
                    .filter(name -> !value.has(name.asString()))
                    .forEach(name -> found.add(place + " lacks " + name));
            value.forEachEntry((name, field) -> found.addAll(
                    mismatches(place + "." + name, schema.get("properties").path(name), field)));
        }
        return found.stream().distinct().toList();
    }

    private JsonNode resolve(JsonNode schema) {
        return schema.has("$ref")
                ? root.requiredAt(schema.get("$ref").asString().substring(1))
                : schema;
    }
}
