package org.isotherm.server.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AnalysisJobsTest extends ServerTest {
    private static final String ONE = "[{\"channel\": \"T_structure\"}]";
    private static Bridge bridge;

    @BeforeEach
    void fitOnce() {
        if (bridge == null) {
            bridge = Bridge.on(api, ONE);
        }
    }

    @Test
    void bandsSurroundTheEstimateAndCanBeFoundAgainByTheModelsId() {
        JsonNode bands = api.run("bands", bridge.request("'points': 11, 'block': 'P2D'"));
        assertThat(bands.at("/blocks/rows").asInt()).isEqualTo(Bridge.REFERENCE_ROWS);
        JsonNode curve = bands.at("/correlations/0");
        assertThat(curve.at("/estimate/5").asDouble())
                .isStrictlyBetween(
                        curve.at("/lower/5").asDouble(), curve.at("/upper/5").asDouble());
        String job = api.items("/jobs?type=bands&subject=" + bridge.model())
                .get(0)
                .get("id")
                .asString();
        assertThat(api.get("/jobs/" + job).get("result")).isEqualTo(bands);
    }

    @Test
    void theTestFindsThatWinterIsNoisier() {
        JsonNode test = api.run("covariance-test", bridge.request(""));
        assertThat(test.get("rejected").asBoolean()).isTrue();
        assertThat(test.get("pairs")).hasSize(6);
    }

    @Test
    void comparesAModelOrTheSettingsOfAFitAlike() {
        JsonNode ofModel = api.run("compare", bridge.request("'split': 2"));
        JsonNode ofSettings = api.run("compare", """
                {"data": {"dataset": "%s", "toRow": %d}, "outputs": ["f1", "f2", "f3"], "confounders": %s, "split": 2}
                """.formatted(bridge.dataset(), Bridge.REFERENCE_ROWS, ONE));
        assertThat(ofModel.get("preferred").asString()).isEqualTo("full");
        assertThat(ofModel.at("/corrections/2/later/overall/rows").asInt())
                .isEqualTo(Bridge.ROWS - Bridge.REFERENCE_ROWS);
        assertThat(ofModel.at("/corrections/2/heldOut")).isEqualTo(ofSettings.at("/corrections/2/heldOut"));
        assertThat(ofModel.at("/corrections/2/heldOut/overall/rate"))
                .isEqualTo(api.get("/models/" + bridge.model()).at("/report/heldOut/falseAlarmRate"));
    }

    @Test
    void aRankingsSuggestionCanBeFitted() {
        JsonNode ranking = api.run("rank-confounders", """
                {"data": {"dataset": "%s"}, "outputs": ["f1", "f2"], "candidates": ["T_air"], "lags": ["PT0S", "PT6H"]}
                """.formatted(bridge.dataset()));
        assertThat(ranking.at("/suggestion/0/lag").asString()).isEqualTo("PT6H");
        assertThat(api.items("/jobs?type=rank-confounders&subject=" + bridge.dataset()))
                .hasSize(1);
        assertThat(Bridge.on(api, ranking.get("suggestion").toString()).model()).isNotEmpty();
    }

    @Test
    void aWhatIfDetectsTwiceTheSmallestDetectableChange() {
        double shift = api.get("/models/" + bridge.model() + "/detectable-change?at=0")
                .at("/outputs/1/shift/0")
                .asDouble();
        String change = "'change': {'type': 'step', 'shifts': {'f2': " + 2 * shift + "}}";
        String later = ", 'data': {'dataset': '%s', 'fromRow': %d}".formatted(bridge.dataset(), Bridge.REFERENCE_ROWS);
        for (String fields : List.of(change, change + later)) {
            JsonNode detection = api.run("what-if", bridge.request(fields));
            assertThat(detection.at("/hotelling/shareDetected").asDouble()).isGreaterThan(0.95);
            assertThat(detection.at("/hotelling/medianDelay").asString()).isEqualTo("PT2H");
            assertThat(detection.at("/mewma/trialsDetected").asDouble()).isEqualTo(1);
        }
        String seen = bridge.request(change + ", 'data': {'dataset': '" + bridge.dataset() + "'}");
        assertThat(api.post("/jobs/what-if", seen).problem(422)).contains("was fitted on");
    }

    @Test
    void everyAnalysisTakesCovariatesAndATrend() {
        String terms = "[{\"channel\": \"T_structure\"}], \"covariates\": [{\"channel\": \"T_air\"}], \"trend\": true";
        Bridge with = Bridge.on(api, terms);
        for (String type : List.of("bands", "covariance-test", "pca-diagnostics")) {
            assertThat(api.run(type, with.request("")).get("confounder").asString())
                    .isEqualTo("T_structure");
        }
        assertThat(api.run("rank-confounders", with.request("'candidates': ['T_air'], 'lags': ['PT6H']"))
                        .get("first"))
                .hasSize(1);
        JsonNode ofModel = api.run("compare", with.request(""));
        JsonNode ofSettings = api.run("compare", """
                {"data": {"dataset": "%s", "toRow": %d}, "outputs": ["f1", "f2", "f3"], "confounders": %s}
                """.formatted(with.dataset(), Bridge.REFERENCE_ROWS, terms));
        assertThat(ofSettings.at("/corrections/2/logLikelihood")).isEqualTo(ofModel.at("/corrections/2/logLikelihood"));
        assertThat(api.post("/jobs/compare", with.request("'trend': true")).problem(422))
                .contains("not both");
        JsonNode detection = api.run(
                "what-if",
                with.request("'change': {'percent': {'f1': 5}}, 'chart': {'type': 'adaptive', 'memory': 'P2D'}"));
        assertThat(Duration.parse(detection.get("memory").asString())).hasDays(2);
        assertThat(detection.at("/adaptive/drift/trialsDetectedByEither").asDouble())
                .isEqualTo(1);
        String saved = api.run("transform", with.request("'name': '" + Api.unique("scores") + "'"))
                .get("dataset")
                .asString();
        assertThat(api.get("/datasets/" + saved + "/rows?limit=1")
                        .at("/items/0/values")
                        .propertyNames())
                .containsExactly("PC1", "PC2", "PC3", "T_structure", "T_air");
    }

    @Test
    void everyAnalysisTakesTwoConfoundersWithALag() {
        Bridge two = Bridge.on(
                api, "[{\"channel\": \"T_structure\"}, {\"channel\": \"T_air\", \"scale\": 2, \"lag\": \"PT3H\"}]");
        for (String type : List.of("bands", "covariance-test", "pca-diagnostics")) {
            assertThat(api.run(type, two.request("'along': 1"))
                            .get("confounder")
                            .asString())
                    .isEqualTo("T_air");
        }
        assertThat(api.run("compare", two.request("")).get("corrections")).hasSize(3);
        assertThat(api.run("what-if", two.request("'change': {'percent': {'f1': 5}}"))
                        .at("/hotelling/trialsDetected")
                        .asDouble())
                .isEqualTo(1);
        JsonNode change = api.get("/models/" + two.model() + "/detectable-change?others=3&points=5&lambda=0.2");
        assertThat(change.at("/at/4/1").asDouble()).isEqualTo(3);
        assertThat(api.send("GET", "/models/" + two.model() + "/detectable-change?at=3", null)
                        .problem(422))
                .contains("2 finite numbers");
        String normalise = "/models/" + two.model() + "/transform?type=normalised&at=5,4";
        assertThat(api.get(normalise + "&fromRow=50&limit=1&dataset=" + two.dataset())
                        .at("/items/0/values"))
                .isEqualTo(api.post(normalise, two.csv().getBytes(StandardCharsets.UTF_8))
                        .expect(200)
                        .at("/results/50/values"));
        assertThat(api.post(normalise, "{\"rows\": [{\"values\": {\"f1\": 2.4}}]}")
                        .problem(422))
                .contains("time");
    }

    @Test
    void saysSoWhenTheReferenceRowsHaveMovedOrAreGone() {
        Bridge own = Bridge.on(api, ONE);
        String rows = "/datasets/" + own.dataset() + "/rows";
        api.post(rows, "{\"rows\": [{\"time\": \"2024-01-01T00:00:00Z\", \"values\": {\"f1\": 2.4}}]}")
                .expect(200);
        assertThat(api.run("pca-diagnostics", own.request("")).get("rows").asInt())
                .isEqualTo(Bridge.REFERENCE_ROWS);
        api.post(rows, "{\"rows\": [{\"time\": \"2020-01-01T00:00:00Z\", \"values\": {\"f1\": 2.4}}]}")
                .expect(200);
        assertThat(api.post("/jobs/bands", own.request("")).problem(422)).contains("inserted");
        assertThat(api.delete("/datasets/" + own.dataset()).status()).isEqualTo(204);
        assertThat(api.post("/jobs/bands", own.request("")).problem(422)).contains("not on this server");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bands           | 'level': 95                                          | 'level'
            bands           | 'outputs': ['f9']                                    | no output 'f9'
            bands           | 'outputs': [null]                                    | 'outputs' holds null
            bands           | 'block': 'P1D', 'blockRows': 5                       | not both
            covariance-test | 'along': 1                                           | 'along'
            covariance-test | 'block': '-P1D'                                      | 'block'
            pca-diagnostics | 'components': 0                                      | 'components'
            compare         | 'outputs': ['f1']                                    | not both
            rank-confounders | 'outputs': ['f1']                                   | not both
            compare         | 'later': {'dataset': 'none'}                         | no dataset 'none'
            what-if         | 'lambda': 0.1                                        | 'change' is needed
            what-if         | 'change': {'percent': {'f1': 1}}, 'chart': {'type': 'adaptive', 'memory': 'PT1S'} | memory
            what-if         | 'change': {'percent': {'f1': null}}                  | finite number
            what-if         | 'change': {'percent': {'f1': 1}}, 'horizonRows': 9999 | 'horizonRows'
            what-if         | 'change': {'percent': {'f1': 1}}, 'lambda': 0        | 'lambda'
            transform       | 'transform': {}                                      | 'name'
            transform       | 'name': 'n', 'transform': {'type': 'normalised'}     | need 'at'
            transform       | 'name': 'n', 'transform': {'dropped': 1}             | only for a reconstruction
            """)
    void refusesAtOnceAndNamesTheCause(String type, String fields, String cause) {
        assertThat(api.post("/jobs/" + type, bridge.request(fields)).problem(422))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"bands", "covariance-test", "pca-diagnostics", "compare", "what-if", "transform", "rank-confounders"})
    void refusesAnEmptyRequest(String type) {
        assertThat(api.post("/jobs/" + type, "{}").problem(422)).contains("is needed");
    }

    @Test
    void tooFewBlocksFailTheJobWithTheCause() {
        JsonNode job = api.await(api.post("/jobs/covariance-test", bridge.request("'block': 'P30D'"))
                .expect(202));
        assertThat(job.at("/error/detail").asString()).contains("at least 8 blocks");
    }
}
