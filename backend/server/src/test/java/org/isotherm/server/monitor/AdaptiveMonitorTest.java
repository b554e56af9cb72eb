package org.isotherm.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.monitor.Readings.covariateModel;
import static org.isotherm.server.monitor.Readings.creep;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.plainModel;
import static org.isotherm.server.monitor.TestMonitor.ADAPTIVE;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class AdaptiveMonitorTest extends ServerTest {
    /** f1 creeps up by eight standard deviations, and then stays. */
    private final List<Row> rows = creep(noisy(7, 1500), "f1", 0.0001, 200, 1000);

    @Test
    void aCreepIsADriftAlarmUntilItsLevelIsAccepted() throws IOException {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api), "chart", ADAPTIVE);
        try (Receiver receiver = new Receiver()) {
            JsonNode webhook = api.post(
                            "/webhooks",
                            Map.of("url", receiver.url(), "monitor", monitor.id(), "kinds", List.of("drift")))
                    .expect(201);
            monitor.send(rows.subList(0, 1200));
            assertThat(monitor.status()).isEqualTo("drift");
            assertThat(monitor.alarms("structural")).isEmpty();
            JsonNode leading = monitor.alarms("drift").get(0).at("/channels/0");
            assertThat(leading.get("name").asString()).isEqualTo("f1");
            assertThat(leading.get("change").asDouble()).isCloseTo(0.08, within(0.005));
            assertThat(new Api(api.url() + "/actuator/prometheus#", api.token())
                            .send("GET", "", null)
                            .text()
                            .lines())
                    .filteredOn(line -> line.contains(monitor.id()) && line.contains("drift"))
                    .map(line -> Double.valueOf(line.substring(line.lastIndexOf(' '))))
                    .containsExactlyInAnyOrder(
                            1.0, monitor.get().at("/latest/drift").asDouble());
            JsonNode arrival = monitor.get().get("lastArrival");

            assertThat(monitor.acceptLevel(" ").problem(422)).contains("comment");
            JsonNode level = monitor.acceptLevel("New surfacing").expect(201);
            assertThat(level.get("rowTime").asString()).isEqualTo(Readings.hour(1199));
            assertThat(monitor.status()).isEqualTo("ok");
            assertThat(monitor.get().get("lastArrival")).isEqualTo(arrival);

            monitor.change(Map.of("chart", Map.of("type", "adaptive", "memory", "P3D")))
                    .expect(200);
            monitor.send(rows);
            assertThat(monitor.spans("drift")).singleElement().asString().endsWith("-1199");
            assertThat(api.items(monitor.path() + "/accepted-levels")).containsExactly(level);
            assertThat(api.get("/audit").toString()).contains("monitor.accept-level", "New surfacing");
            assertThat(monitor.delivered(webhook, receiver))
                    .map(Receiver.Message::type)
                    .containsExactly("alarm.opened", "alarm.closed");
        }
    }

    @Test
    void onlyAnAdaptiveChartWithRowsHasALevel() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        assertThat(monitor.acceptLevel("Why not").problem(409)).contains("no row");
        monitor.send(rows.subList(0, 5));
        monitor.change(Map.of("chart", Map.of("type", "adaptive"))).expect(200);
        assertThat(monitor.acceptLevel("Why not").problem(409)).contains("adaptive");
        assertThat(monitor.get().at("/chart/memory").isString()).isTrue();
        assertThat(api.get(monitor.path() + "/chart?channels=drift,d2").at("/channels/0/count"))
                .map(JsonNode::asInt)
                .containsExactly(0, 0, 0, 0, 0);
        assertThat(api.send("GET", monitor.path() + "/chart?channels=drift,d3", null)
                        .problem(422))
                .contains("d3");
        assertThat(monitor.change(Map.of("chart", Map.of("memory", "P1D"))).problem(422))
                .contains("chart.memory");
    }

    @Test
    void aRulesDurationsAreKeptUntilZeroClearsThem() {
        Map<String, Object> rule = Map.of("lasting", "PT6H", "quietFor", "P2D", "closeBelow", 0.4);
        TestMonitor monitor = TestMonitor.create(api, plainModel(api), "rule", rule);
        monitor.send(Readings.damage(Readings.damage(Readings.calm(150), 10, 16), 30, 50));
        assertThat(monitor.spans("structural")).containsExactly("38-105");

        assertThat(monitor.change(Map.of("rule", Map.of("lasting", "PT0S")))
                        .expect(200)
                        .get("rule")
                        .propertyNames())
                .containsExactly("exceed", "of", "quiet", "quietFor", "closeBelow");
        assertThat(monitor.change(Map.of("rule", Map.of("quietFor", "PT0S", "closeBelow", 0)))
                        .expect(200)
                        .get("rule")
                        .propertyNames())
                .containsExactly("exceed", "of", "quiet");
        assertThat(monitor.change(Map.of("rule", Map.of("closeBelow", 40))).problem(422))
                .contains("rule.closeBelow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hotelling", "mewma", "adaptive"})
    void aRunJudgesRowsAsAMonitorDoes(String type) {
        List<Row> damaged = Readings.damage(rows, 1100, 1120);
        Map<String, Object> chart = Map.of("type", type);
        Map<String, Object> rule = Map.of("lasting", "PT2H", "closeBelow", 0.5);
        TestMonitor monitor = TestMonitor.create(api, covariateModel(api), "chart", chart, "rule", rule);
        monitor.send(damaged);
        Map<String, Object> data = Map.of("dataset", api.upload(new String(Readings.csv(damaged), UTF_8)));
        String run = "/runs/"
                + api.run(
                                "score",
                                Map.of(
                                        "model",
                                        covariateModel(api),
                                        "data",
                                        data,
                                        "chart",
                                        chart,
                                        "rule",
                                        rule,
                                        "explain",
                                        false))
                        .get("run")
                        .asString();

        String[] fields = {"d2", "statistic", "statisticLimit", "exceeded", "drift"};
        assertThat(only(api.items(run + "/rows"), fields)).isEqualTo(only(monitor.scores(), fields));
        assertThat(only(api.items(run + "/episodes"), "kind", "start", "end", "flaggedRows"))
                .isNotEmpty()
                .isEqualTo(only(monitor.episodes(), "kind", "start", "end", "flaggedRows"));
        assertThat(api.get(run).get("chart")).isEqualTo(monitor.get().get("chart"));
        assertThat(api.csv(run + "/rows").lines().findFirst().orElseThrow())
                .endsWith(Map.of("hotelling", "at:T", "mewma", "exceeded", "adaptive", "exceeded,drift")
                                .get(type) + ",imputed:Tair");
    }

    private static List<ObjectNode> only(List<JsonNode> items, String... fields) {
        return items.stream().map(item -> ((ObjectNode) item).retain(fields)).toList();
    }
}
