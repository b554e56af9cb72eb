package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.laggedModel;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.util.List;
import java.util.Map;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TimelineTest extends ServerTest {
    private static List<String> all(List<JsonNode> events, String field) {
        return events.stream().map(event -> event.get(field).asString("")).toList();
    }

    @Test
    void tellsWhoDidWhatAndWhy() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api), "chart", TestMonitor.ADAPTIVE);
        List<Row> rows = damage(calm(60), 50, 54);
        monitor.send(rows.subList(0, 10));
        api.post(monitor.path() + "/pause", Map.of("comment", "New bearings")).expect(200);
        monitor.send(rows.subList(10, 20));
        monitor.post("resume");
        monitor.send(rows.subList(20, 30));
        monitor.acceptLevel("Settled").expect(201);
        monitor.send(rows.subList(30, 40));
        monitor.change(Map.of("model", laggedModel(api), "chart", Map.of("type", "hotelling")))
                .expect(200);
        monitor.send(rows.subList(40, 60));
        String alarm =
                "/alarms/" + monitor.alarms("structural").get(0).get("id").asString();
        api.post(alarm + "/acknowledge", Map.of("comment", "A lorry", "cause", "works"))
                .expect(200);
        api.post(
                        "/datasets/" + monitor.get().get("dataset").asString() + "/corrections",
                        Map.of(
                                "channel",
                                "f2",
                                "action",
                                "offset",
                                "value",
                                0.2,
                                "from",
                                hour(50),
                                "to",
                                hour(54),
                                "comment",
                                "Loose cable"))
                .expect(201);

        String path = monitor.path() + "/timeline";
        List<JsonNode> events = api.items(path);
        assertThat(all(events, "type"))
                .containsExactly(
                        "comment",
                        "acknowledgement",
                        "alarm",
                        "correction",
                        "settings",
                        "model",
                        "accepted-level",
                        "resume",
                        "pause");
        assertThat(all(events, "time")).endsWith(hour(52), hour(50), hour(39), hour(39), hour(29), hour(19), hour(9));
        assertThat(all(events, "comment"))
                .containsExactly("A lorry", "", "", "Loose cable", "", "", "Settled", "", "New bearings");
        assertThat(all(events, "summary"))
                .contains("Structural; cause: works; withdrawn", "f2: offset by 0.2", "Changed: the chart (hotelling)");
        assertThat(all(events, "recordedAt")).doesNotContain("");
        assertThat(events.get(8).get("author")).isEqualTo(monitor.get().get("createdBy"));

        String cursor = api.get(path + "?limit=7").get("next").asString();
        assertThat(api.get(path + "?cursor=" + cursor).get("items")).containsExactlyElementsOf(events.subList(7, 9));
        assertThat(all(api.items(path + "?type=model&type=accepted-level"), "type"))
                .containsExactly("model", "accepted-level");
        assertThat(api.send("GET", path + "?type=party", null).problem(400)).contains("type");
    }
}
