package org.isotherm.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.shift;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ReplacedSensorTest extends ServerTest {
    private static final int ROWS = 2400;
    private static final int SWAP = 1600;
    private static final List<Row> HEALTHY = Readings.noisy(9, ROWS);

    private String dataset;

    private void store(List<Row> rows) {
        dataset = "/datasets/" + api.upload(new String(Readings.csv(HEALTHY.subList(0, 2)), UTF_8));
        api.post(dataset + "/rows", Map.of("rows", rows.subList(2, ROWS))).expect(200);
    }

    private Api.Answer estimate(String model, String channel, int time, String more) {
        String query = "?model=" + model + "&channel=" + channel + "&time=" + hour(time) + more;
        return api.send("GET", dataset + "/offset-estimate" + query, null);
    }

    private static void assertFinds(JsonNode estimate, double offset, double largestError) {
        double error = estimate.get("standardError").asDouble();
        assertThat(error).isLessThan(largestError);
        assertThat(estimate.at("/correction/value").asDouble()).isCloseTo(offset, within(3 * error));
        assertThat(estimate.get("warnings")).isEmpty();
    }

    @Test
    void theRowsBeforeAnInvalidPeriodAreUsedAndNothingIsStored() {
        store(shift(shift(HEALTHY, "f3", 3, 800, SWAP), "f3", 0.15, SWAP, ROWS));
        String model = Readings.plainModel(api);
        assertThat(estimate(model, "f3", SWAP, "").expect(200).get("warnings").findValuesAsString("code"))
                .containsExactly("unhealthy-before");
        Map<String, String> invalid = Map.of("channel", "f3", "action", "invalid", "from", hour(800), "to", hour(SWAP));
        api.post(dataset + "/corrections", invalid).expect(201);

        JsonNode estimate = estimate(model, "f3", SWAP, "").expect(200);

        assertFinds(estimate, -0.15, 0.001);
        assertThat(estimate.at("/before/start").asString()).isEqualTo(hour(80));
        assertThat(estimate.at("/before/end").asString()).isEqualTo(hour(799));
        assertThat(estimate.at("/after/rows").asInt()).isEqualTo(720);
        assertThat(api.items(dataset + "/corrections")).hasSize(1);
        api.post(dataset + "/corrections", estimate.get("correction")).expect(201);
        assertThat(estimate(model, "f3", SWAP, "").expect(200).get("warnings").findValuesAsString("code"))
                .containsExactly("no-step");
    }

    @Test
    void aThermometerThatAnotherLoggerReadsAtOtherTimes() {
        List<Row> rows = shift(HEALTHY, "T", 4, SWAP, ROWS);
        store(IntStream.range(0, ROWS)
                .mapToObj(i ->
                        i % 2 == 0 ? rows.get(i).only("T", "Tair") : rows.get(i).outputs())
                .toList());
        String model = Readings.plainModel(api);

        assertThat(estimate(model, "T", SWAP, "").problem(422)).contains("5 rows before");
        assertFinds(estimate(model, "T", SWAP, "&holdConfounder=PT1H").expect(200), -4, 0.25);
    }

    @Test
    void damageBesideTheSwapIsNotExplainedAway() {
        store(Readings.damage(shift(HEALTHY, "f3", 0.15, SWAP, ROWS), SWAP + 200, ROWS));
        String model = Readings.covariateModel(api);

        assertThat(estimate(model, "f3", SWAP, "").expect(200).get("warnings").findValuesAsString("code"))
                .containsExactly("unexplained");
        assertFinds(estimate(model, "f3", SWAP, "&to=" + hour(SWAP + 200)).expect(200), -0.15, 0.002);
    }

    @Test
    void aQuestionThatHasNoAnswerIsRefused() {
        store(HEALTHY);
        String model = Readings.plainModel(api);

        assertThat(estimate(model, "Tair", SWAP, "").problem(422)).contains("does not read 'Tair'");
        assertThat(estimate(model, "f9", SWAP, "").problem(422)).contains("no channel 'f9'");
        assertThat(estimate(model, "f1", -5, "").problem(422)).contains("rows before");
        assertThat(estimate(model, "f1", ROWS, "").problem(422)).contains("rows after");
        assertThat(estimate(model, "f1", SWAP, "&to=" + hour(3)).problem(422)).contains("between");
        assertThat(estimate("none@1", "f1", SWAP, "").problem(422)).contains("no model");
    }
}
