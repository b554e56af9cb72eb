package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.plainModel;
import static org.isotherm.server.monitor.Readings.shift;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Comments, causes, acknowledgements and escalations. */
class AlarmHandlingTest extends ServerTest {
    private TestMonitor monitor;
    private Receiver receiver;
    private JsonNode webhook;

    @BeforeEach
    void watch() throws IOException {
        monitor = TestMonitor.create(api, plainModel(api));
        receiver = new Receiver();
        webhook = monitor.notify(receiver);
    }

    @AfterEach
    void stop() {
        api.delete("/webhooks/" + webhook.get("id").asString());
        receiver.close();
    }

    private JsonNode alarm() {
        return monitor.alarms("structural").get(0);
    }

    private String path() {
        return "/alarms/" + alarm().get("id").asString();
    }

    private void acknowledge(String comment) {
        api.post(path() + "/acknowledge", Map.of("comment", comment)).expect(200);
    }

    private List<String> told() {
        return monitor.delivered(webhook, receiver).stream()
                .filter(message -> message.json().at("/data/kind").asString().equals("structural"))
                .map(Receiver.Message::type)
                .toList();
    }

    @Test
    void commentsFormAThread() {
        monitor.send(damage(calm(20), 5, 20));
        api.post(path() + "/comments", Map.of("text", " Looking into it ")).expect(201);
        assertThat(alarm().get("acknowledgement").isNull()).isTrue();
        List.of("first", "", "second").forEach(this::acknowledge);
        assertThat(api.items(path() + "/comments"))
                .map(comment -> comment.get("text").asString())
                .containsExactly("Looking into it", "first", "second");
        assertThat(alarm().at("/acknowledgement/comment").asString()).isEqualTo("second");
        assertThat(alarm().get("comments").asInt()).isEqualTo(3);

        assertThat(api.post(path() + "/comments", Map.of("text", " ")).problem(422))
                .contains("'text'");
        assertThat(api.post(path() + "/comments", Map.of("text", "x".repeat(4001)))
                        .problem(422))
                .contains("4000");
        assertThat(api.post("/alarms/none/comments", Map.of("text", "x")).problem(404))
                .contains("none");
    }

    @Test
    void severalAreAcknowledgedAtOnceOrNotAtAll() {
        monitor.send(damage(damage(calm(50), 5, 10), 30, 35));
        List<String> ids = monitor.alarms("structural").stream()
                .map(alarm -> alarm.get("id").asString())
                .toList();
        assertThat(api.post("/alarms/acknowledge", Map.of("alarms", List.of(ids.get(0), "gone")))
                        .problem(404))
                .contains("gone");
        assertThat(api.post("/alarms/acknowledge", Map.of("alarms", List.of())).problem(422))
                .contains("'alarms'");
        assertThat(monitor.get().get("unacknowledgedAlarms").asInt()).isEqualTo(2);

        api.post("/alarms/acknowledge", Map.of("alarms", ids, "comment", "Crane on the deck", "cause", "works"))
                .expect(200);
        assertThat(monitor.get().get("unacknowledgedAlarms").asInt()).isZero();
        api.send("PATCH", path(), Map.of("cause", "weather")).expect(200);
        assertThat(api.send("PATCH", path(), Map.of()).problem(422)).contains("damage, sensor");
        assertThat(api.items(monitor.path() + "/alarms?cause=works&acknowledged=true"))
                .map(alarm -> alarm.get("id").asString() + " " + alarm.get("comments"))
                .containsExactly(ids.get(1) + " 1");
        assertThat(api.items("/audit"))
                .filteredOn(entry -> entry.toString().contains(ids.get(0)))
                .map(entry -> entry.get("action").asString())
                .containsExactlyInAnyOrder("alarm.acknowledge", "alarm.cause", "alarm.cause");
    }

    @Test
    void newDamageNeedsAcknowledgingAgain() {
        List<Row> rows = shift(shift(calm(120), "f2", -0.08, 5, 120), "f1", -0.5, 60, 100);
        monitor.send(rows.subList(0, 30));
        acknowledge("Only the gauge");
        monitor.send(rows.subList(30, 60));
        assertThat(alarm().get("acknowledgement").isNull()).isFalse();

        monitor.send(rows.subList(60, 80));
        assertThat(alarm().get("acknowledgement").isNull()).isTrue();
        assertThat(monitor.get().get("unacknowledgedAlarms").asInt()).isEqualTo(1);
        JsonNode escalation = alarm().at("/escalations/0");
        assertThat(List.of("time", "reason", "output"))
                .map(field -> escalation.get(field).asString())
                .containsExactly(hour(63), "other-output", "f1");

        acknowledge("Closed to traffic");
        monitor.send(rows.subList(80, 120));
        assertThat(alarm().at("/acknowledgement/comment").asString()).isEqualTo("Closed to traffic");
        assertThat(told()).containsExactly("alarm.opened", "alarm.escalated");
    }

