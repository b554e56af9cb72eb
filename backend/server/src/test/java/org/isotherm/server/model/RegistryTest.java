package org.isotherm.server.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.isotherm.core.model.ModelFile;
import org.isotherm.server.Api;
import org.isotherm.server.Bridge;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class RegistryTest extends ServerTest {
    private final Bridge bridge = Bridge.of(2);
    private final String name = Api.unique("Brücke <1>");
    private final String path = "/models/" + Api.encode(name);
    private String dataset;
    private String first;

    @BeforeEach
    void fitFirstVersion() {
        dataset = api.upload(bridge.csv());
        first = fit(Bridge.fit(name, dataset));
    }

    private String fit(Map<String, Object> request) {
        return api.run("fit", request).get("model").asString();
    }

    private String idOf(String version) {
        return api.get(path + "@" + version).get("id").asString();
    }

    private JsonNode scores(String model) {
        return api.post("/models/" + model + "/score", bridge.csv().getBytes(StandardCharsets.UTF_8))
                .expect(200)
                .get("results");
    }

    @Test
    void referencesFollowVersionsAndAliases() {
        String second = fit(Bridge.fit(name, dataset));
        api.put(path + "/aliases/production", Map.of("version", 1)).expect(200);

        assertThat(List.of(idOf("1"), idOf("2"), idOf("latest"), idOf("production")))
                .containsExactly(first, second, second, first);
        api.put(path + "/aliases/production", Map.of("version", 2)).expect(200);
        assertThat(idOf("production")).isEqualTo(second);
        assertThat(api.put(path + "/aliases/production", Map.of("version", 3)).problem(404))
                .contains("version 3");
        assertThat(api.put(path + "/aliases/latest", Map.of("version", 1)).problem(422))
                .contains("latest");
        assertThat(api.put(path + "/aliases/2", Map.of("version", 1)).problem(422))
                .contains("letter");
    }

    @Test
    void anAliasKeepsItsModelAndNumbersAreNotGivenTwice() {
        api.put(path + "/aliases/production", Map.of("version", 1)).expect(200);
        assertThat(api.delete("/models/" + first).problem(409)).contains("production");

        api.delete(path + "/aliases/production").expect(204);
        api.delete("/models/" + first).expect(204);

        api.send("GET", "/models/" + first, null).problem(404);
        assertThat(fit(Bridge.fit(name, dataset))).isEqualTo(idOf("2"));
    }

    @Test
    void aModelOutlivesItsDatasetAndKnowsItsOrigin() {
        String checksum = api.get("/datasets/" + dataset).get("checksum").asString();
        JsonNode before = scores(first);

        api.delete("/datasets/" + dataset).expect(204);

        assertThat(scores(first)).isEqualTo(before);
        JsonNode provenance = api.get("/models/" + first).get("provenance");
        assertThat(provenance.at("/dataset/checksum").asString()).isEqualTo(checksum);
        assertThat(provenance.at("/rows/0/to").asInt()).isEqualTo(Bridge.HEALTHY);
        assertThat(provenance.get("software").asString()).matches("Isotherm \\d.*");
    }

    @Test
    void searchFindsDescriptionsAndTagsLiterally() {
        String tag = Api.unique("tag");
        api.send("PATCH", "/models/" + first, Map.of("description", "100% of " + tag, "tags", List.of(tag)))
                .expect(200);
        String second = fit(Bridge.fit(name, dataset));

        assertThat(ids("search=" + Api.encode("0% OF " + tag))).containsExactly(first);
        assertThat(ids("search=" + Api.encode("1%" + tag))).isEmpty();
        assertThat(ids("tag=" + tag)).containsExactly(first);
        assertThat(ids("dataset=" + dataset)).containsExactly(second, first);
        assertThat(ids("latest=true&name=" + Api.encode(name))).containsExactly(second);
    }

    private List<String> ids(String query) {
        return api.items("/models?" + query).stream()
                .map(model -> model.get("id").asString())
                .toList();
    }

    @Test
    void anImportedModelScoresIdenticallyAndKeepsItsProvenance() {
        byte[] file = api.send("GET", "/models/" + first + "/export", null).bytes();

        JsonNode copy = api.post("/models/import", file).expect(201);

        assertThat(copy.get("version").asInt()).isEqualTo(2);
        assertThat(copy.get("imported").asBoolean()).isTrue();
        assertThat(copy.get("provenance")).isEqualTo(api.get("/models/" + first).get("provenance"));
        assertThat(scores(copy.get("id").asString())).isEqualTo(scores(first));
    }

    @Test
    void damagedFilesAreRefused() {
        byte[] file = api.send("GET", "/models/" + first + "/export", null).bytes();
        byte[] flipped = file.clone();
        flipped[file.length / 2] ^= 1;

        for (byte[] damaged : List.of(
                Arrays.copyOf(file, file.length / 2),
                flipped,
                ModelFile.withMetadata(file, "{\"name\": \"x\", \"provenance\": {}}"),
                ModelFile.withMetadata(file, "{\"tags\": 3}"))) {
            assertThat(api.post("/models/import", damaged).problem(422)).containsPattern("damaged|cut");
        }
        byte[] nameless = ModelFile.withMetadata(file, "made by a library");
        assertThat(api.post("/models/import", nameless).problem(422)).contains("'name'");
        assertThat(api.post("/models/import?name=" + Api.encode(name), nameless)
                        .expect(201)
                        .get("description")
                        .asString())
                .isEqualTo("made by a library");
    }

    @Test
    void aComparisonFindsWhereVersionsDiffer() {
        bridge.rows().stream().filter(row -> row[0] > 12).forEach(row -> row[3] += 0.03);
        Map<String, Object> request = Bridge.fit(name, api.upload(bridge.csv()));
        request.put("limit", Map.of("method", "chi-square", "falseAlarmRate", 0.001));
        String second = fit(request);

        JsonNode difference = api.get("/models/" + first + "/compare?with=" + second);

        assertThat(difference.get("settings"))
                .singleElement()
                .satisfies(
                        setting -> assertThat(setting.get("setting").asString()).isEqualTo("limit.falseAlarmRate"));
        assertThat(difference.at("/largest/at/0").asDouble()).isGreaterThan(12);
        assertThat(difference.at("/largest/mean/outputs/0").asString()).isEqualTo("c");
        assertThat(difference.at("/largest/mean/value").asDouble()).isCloseTo(3, within(0.7));
        assertThat(difference.at("/largest/divergence").asDouble()).isCloseTo(9, within(4.0));
        assertThat(difference.at("/points/0/divergence").asDouble()).isCloseTo(0, within(1e-6));
    }
}
