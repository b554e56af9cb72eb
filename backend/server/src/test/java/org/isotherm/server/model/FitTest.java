package org.isotherm.server.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.Bridge;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class FitTest extends ServerTest {
    private final Bridge bridge = Bridge.of(1);
    private String dataset;
    private Map<String, Object> request;

    @BeforeEach
    void upload() {
        dataset = api.upload(bridge.csv());
        request = Bridge.fit(Api.unique("fit"), dataset);
    }

    private String fit() {
        return "/models/" + api.run("fit", request).get("model").asString();
    }

    private String refusal(String field, Object value, int status) {
        Map<String, Object> changed = Bridge.fit("refused", dataset);
        changed.put(field, value);
        return api.post("/jobs/fit", changed).problem(status);
    }

    @Test
    void theMeanIsTheKernelAverageOfTheChosenRows() {
        request.put(
                "data",
                Map.of(
                        "dataset",
                        dataset,
                        "from",
                        Bridge.time(100).toString(),
                        "toRow",
                        900,
                        "exclude",
                        List.of(Map.of(
                                "from",
                                Bridge.time(200).toString(),
                                "to",
                                Bridge.time(300).toString()))));
        String model = fit();

        double sum = 0;
        double weights = 0;
        for (int row = 100; row < 900; row = row == 199 ? 300 : row + 1) {
            double weight = Math.exp(-Math.pow(bridge.rows().get(row)[0] - 3, 2) / 2);
            sum += weight * bridge.rows().get(row)[1];
            weights += weight;
        }
        assertThat(api.get(model + "/covariance?at=3").at("/mean/0").asDouble()).isCloseTo(sum / weights, within(1e-6));
        assertThat(api.get(model).at("/reference/rowsUsed").asInt()).isEqualTo(700);
        assertThat(api.get(model).at("/limit/value").asDouble()).isCloseTo(11.3449, within(1e-4));
    }

    @Test
    void theSurfaceShowsTheCorrelationInFrost() {
        String model = fit();

        JsonNode points = api.get(model + "/surface?from=-4&to=30&step=0.1&outputs=a&outputs=b")
                .get("points");

        assertThat(points).hasSize(341);
        assertThat(points.get(43).at("/at/0").asDouble()).isEqualTo(0.3);
        assertThat(points.get(0).at("/correlation/0/1").asDouble()).isGreaterThan(0.7);
        assertThat(points.get(160).at("/correlation/0/1").asDouble()).isBetween(-0.25, 0.25);
        assertThat(points.get(160).get("mean")).hasSize(2);
        assertThat(points.get(160).get("extrapolated").asBoolean()).isFalse();
        assertThat(points.get(340).get("extrapolated").asBoolean()).isTrue();
        assertThat(api.get(model + "/surface").get("points"))
                .hasSize(101)
                .noneMatch(p -> p.get("extrapolated").asBoolean());
    }

    @Test
    void eigenvaluesAddUpToTheVariances() {
        String model = fit();
        JsonNode covariance = api.get(model + "/covariance?at=-2").get("covariance");
        JsonNode pca = api.get(model + "/pca?at=-2");

        double difference = 0;
        for (int j = 0; j < 3; j++) {
            difference += covariance.get(j).get(j).asDouble()
                    - pca.get("eigenvalues").get(j).asDouble();
        }
        assertThat(difference).isCloseTo(0, within(1e-12));
        assertThat(pca.at("/ordinary/eigenvalues/0").asDouble())
                .isGreaterThan(pca.at("/eigenvalues/0").asDouble());
    }

    @Test
    void aTuningPastedIntoAFitGivesTheDefaultModel() {
        request.keySet().removeAll(List.of("mean", "covariance", "limit"));
        JsonNode tuning = api.run("tune", request);
        String byDefault = fit();
        request.put("mean", tuning.get("mean"));
        request.put("covariance", tuning.get("covariance"));
        String pasted = fit();

        assertThat(api.get(pasted).get("covariance"))
                .isEqualTo(api.get(byDefault).get("covariance"));
        assertThat(api.get(pasted).at("/limit/value").asDouble())
                .isCloseTo(api.get(byDefault).at("/limit/value").asDouble(), within(0.02));
        assertThat(api.get(byDefault).at("/limit/method").asString()).isEqualTo("calibrated");
        assertThat(api.get(byDefault + "/tuning").get("meanCurves")).hasSize(3);
    }

    @Test
    void wrongFitsAreRefusedAtOnceWithTheirCause() {
        assertThat(refusal("bandwith", 2, 400)).contains("bandwith");
        assertThat(refusal("mean", Map.of("bandwith", 2), 400)).contains("mean.bandwith");
        assertThat(refusal("mean", Map.of("method", "loess"), 400)).contains("mean.method", "local-linear");
        assertThat(refusal("mean", Map.of("bandwidth", "wide"), 400)).contains("mean.bandwidth", "infinite");
        assertThat(refusal("mean", Map.of("bandwidth", -1), 422)).contains("bandwidth");
        assertThat(refusal("outputs", "a", 400)).contains("outputs", "a list");
        assertThat(refusal("outputs", List.of("a", "nothing"), 422)).contains("nothing");
        assertThat(refusal("name", "a@b", 422)).contains("name");
        assertThat(refusal("name", null, 422)).contains("name");
        assertThat(refusal("data", Map.of("dataset", "gone"), 422)).contains("gone");
        assertThat(refusal("data", Map.of("dataset", dataset, "from", "yesterday"), 400))
                .contains("data.from");
        assertThat(refusal("data", Map.of("dataset", dataset, "from", "2030-01-01T00:00:00Z"), 422))
                .contains("no rows");
        assertThat(api.post("/jobs/fit", "{\"name\": ").problem(400)).contains("not valid JSON");
        assertThat(api.post("/jobs/fit", "{\"name\": \"a\", \"name\": \"b\"}").problem(400))
                .contains("name");
    }

    @Test
    void wrongPointsAreRefusedWithTheirCause() {
        String model = fit();

        assertThat(api.send("GET", model + "/covariance", null).problem(400)).contains("at");
        assertThat(api.send("GET", model + "/covariance?at=NaN", null).problem(400))
                .contains("NaN");
        assertThat(api.send("GET", model + "/covariance?at=1,5", null).problem(422))
                .contains("decimal point");
        assertThat(api.send("GET", model + "/surface?step=0", null).problem(422))
                .contains("step");
        assertThat(api.send("GET", model + "/surface?step=1e-9", null).problem(422))
                .contains("step");
        assertThat(api.send("GET", model + "/surface?from=5&to=1", null).problem(422))
                .contains("from");
    }
}
