package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.monitor.Readings.covariateModel;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CovariateMonitorTest extends ServerTest {
    @Test
    void aCovariateThatNeverArrivesIsImputedAndHidesNoDamage() {
        TestMonitor monitor = TestMonitor.create(api, covariateModel(api));
        monitor.send(Readings.damage(Readings.calm(40), 30, 40).stream()
                .map(row -> row.only("f1", "f2", "f3", "T"))
                .toList());

        assertThat(monitor.scores())
                .allMatch(score -> score.get("imputed").toString().equals("[\"Tair\"]"));
        assertThat(monitor.spans("structural")).containsExactly("32-");
        assertThat(monitor.get().at("/warnings/0/message").asString()).contains("Tair", "expectation");
        assertThat(api.csv(monitor.path() + "/scores")).contains("band:f3,imputed:Tair");
    }

    @Test
    void aNewVersionWarmsItsLagsUpOnTheStoredRows() {
        List<Row> rows = noisy(8, 300);
        TestMonitor fromTheStart = TestMonitor.create(api, covariateModel(api));
        fromTheStart.send(rows);
        TestMonitor changed = TestMonitor.create(api, plainModel(api));
        changed.send(rows.subList(0, 299));
        changed.change(Map.of("model", covariateModel(api))).expect(200);
        changed.send(rows);

        JsonNode last = changed.scores().get(299);
        assertThat(last.get("imputed")).isEmpty();
        assertThat(last.get("d2").asDouble())
                .isCloseTo(fromTheStart.scores().get(299).get("d2").asDouble(), within(1e-9));
    }

    @Test
    void covariatesFromAnotherLoggerAreHeldForScoresAndForARefit() {
        TestMonitor monitor = TestMonitor.create(api, covariateModel(api), "holdConfounder", "PT1H");
        monitor.send(noisy(9, 1200).stream()
                .flatMap(row -> Stream.of(
                        row.only("Tair").at(Instant.parse(row.time()).minusSeconds(600)),
                        row.only("f1", "f2", "f3", "T")))
                .toList());
        JsonNode score = api.get(monitor.path() + "/scores?fromRow=1&limit=1").at("/items/0");
        assertThat(score.get("held").asBoolean()).isTrue();
        assertThat(score.get("imputed")).isEmpty();

        JsonNode job = api.await(api.post(monitor.path() + "/refit", Map.of()).expect(202));
        JsonNode model = api.get("/models/" + job.at("/result/model").asString());
        assertThat(model.at("/reference/rowsUsed").asInt()).isEqualTo(1200);
        assertThat(model.at("/covariates/0/channel").asString()).isEqualTo("Tair");
    }

    @Test
    void rowsWithoutTimesAreRefused() {
        Map<String, Object> untimed =
                Map.of("rows", List.of(Map.of("values", noisy(1, 1).get(0).values())));
        assertThat(api.post("/models/" + covariateModel(api) + "/score", untimed)
                        .problem(422))
                .contains("covariates", "'time'");
        Map<String, Object> data = Map.of("dataset", api.upload("T,f1\n10,3.96\n"));
        assertThat(api.post("/jobs/score", Map.of("model", covariateModel(api), "data", data))
                        .problem(422))
                .contains("no times");
    }
}
