package org.isotherm.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** A client that is generated from the OpenAPI document must be able to read the answers. */
class DescriptionTest extends ServerTest {
    @Autowired
    SchemaDescription description;

    private JsonNode document;

    @BeforeEach
    void read() throws IOException {
        document = ApiDocument.of(api).root();
    }

    @Test
    void enumsAreSpelledAsInTheAnswers() {
        assertThat(field("Alarm", "kind").get("enum"))
                .hasToString("[\"structural\",\"out-of-range\",\"stale\",\"drift\",\"sensor\",\"limit\"]");
        assertThat(document.findValues("enum"))
                .allSatisfy(words -> assertThat(words.toString()).isLowerCase());
    }

    @Test
    void everyOptionForReadingAFileIsExplained() {
        assertThat(document.get("paths").get("/api/v1/datasets").get("post").get("parameters"))
                .filteredOn(parameter -> parameter.has("description"))
                .extracting(parameter -> parameter.get("name").asString())
                .containsAll(ReadOptions.NAMES);
    }

    @Test
    void whatMayBeNullSaysSo() {
        assertThat(field("PageAlarm", "next").get("type").toString()).contains("string", "null");
        assertThat(field("Alarm", "acknowledgement").get("anyOf").toString()).contains("Acknowledgement", "null");
        assertThat(field("MonitorScore", "d2").get("type").toString()).contains("number", "null");
        assertThat(field("MonitorScore", "unscored").get("type").toString()).contains("string", "null");
        assertThat(field("Alarm", "id").get("type").asString()).isEqualTo("string");
    }

    @Test
    void noTwoRecordsShareASchemasName() {
        assertThat(description.records())
                .containsKey("Alarm")
                .allSatisfy((name, records) -> assertThat(records).as(name).hasSize(1));
    }

    @Test
    void everyOperationHasItsProblemsItsBodyAndTypedParameters() {
        document.get("paths")
                .forEachEntry((path, operations) -> operations.forEach(operation -> {
                    JsonNode answers = operation.get("responses");
                    assertThat(answers.has("default")).as(path).isTrue();
                    assertThat(!answers.has("200") || answers.get("200").has("content"))
                            .as(path)
                            .isTrue();
                    assertThat(operation.path("parameters")).as(path).allMatch(parameter -> parameter.has("schema"));
                }));
        assertThat(document.get("paths")
                        .get("/api/v1/runs/{id}/rows")
                        .at("/get/responses/200/content")
                        .propertyNames())
                .containsExactlyInAnyOrder("application/json", "text/csv");
    }

    @Test
    void nothingIsLeftUntyped() {
        List<String> untyped = new ArrayList<>();
        document.at("/components/schemas").forEachEntry((name, schema) -> findUntyped(name, schema, untyped));
        document.get("paths").forEachEntry((path, operations) -> {
            operations
                    .findValues("content")
                    .forEach(bodies -> bodies.forEachEntry(
                            (type, body) -> findUntyped(path + " " + type, body.path("schema"), untyped)));
            operations
                    .findValues("parameters")
                    .forEach(all ->
                            all.forEach(one -> findUntyped(path + " " + one.get("name"), one.path("schema"), untyped)));
        });
        assertThat(untyped).isEmpty();
        assertThat(field("Scored", "results").get("type").asString()).isEqualTo("array");
        assertThat(field("Job", "result").get("anyOf").toString()).contains("ConfidenceBands", "Fitted");
    }

    private static void findUntyped(String place, JsonNode schema, List<String> found) {
        boolean shapeless = schema.path("type").toString().equals("\"object\"")
                && !schema.has("properties")
                && !schema.has("additionalProperties");
        if (shapeless || Stream.of("type", "$ref", "anyOf", "oneOf").noneMatch(schema::has)) {
            found.add(place);
        }
        schema.path("properties").forEachEntry((name, field) -> findUntyped(place + "." + name, field, found));
        Stream.of("items", "additionalProperties")
                .map(schema::path)
                .filter(JsonNode::isObject)
                .forEach(inner -> findUntyped(place + "[]", inner, found));
    }

    private JsonNode field(String schema, String name) {
        return document.at("/components/schemas/" + schema + "/properties/" + name);
    }
}
