package org.isotherm.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** The second year of the simulated bridge, sent a day at a time to models of its first. */
class BridgeReplayTest extends ServerTest {
    private static final Map<String, Object> DEFAULT_RULE = Map.of();

    @Test
    void theCorrectedModelKeepsQuietInWinterAndReportsTheDamage() throws Exception {
        List<Row> rows = bridge();
        int firstYear = (int) Duration.between(SimulatedBridge.START, SimulatedBridge.FIRST_YEAR_END)
                .toHours();
        String dataset = api.upload(new String(Readings.csv(rows.subList(0, firstYear)), UTF_8));
        Map<String, Object> constant = Map.of("method", "constant");
        TestMonitor corrected = monitor(dataset, Map.of());
        TestMonitor uncorrected = monitor(dataset, Map.of("mean", constant, "covariance", constant));

        try (Receiver receiver = new Receiver()) {
            JsonNode webhook = corrected.notify(receiver);
            for (int day = firstYear; day < rows.size(); day += 24) {
                corrected.send(rows.subList(day, day + 24));
                uncorrected.send(rows.subList(day, day + 24));
            }
            long falseAlarms = report("corrected", corrected);
            assertThat(report("uncorrected", uncorrected)).isGreaterThanOrEqualTo(3 * Math.max(1, falseAlarms));

            Receiver.Message damage = corrected.delivered(webhook, receiver).stream()
                    .filter(message -> message.type().equals("alarm.opened"))
                    .filter(message ->
                            message.json().at("/data/kind").asString().equals("structural"))
                    .filter(message -> !healthy(message.json().get("data")))
                    .findFirst()
                    .orElseThrow();
            assertThat(damage.signedWith(webhook.get("secret").asString())).isTrue();
            assertThat(start(damage.json().get("data")))
                    .isBefore(SimulatedBridge.DAMAGE_START.plus(Duration.ofDays(7)));
        }
    }

    private TestMonitor monitor(String dataset, Map<String, Object> settings) {
        Map<String, Object> fit = new HashMap<>(settings);
        fit.putAll(Map.of(
                "name", Api.unique("bridge"),
                "data", Map.of("dataset", dataset),
                "outputs", SimulatedBridge.OUTPUTS,
                "confounders", List.of(Map.of("channel", SimulatedBridge.CONFOUNDER))));
        return TestMonitor.create(api, api.run("fit", fit).get("model").asString(), "rule", DEFAULT_RULE);
    }

    /** Returns the number of structural episodes before the damage. */
    private static long report(String model, TestMonitor monitor) {
        List<JsonNode> alarms = monitor.alarms("structural");
        List<Instant> starts = alarms.stream().map(BridgeReplayTest::start).toList();
        long falseAlarms = alarms.stream().filter(BridgeReplayTest::healthy).count();
        System.out.printf(
                "%s: %d episodes while healthy, %d after the damage of %s, %d out of range; starts %s%n",
                model,
                falseAlarms,
                alarms.size() - falseAlarms,
                SimulatedBridge.DAMAGE_START,
                monitor.alarms("out-of-range").size(),
                starts);
        return falseAlarms;
    }

    private static boolean healthy(JsonNode alarm) {
        return start(alarm).isBefore(SimulatedBridge.DAMAGE_START);
    }

    private static Instant start(JsonNode alarm) {
        return Instant.parse(alarm.get("start").asString());
    }

    private static List<Row> bridge() {
        RowSource source = SimulatedBridge.of(1).source();
        List<Row> rows = new ArrayList<>();
        for (int index = 0; index < source.blocks().size(); index++) {
            RowBlock block = source.read(index, source.channels(), true);
            for (int row = 0; row < block.rows(); row++) {
                Map<String, Double> values = new TreeMap<>();
                for (int channel = 0; channel < source.channels().size(); channel++) {
                    double value = block.columns()[channel][row];
                    values.put(source.channels().get(channel), Double.isNaN(value) ? null : value);
                }
                rows.add(new Row(Micros.instant(block.times()[row]).toString(), values));
            }
        }
        return rows;
    }
}
