package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.fit;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.noisy;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A monitor whose alias moves, or whose settings change. */
class ModelChangeTest extends ServerTest {
    private final String name = Api.unique("span");
    private String first;

    @BeforeEach
    void fitFirstVersion() {
        first = fit(api, name, Map.of());
        moveAlias(1);
    }

    private void moveAlias(int version) {
        assertThat(api.put("/models/" + name + "/aliases/live", Map.of("version", version))
                        .status())
                .isBetween(200, 201);
    }

    @Test
    void movingTheAliasAffectsOnlyLaterRows() {
        TestMonitor monitor = TestMonitor.create(api, name + "@live", "chart", TestMonitor.MEWMA);
        List<Row> rows = noisy(7, 30);
        monitor.send(rows.subList(0, 10));
        monitor.send(rows.subList(11, 20));
        List<JsonNode> before = monitor.scores();
        Map<String, Object> other = new HashMap<>(Readings.lagged());
        other.put("outputs", List.of("f3", "f2"));
        String second = fit(api, name, other);
        moveAlias(2);
        assertThat(monitor.get().at("/modelInUse/version").asInt()).isEqualTo(2);
        monitor.send(rows.subList(20, 30));
        assertThat(monitor.scores().subList(0, 19)).isEqualTo(before);
        monitor.send(rows);

        List<JsonNode> scores = monitor.scores();
        JsonNode direct = api.post("/models/" + second + "/score", Map.of("rows", rows))
                .expect(200)
                .get("results");
        assertThat(scores.subList(0, 20))
                .allMatch(score -> score.get("model").asString().equals(first));
        assertThat(scores.get(10).get("contributions").propertyNames()).containsExactly("f1", "f2", "f3");
        for (int row = 20; row < 30; row++) {
            assertThat(scores.get(row).get("modelVersion").asString()).isEqualTo(name + "@2");
            assertThat(scores.get(row).get("d2"))
                    .as("the lag is warmed up")
                    .isEqualTo(direct.get(row).get("d2"));
            assertThat(scores.get(row).get("contributions"))
                    .isEqualTo(direct.get(row).get("contributions"));
        }
        assertThat(scores.get(20).get("statistic").asDouble())
                .as("the MEWMA starts from 0")
                .isCloseTo(0.2 * 1.8 * scores.get(20).get("d2").asDouble(), within(1e-9));
    }

    @Test
    void aMewmaStaysWithItsVersionWhenTheNextHasNoLimitForIt() {
        TestMonitor monitor = TestMonitor.create(api, name + "@latest", "chart", TestMonitor.MEWMA);
        String chiSquare = fit(api, name, Map.of("limit", Map.of("method", "chi-square")));
        assertThat(monitor.send(calm(1)).at("/results/0/model").asString()).isEqualTo(first);
        assertThat(monitor.get().at("/warnings/0/code").asString()).isEqualTo("model-unusable");
        api.post("/monitors", TestMonitor.request(chiSquare, "chart", TestMonitor.MEWMA))
                .problem(422);

        assertThat(monitor.change(Map.of("chart", Map.of("type", "hotelling")))
                        .expect(200)
                        .get("warnings"))
                .isEmpty();
        assertThat(monitor.send(calm(2)).at("/results/1/model").asString()).isEqualTo(chiSquare);
    }

    @Test
    void whatAMonitorUsesCannotBeDeleted() {
        TestMonitor monitor = TestMonitor.create(api, name + "@live");
        String monitorName = monitor.get().get("name").asString();
        monitor.send(calm(3));
        fit(api, name, Map.of());
        moveAlias(2);
        assertThat(api.delete("/models/" + first).problem(409)).contains(monitorName);
        assertThat(api.delete("/models/" + name + "/aliases/live").problem(409)).contains(monitorName);
        api.delete(monitor.path()).expect(204);
        api.delete("/models/" + first).expect(204);
    }

    @Test
    void aNewRuleAppliesToLaterRowsAndAnOpenAlarmCarriesOn() {
        TestMonitor monitor = TestMonitor.create(api, first);
        List<Row> rows = damage(damage(damage(calm(50), 2, 3), 10, 25), 40, 41);
        monitor.send(rows.subList(1, 20));
        JsonNode changed =
                monitor.change(Map.of("rule", Map.of("exceed", 1, "of", 1))).expect(200);
        assertThat(changed.at("/rule/quiet").asInt()).isEqualTo(5);
        monitor.send(rows);
        assertThat(monitor.spans("structural")).containsExactly("12-29", "40-45");
    }

    @Test
    void aRefitMakesTheNextVersionFromTheObservationsAndMovesNothing() {
        TestMonitor monitor = TestMonitor.create(api, name + "@live");
        api.post(monitor.path() + "/observations?results=false", Readings.csv(noisy(8, 1500)))
                .expect(200);
        JsonNode job = api.await(api.post(monitor.path() + "/refit", Map.of("from", hour(100), "to", hour(1400)))
                .expect(202));
        JsonNode model = api.get("/models/" + job.at("/result/model").asString());
        assertThat(model.get("name").asString()).isEqualTo(name);
        assertThat(model.get("version").asInt()).isEqualTo(2);
        assertThat(model.get("covariance"))
                .isEqualTo(api.get("/models/" + first).get("covariance"));
        assertThat(model.toString()).contains(monitor.get().get("dataset").asString(), hour(100));
        assertThat(monitor.get().at("/modelInUse/id").asString()).isEqualTo(first);
    }

    @Test
    void aRefitHoldsTemperaturesAsTheMonitorDid() {
        TestMonitor monitor = TestMonitor.create(api, name + "@latest", "holdConfounder", "PT15M");
        List<Row> rows = noisy(9, 1500);
        monitor.send(rows.stream().map(Row::outputs).toList());
        monitor.send(rows.stream()
                .map(row -> row.only("T").at(Instant.parse(row.time()).minusSeconds(600)))
                .toList());
        JsonNode job = api.await(
                api.post(monitor.path() + "/refit", Map.of("to", hour(1400))).expect(202));
        assertThat(job.get("state").asString()).as(job::toString).isEqualTo("succeeded");
        JsonNode estimate = api.get("/models/" + name + "@2/covariance?at=15");
        assertThat(estimate.at("/mean/1").asDouble()).isCloseTo(5 - 0.006 * 15, within(0.003));
        assertThat(monitor.get().at("/modelInUse/version").asInt()).isEqualTo(2);
    }
}
