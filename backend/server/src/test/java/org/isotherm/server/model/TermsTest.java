package org.isotherm.server.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.SimulatedDam;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Covariates, season, trend and the verdict, through the API. */
class TermsTest extends ServerTest {
    private static final List<Object> AIR = List.of(Map.of("channel", "air"));

    private final String name = Api.unique("dam");

    @Test
    void aModelDescribesItsTermsAndRecoversTheirEffects() {
        String dataset = api.upload(SimulatedDam.csv(2200));
        List<Object> covariates = List.of(AIR.get(0), Map.of("channel", "rain", "lags", List.of("P7D")));
        String path = fit(request(dataset, Map.of("covariates", covariates, "trend", true)));
        JsonNode model = api.get(path);
        assertThat(model.at("/covariates/0/lags")).isNotEmpty();
        assertThat(model.at("/requested/covariates/0").has("lags")).isFalse();
        assertThat(model.at("/covariates/1/lags")).hasSize(1);
        assertThat(model.at("/units/air").asString()).isEqualTo("°C");
        assertThat(model.get("safeguards").asBoolean()).isTrue();
        assertThat(model.get("warnings"))
                .isNotEmpty()
                .allMatch(warning -> warning.get("severity").asString().matches("info|limiting|grave"));

        JsonNode pendulum = api.get(path + "/effects").at("/outputs/0");
        assertThat(pendulum.at("/trend/perYear").asDouble()).isCloseTo(SimulatedDam.CREEP, within(0.03));
        assertThat(pendulum.at("/covariates/0/perUnit").asDouble()).isCloseTo(-0.2, within(0.06));
        JsonNode range = model.at("/reference/ranges/0");
        assertThat(pendulum.at("/confounders/0/span").asDouble()
                        / (range.get("max").asDouble() - range.get("min").asDouble()))
                .isCloseTo(0.5, within(0.03));

        JsonNode listed = api.items("/models?name=" + name).get(0);
        for (String field : List.of("verdict", "covariates", "season", "trend", "warnings")) {
            assertThat(listed.get(field)).as(field).isEqualTo(model.get(field));
        }

        fit(request(dataset, Map.of()));
        JsonNode difference = api.get(path + "/compare?with=" + name + "@2");
        assertThat(difference.get("settings").findValuesAsString("setting")).contains("covariates", "trend");
        assertThat(difference.get("incomparable").asString()).contains("covariates");
        assertThat(difference.at("/first/verdict")).isEqualTo(model.get("verdict"));
    }

    @Test
    void aTuningSaysThatItsValuesGoWithTheSafeguards() {
        String dataset = api.upload(SimulatedDam.csv(1100));
        JsonNode tuning = api.run("tune", request(dataset, Map.of("covariates", AIR)));
        assertThat(tuning.get("safeguards").asBoolean()).isTrue();

        Map<String, Object> pasted = request(dataset, Map.of("mean", tuning.get("mean")));
        assertThat(api.get(fit(pasted)).get("safeguards").asBoolean()).isFalse();
        pasted.put("safeguards", tuning.get("safeguards"));
        assertThat(api.get(fit(pasted)).get("safeguards").asBoolean()).isTrue();
    }

    @Test
    void aSummaryThatWasStoredWithoutAVerdictGetsOne(@Autowired JdbcClient sql) {
        JsonNode model = api.get(fit(request(api.upload(SimulatedDam.csv(1100)), Map.of())));
        sql.sql("update model set summary = cast(cast(summary as jsonb) - 'verdict' - 'covariates' - 'season' - 'trend'"
                        + " as text) where name = ?")
                .param(name)
                .update();
        JsonNode listed = api.items("/models?name=" + name).get(0);
        assertThat(listed.get("verdict")).isEqualTo(model.get("verdict"));
        assertThat(listed.get("covariates").isArray()).isTrue();
    }

    @Test
    void termsThatTheRowsCannotCarryAreRefusedByTheirCause() {
        String dataset = api.upload(SimulatedDam.csv(1100));
        String untimed = api.upload(SimulatedDam.csv(1100).replaceAll("(?m)^[^,\n]*,", ""));
        List<Object> lagged = List.of(Map.of("channel", "air", "lags", List.of("P3D")));
        assertThat(refusal(request(untimed, Map.of("season", true)))).contains("season", "times");
        assertThat(refusal(request(untimed, Map.of("trend", true)))).contains("trend", "times");
        assertThat(refusal(request(untimed, Map.of("covariates", lagged)))).contains("lag", "times");
        assertThat(refusal(request(dataset, Map.of("covariates", List.of(Map.of("channel", "pendulum"))))))
                .contains("'pendulum'", "output", "covariate");
        assertThat(refusal(request(dataset, Map.of("covariates", List.of(Map.of("channel", "wind"))))))
                .contains("no channel 'wind'");

        Map<String, Object> months = Map.of("dataset", dataset, "toRow", 92);
        assertThat(refusal(request(dataset, Map.of("data", months, "season", true))))
                .contains("season");
        List<String> lags = List.of("P1D", "P2D", "P3D", "P4D", "P5D", "P6D", "P7D");
        List<Object> many = List.of(Map.of("channel", "air", "lags", lags), Map.of("channel", "rain", "lags", lags));
        assertThat(refusal(request(dataset, Map.of("data", months, "covariates", many))))
                .contains("columns", "rows");
    }

    private Map<String, Object> request(String dataset, Map<String, Object> more) {
        Map<String, Object> request = new HashMap<>(Map.of(
                "name", name,
                "data", Map.of("dataset", dataset),
                "outputs", List.of("pendulum", "seepage"),
                "confounders", List.of(Map.of("channel", "level"))));
        request.putAll(more);
        return request;
    }

    private String fit(Map<String, Object> request) {
        return "/models/" + api.run("fit", request).get("model").asString();
    }

    /** The detail of the 422, or the error of the job if only reading the rows could tell. */
    private String refusal(Map<String, Object> request) {
        Api.Answer answer = api.post("/jobs/fit", request);
        if (answer.status() != 202) {
            return answer.problem(422);
        }
        JsonNode job = api.await(answer.expect(202));
        assertThat(job.get("state").asString()).isEqualTo("failed");
        return job.at("/error/detail").asString();
    }
}
