package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PauseAndStaleTest extends ServerTest {
    @Test
    void rowsOfAPauseAreScoredButLeaveTheChartAlone() {
        List<Row> rows = damage(calm(40), 10, 25);
        TestMonitor monitor = TestMonitor.create(api, plainModel(api), "chart", TestMonitor.MEWMA);
        monitor.send(rows.subList(1, 10));
        api.post(monitor.path() + "/pause", Map.of("comment", "New bearings")).expect(200);
        assertThat(monitor.post("pause").get("status").asString()).isEqualTo("paused");
        JsonNode score = monitor.send(rows.subList(12, 25)).at("/results/0");
        assertThat(score.get("alarm").asBoolean() && score.get("paused").asBoolean())
                .isTrue();
        assertThat(score.get("statistic").isNull()).isTrue();
        monitor.post("resume");
        monitor.send(rows);
        assertThat(monitor.episodes()).isEmpty();
        assertThat(api.items(monitor.path() + "/pauses"))
                .singleElement()
                .asString()
                .contains("New bearings");

        TestMonitor without = TestMonitor.create(api, plainModel(api), "chart", TestMonitor.MEWMA);
        without.send(rows.subList(0, 10));
        without.send(rows.subList(25, 40));
        assertThat(monitor.get().get("latest")).isEqualTo(without.get().get("latest"));
        monitor.send(damage(calm(50), 40, 50).subList(40, 50));
        assertThat(monitor.spans("structural")).containsExactly("42-");
    }

    @Test
    void soDoRowsThatWereMeasuredDuringItAndSentAfterwards() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        monitor.post("pause");
        monitor.post("resume");
        JsonNode pause = api.items(monitor.path() + "/pauses").get(0);
        Row row = calm(1).get(0);
        List<Row> rows = Stream.of("pausedAt", "resumedAt")
                .map(field -> row.at(Instant.parse(pause.get(field).asString())))
                .toList();
        assertThat(monitor.send(rows).get("results").findValuesAsString("paused"))
                .containsExactly("true", "false");
    }

    @Test
    void silenceRaisesOneAlarmThatOnlyNewRowsEnd() throws IOException {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        try (Receiver receiver = new Receiver()) {
            JsonNode webhook = monitor.notify(receiver);
            monitor.send(calm(2));
            monitor.change(Map.of("staleAfter", "PT1S")).expect(200);
            await().atMost(TestMonitor.PATIENCE).until(() -> monitor.status().equals("stale"));
            monitor.send(calm(2));
            assertThat(monitor.alarms("stale"))
                    .singleElement()
                    .matches(alarm -> alarm.get("open").asBoolean());

            monitor.send(calm(3));
            JsonNode alarm = monitor.alarms("stale").get(0);
            assertThat(Instant.parse(alarm.get("end").asString()))
                    .isAfter(Instant.parse(alarm.get("start").asString()));
            assertThat(monitor.change(Map.of("staleAfter", "PT0S"))
                            .expect(200)
                            .get("status")
                            .asString())
                    .isEqualTo("ok");
            assertThat(monitor.delivered(webhook, receiver))
                    .filteredOn(message -> message.json().at("/data/id").equals(alarm.get("id")))
                    .extracting(Receiver.Message::type)
                    .containsExactly("alarm.opened", "alarm.closed");
        }
    }

    @Test
    void aPausedMonitorIsNeverStale() {
        TestMonitor paused = TestMonitor.create(api, plainModel(api));
        paused.post("pause");
        paused.change(Map.of("staleAfter", "PT1S")).expect(200);
        TestMonitor neverFed = TestMonitor.create(api, plainModel(api), "staleAfter", "PT1S");
        await().atMost(TestMonitor.PATIENCE).until(() -> neverFed.status().equals("stale"));
        assertThat(paused.alarms("stale")).isEmpty();
        paused.post("resume");
        await().atMost(TestMonitor.PATIENCE).until(() -> paused.status().equals("stale"));
    }
}