    private void offset(String channel, double value, int from) {
        api.post(
                        "/datasets/" + monitor.get().get("dataset").asString() + "/corrections",
                        Map.of(
                                "channel",
                                channel,
                                "action",
                                "offset",
                                "value",
                                value,
                                "from",
                                hour(from),
                                "comment",
                                "New gauge"))
                .expect(201);
    }

    @Test
    void aCorrectionUndoesAnEscalation() {
        List<Row> rows = shift(shift(calm(60), "f2", -0.08, 5, 60), "f1", -0.5, 30, 60);
        monitor.send(rows.subList(0, 30));
        acknowledge("Seen");
        monitor.send(rows.subList(30, 60));
        assertThat(alarm().get("escalations")).hasSize(1);
        offset("f1", 0.5, 30);
        assertThat(alarm().get("escalations")).isEmpty();
        assertThat(alarm().at("/acknowledgement/comment").asString()).isEqualTo("Seen");
        assertThat(told()).containsExactly("alarm.opened", "alarm.escalated");
    }

    @Test
    void damageThatACorrectionUncoversIsNotAcknowledged() {
        monitor.send(shift(shift(calm(60), "f2", -0.5, 5, 60), "f1", -0.1, 30, 60));
        api.post(path() + "/acknowledge", Map.of("comment", "Only the gauge", "cause", "sensor"))
                .expect(200);
        offset("f2", 0.5, 5);
        assertThat(alarm().at("/channels/0/name").asString()).isEqualTo("f1");
        assertThat(List.of(alarm().get("acknowledgement"), alarm().get("cause")))
                .allMatch(JsonNode::isNull);
        assertThat(alarm().get("comments").asInt()).isEqualTo(1);
        assertThat(told()).containsExactly("alarm.opened", "alarm.escalated");
    }

    @Test
    void lateRowsThatMoveAnEscalationTellNobodyTwice() {
        List<Row> rows = shift(shift(calm(60), "f2", -0.08, 5, 60), "f2", -0.2, 30, 60);
        monitor.send(rows.subList(0, 30));
        monitor.send(rows.subList(35, 60));
        acknowledge("Seen");
        monitor.send(rows.subList(30, 35));
        assertThat(alarm().get("escalations").findValuesAsString("time")).containsExactly(hour(33));
        assertThat(alarm().get("acknowledgement").isNull()).isFalse();
        assertThat(told()).containsExactly("alarm.opened", "alarm.escalated");
    }

    @Test
    void lateRowsThatUndoAnEscalationBringTheAcknowledgementBack() {
        List<Row> rows = shift(calm(70), "f2", -0.08, 5, 70);
        monitor.send(rows.subList(0, 30));
        acknowledge("Seen");
        List<Row> worse = List.of(30, 40, 50, 60).stream()
                .map(at -> rows.get(at).plus("f2", -0.1))
                .toList();
        monitor.send(worse);
        assertThat(alarm().get("acknowledgement").isNull()).isTrue();

        monitor.send(rows.subList(30, 70).stream()
                .filter(row -> worse.stream().noneMatch(sent -> sent.time().equals(row.time())))
                .toList());
        assertThat(alarm().get("escalations")).isEmpty();
        assertThat(alarm().at("/acknowledgement/comment").asString()).isEqualTo("Seen");
    }

    /** An adaptive chart absorbs the growth, so there it is the drift alarm that must speak up again. */
    @ParameterizedTest
    @CsvSource({"mewma, structural", "adaptive, drift"})
    void growingDamageIsEscalatedUnderTheOtherChartsAndSteadyDamageIsNot(String chart, String kind) {
        List<Readings.Row> steady = Readings.shift(Readings.noisy(3, 1500), "f2", -0.06, 100, 1500);
        List<Readings.Row> growing = Readings.creep(steady, "f2", -0.0005, 900, 1500);
        TestMonitor monitor = TestMonitor.create(api, Readings.plainModel(api), "chart", Map.of("type", chart));

        monitor.send(growing.subList(0, 400));
        JsonNode alarm = monitor.alarms(kind).get(0);
        String path = "/alarms/" + alarm.get("id").asString();
        api.post(path + "/acknowledge", Map.of()).expect(200);
        monitor.send(growing.subList(400, 900));
        assertThat(monitor.alarms(kind).get(0).get("acknowledgement").isNull()).isFalse();

        monitor.send(growing.subList(900, 1500));
        JsonNode worse = monitor.alarms(kind).get(0);
        assertThat(worse.get("acknowledgement").isNull()).isTrue();
        assertThat(worse.get("escalations").size() - alarm.get("escalations").size())
                .isBetween(1, 4);
    }
}
