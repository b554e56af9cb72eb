package org.isotherm.server.suggestion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.SimulatedDam;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A suggestion's request is posted as it is. */
class SuggestionTest extends ServerTest {
    @Test
    void weeklyReadingsBesideDailyWeatherAreTheOutputs() {
        String dataset = "/datasets/" + api.upload(SimulatedDam.csv(1500));
        String name = Api.unique("dam");
        api.send("PATCH", dataset, Map.of("name", name + " 2012/16")).expect(200);
        JsonNode suggestion = api.get(dataset + "/suggestion");
        assertThat(suggestion.get("channels").findValuesAsString("role"))
                .containsExactly("output", "confounder", "covariate", "covariate", "output", "output");

        JsonNode model = fit(suggestion);
        assertThat(model.get("name").asString()).isEqualTo(name + " 2012-16");
        assertThat(model.get("covariates").findValuesAsString("channel")).containsExactly("level", "air", "rain");
        assertThat(model.get("season").asBoolean()).isTrue();
        assertThat(model.get("trend").asBoolean()).isFalse();
        assertThat(model.get("safeguards").asBoolean()).isTrue();

        JsonNode firstMonths = fit(api.get(dataset + "/suggestion?toRow=220"));
        assertThat(firstMonths.at("/reference/rowsSelected").asInt()).isEqualTo(220);
        assertThat(firstMonths.get("season").asBoolean()).isFalse();
    }

    @Test
    void rowsWithoutTimesGetNeitherLagsNorSeason() {
        String dataset = api.upload(SimulatedDam.csv(1500).replaceAll("(?m)^[^,\n]*,", ""));
        JsonNode model = fit(api.get("/datasets/" + dataset + "/suggestion"));
        assertThat(model.get("covariates").findValuesAsString("channel")).containsExactly("air", "rain");
        assertThat(model.get("covariates").findValues("lags")).allMatch(JsonNode::isEmpty);
        assertThat(model.get("season").asBoolean()).isFalse();
    }

    @Test
    void anUnknownDatasetOrPeriodIsRefused() {
        assertThat(api.send("GET", "/datasets/none/suggestion", null).problem(404))
                .contains("no dataset");
        String route = "/datasets/" + api.upload(SimulatedDam.csv(20)) + "/suggestion";
        assertThat(api.send("GET", route + "?fromRow=9&toRow=2", null).problem(422))
                .contains("lies after");
        assertThat(api.get(route).get("request").isNull()).isTrue();
    }

    private JsonNode fit(JsonNode suggestion) {
        return api.get("/models/"
                + api.run("fit", suggestion.get("request")).get("model").asString());
    }
}
