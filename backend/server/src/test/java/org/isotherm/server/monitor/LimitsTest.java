package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.change;
import static org.isotherm.server.monitor.Readings.plainModel;
import static org.isotherm.server.monitor.Readings.shift;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class LimitsTest extends ServerTest {
    static Map<String, Object> limit(String channel, String side, String level, double threshold, Object... more) {
        Map<String, Object> limit =
                new HashMap<>(Map.of("channel", channel, "side", side, "level", level, "threshold", threshold));
        for (int i = 0; i < more.length; i += 2) {
            limit.put((String) more[i], more[i + 1]);
        }
        return limit;
    }

    private TestMonitor with(Object... limits) {
        return TestMonitor.create(api, plainModel(api), "limits", List.of(limits));
    }

    @Test
    void aChannelThatTheModelDoesNotReadPassesItsWarningAndThenItsActionLevel() {
        List<Row> rows = change(calm(40), 10, 20, row -> row.with("Tair", 30));
        rows = change(rows, 11, 13, row -> row.with("Tair", 31.7));
        rows = change(rows, 13, 14, row -> row.with("Tair", 45.3));
        TestMonitor monitor = with();
        monitor.send(rows.subList(0, 5));
        monitor.change(Map.of(
                        "limits", List.of(limit("Tair", "above", "warning", 30), limit("Tair", "above", "action", 40))))
                .expect(200);

        monitor.send(rows.subList(5, 11));
        assertThat(monitor.status()).as("at the threshold").isEqualTo("ok");
        monitor.send(rows.subList(11, 13));
        assertThat(monitor.status()).isEqualTo("warning");
        monitor.send(rows.subList(13, 14));
        assertThat(monitor.status()).isEqualTo("alarm");
        monitor.send(rows);

        assertThat(monitor.status()).isEqualTo("ok");
        assertThat(monitor.spans("limit")).containsExactly("11-18", "13-18");
        JsonNode action = api.items(monitor.path() + "/alarms?level=action").get(0);
        assertThat(action.get("channel").asString()).isEqualTo("Tair");
        assertThat(action.at("/limit/threshold").asDouble()).isEqualTo(40);
        assertThat(action.at("/limit/value").asDouble()).isEqualTo(45.3);
        assertThat(action.at("/limit/time").asString()).isEqualTo(Readings.hour(13));
        JsonNode change = api.items(monitor.path() + "/timeline?type=settings").get(0);
        assertThat(change.get("summary").asString()).isEqualTo("Changed: the limits");
        assertThat(change.get("author").asString()).startsWith("token:");
    }

    @Test
    void aGaugeThatOnlyALimitReadsIsMissedWhenItDies() {
        List<Row> rows = change(calm(60), 10, 50, row -> row.only("T", "f1", "f2", "f3"));
        TestMonitor monitor = with();
        monitor.send(rows.subList(0, 5));
        monitor.change(Map.of("limits", List.of(limit("Tair", "above", "action", 40))))
                .expect(200);
        monitor.send(rows.subList(5, 50));
        assertThat(monitor.faults()).containsExactly("Tair missing open");
        assertThat(monitor.status()).isEqualTo("degraded");
        monitor.send(rows);
        assertThat(monitor.status()).isEqualTo("ok");
    }

    @Test
    void aCorrectedLimitIgnoresTheWeatherThatAMeasuredOneAlarmsOn() {
        double mean =
                api.get("/models/" + plainModel(api)).at("/referenceMeans/1").asDouble();
        assertThat(mean).isCloseTo(4.94, within(0.002));
        TestMonitor monitor = with(
                limit("f2", "below", "warning", mean - 0.015),
                limit("f2", "below", "action", mean - 0.015, "basis", "corrected"));

        monitor.send(shift(calm(200), "f2", -0.025, 180, 200));

        List<JsonNode> corrected = api.items(monitor.path() + "/alarms?kind=limit&level=action");
        assertThat(corrected).hasSize(1);
        assertThat(corrected.get(0).get("start").asString()).isEqualTo(Readings.hour(180));
        assertThat(corrected.get(0).at("/limit/value").asDouble()).isCloseTo(mean - 0.025, within(0.006));
        assertThat(api.items(monitor.path() + "/alarms?kind=limit&level=warning&to=" + Readings.hour(180)))
                .isNotEmpty();
    }

    @Test
    void anErrorCodePassesNoLimitButAGaugeThatSticksBeyondItDoes() {
        List<Row> rows = change(calm(80), 10, 12, row -> row.with("f1", -9999));
        rows = change(rows, 30, 31, row -> row.with("f1", 3.8));
        TestMonitor monitor = with(limit("f1", "below", "action", 3.9, "consecutive", 2));

        monitor.send(change(rows, 50, 80, row -> row.with("f1", 3.85)));

        assertThat(monitor.faults()).containsExactly("f1 range", "f1 stuck open");
        assertThat(monitor.spans("limit")).containsExactly("51-");
    }

    @Test
    void anAlarmEndsWithItsLimitAndIsWithdrawnByACorrection() {
        TestMonitor monitor = with(limit("T", "above", "warning", -50));
        monitor.send(calm(5));
        monitor.change(Map.of("limits", List.of())).expect(200);
        monitor.send(calm(10));
        assertThat(monitor.spans("limit")).containsExactly("0-5");

        String corrections = "/datasets/" + monitor.get().get("dataset").asString() + "/corrections";
        api.post(corrections, Map.of("channel", "T", "action", "invalid", "from", Readings.hour(0)))
                .expect(201);
        assertThat(monitor.spans("limit")).isEmpty();
    }

    @Test
    void limitsThatCannotBeMeantAreRefused() {
        TestMonitor monitor = with(limit("f1", "above", "action", 5));
        Map<String, List<Object>> mistakes = Map.of(
                "neither", List.of(limit("f9", "above", "action", 1)),
                "no corrected value", List.of(limit("T", "above", "action", 1, "basis", "corrected")),
                "needs a channel, a side", List.of(Map.of("channel", "f1")),
                "from 1 to 1000", List.of(limit("f1", "above", "action", 1, "consecutive", 0)),
                "two action levels", List.of(limit("f1", "above", "action", 1), limit("f1", "above", "action", 2)),
                "before its warning", List.of(limit("f1", "below", "action", 2), limit("f1", "below", "warning", 1)),
                "always alarm", List.of(limit("f1", "below", "action", 2), limit("f1", "above", "action", 1)));
        mistakes.forEach((words, limits) -> assertThat(monitor.change(Map.of("limits", limits))
                        .expect(422)
                        .get("detail")
                        .asString())
                .contains(words));
        assertThat(monitor.get().at("/limits/0/threshold").asDouble()).isEqualTo(5);
    }
}
