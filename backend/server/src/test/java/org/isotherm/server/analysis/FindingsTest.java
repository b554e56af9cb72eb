package org.isotherm.server.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.isotherm.core.analysis.Findings;
import org.isotherm.core.model.ModelFile;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class FindingsTest extends ServerTest {
    private static final String ONE = "[{\"channel\": \"T_structure\"}]";
    private static Bridge bridge;
    private static Map<String, JsonNode> results;
    private static byte[] file;

    @BeforeEach
    void analyseOnce() {
        if (file != null) {
            return;
        }
        bridge = Bridge.on(api, ONE);
        api.run("bands", bridge.request("'points': 5"));
        results = Map.of(
                "bands", api.run("bands", bridge.request("'points': 21, 'block': 'P7D'")),
                "covarianceTest", api.run("covariance-test", bridge.request("'outputs': ['f3', 'f1']")),
                "whatIf", api.run("what-if", bridge.request("'change': {'type': 'drift', 'percent': {'f1': 5}}")),
                "ranking", api.run("rank-confounders", bridge.request("'candidates': ['T_air'], 'lags': ['PT6H']")));
        file = export(bridge.model());
    }

    @Test
    void theLatestOfEachKindIsKeptAndTravelsInTheFile() {
        JsonNode findings = api.get("/models/" + bridge.model() + "/findings");
        results.forEach(
                (kind, result) -> assertThat(findings.get(kind).get("result")).isEqualTo(result));
        assertThat(findings.at("/bands/settings/block").asString()).isEqualTo("PT168H");
        assertThat(findings.at("/whatIf/settings/change/type").asString()).isEqualTo("drift");

        String copy = api.post("/models/import?name=" + Api.unique("copy"), file)
                .expect(201)
                .get("id")
                .asString();
        assertThat(api.get("/models/" + copy + "/findings")).isEqualTo(findings);
        assertThat(ModelFile.read(export(copy)).entries())
                .isEqualTo(ModelFile.read(file).entries());
        assertThat(api.delete("/models/" + copy).status()).isEqualTo(204);
    }

    @Test
    void theLibraryReadsThem() {
        Findings findings = Findings.of(ModelFile.read(file));
        assertThat(findings.covarianceTest().result().p())
                .isEqualTo(results.get("covarianceTest").get("p").asDouble());
        assertThat(findings.bands().result().variances().get(1).upper()[10])
                .isEqualTo(results.get("bands").at("/variances/1/upper/10").asDouble());
    }

    @Test
    void aFileWithoutEntriesOrWithUnknownOnesHasNoFindings() {
        String copy = api.post(
                        "/models/import?name=" + Api.unique("copy"),
                        ModelFile.withTexts(file, "", Map.of("of-a-later-release", "?")))
                .expect(201)
                .get("id")
                .asString();
        assertThat(api.get("/models/" + copy + "/findings")).hasSize(4).allMatch(JsonNode::isNull);
        assertThat(ModelFile.read(export(copy)).entries()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bands            | ^.*$                  | null                    | is missing
            bands            | }$                    | ``                      | cannot be used
            bands            | "f2"                  | "f9"                    | not those of the model
            bands            | "lower":\\[           | "lower":[1,             | wrong length
            bands            | "level":0.95          | "level":95              | 'level'
            bands            | "means":\\[           | "means":[null,          | 'means' is missing
            bands            | "note":"              | "note":"\\\\ud800       | not Unicode
            covariance-test  | "T_structure"         | "T_air"                 | confounder is not the model's
            covariance-test  | "adjustedP":          | "adjustedP":-           | probability
            what-if          | "f1"                  | "f9"                    | no output 'f9'
            what-if          | "after":\\[           | "after":[0,             | wrong length
            rank-confounders | "residualRatios":\\[  | "residualRatios":[1,    | wrong length
            """)
    void aDamagedEntryIsRefusedDespiteItsChecksum(String name, String pattern, String replacement, String cause) {
        String damaged = ModelFile.read(file).entries().get(name).replaceAll(pattern, replacement);
        assertThat(refusal(name, damaged)).contains("entry '" + name + "'", cause);
    }

    @Test
    void anEntryIsBounded() {
        assertThat(refusal("bands", " ".repeat(24_000_001))).contains("larger than");
        assertThat(refusal("bands", "{\"result\": {\"at\": [" + "0,".repeat(1_000_000) + "0]}}"))
                .contains("exceeds the maximum");
    }

    private String refusal(String name, String entry) {
        return api.post("/models/import?name=refused", ModelFile.withTexts(file, "", Map.of(name, entry)))
                .problem(422);
    }

    private byte[] export(String model) {
        return api.send("GET", "/models/" + model + "/export", null).bytes();
    }
}
