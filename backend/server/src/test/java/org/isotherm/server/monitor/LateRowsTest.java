package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What late rows do to alarms that people and other systems have been told of. */
class LateRowsTest extends ServerTest {
    private Receiver receiver;
    private TestMonitor monitor;
    private JsonNode webhook;

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver();
        monitor = TestMonitor.create(api, plainModel(api));
        webhook = monitor.notify(receiver);
    }

    @AfterEach
    void stop() {
        api.delete("/webhooks/" + webhook.get("id").asString()).expect(204);
        receiver.close();
    }

    private void sendAllBut(List<Row> rows, int from, int to) {
        monitor.send(Stream.concat(rows.subList(0, from).stream(), rows.subList(to, rows.size()).stream())
                .toList());
    }

    private List<String> told() {
        return monitor.delivered(webhook, receiver).stream()
                .map(Receiver.Message::type)
                .toList();
    }

    private String id(int index) {
        return monitor.alarms("structural").get(index).get("id").asString();
    }

    @Test
    void temperaturesThatComeAfterwardsRaiseTheAlarm() {
        List<Row> rows = damage(calm(30), 10, 30);
        monitor.send(rows.stream().map(Row::outputs).toList());
        assertThat(monitor.status()).isEqualTo("degraded");
        assertThat(monitor.get().at("/warnings/0/message").asString()).contains("T");
        monitor.send(rows.stream().map(row -> row.only("T")).toList());
        assertThat(monitor.spans("structural")).containsExactly("12-");
        assertThat(monitor.faults()).isEmpty();
        assertThat(told())
                .as("of the missing temperature, and then of the damage")
                .containsExactlyInAnyOrder("alarm.opened", "alarm.closed", "alarm.opened");
    }

    @Test
    void anEarlierStartKeepsTheAlarmAndItsAcknowledgement() {
        List<Row> rows = damage(calm(30), 10, 30);
        sendAllBut(rows, 10, 15);
        assertThat(monitor.spans("structural")).containsExactly("17-");
        String id = id(0);
        api.post("/alarms/" + id + "/acknowledge", null).expect(200);
        monitor.send(rows);
        assertThat(monitor.spans("structural")).containsExactly("12-");
        assertThat(id(0)).isEqualTo(id);
        assertThat(api.get("/alarms/" + id).hasNonNull("acknowledgement")).isTrue();
        assertThat(told()).containsExactly("alarm.opened");
    }

    @Test
    void anAlarmThatTheyUndoIsWithdrawn() {
        List<Row> rows = damage(damage(calm(12), 3, 5), 10, 12);
        sendAllBut(rows, 5, 10);
        String id = id(0);
        monitor.send(rows);
        assertThat(monitor.spans("structural")).isEmpty();
        assertThat(monitor.status()).isEqualTo("ok");
        assertThat(api.items(monitor.path() + "/alarms?withdrawn=true")).containsExactly(api.get("/alarms/" + id));
        assertThat(told()).containsExactly("alarm.opened", "alarm.closed");
        assertThat(receiver.messages().get(1).json().at("/data/withdrawn").asBoolean())
                .isTrue();
    }

    @Test
    void anAlarmThatEndedTooSoonIsReopened() {
        List<Row> rows = damage(damage(calm(20), 5, 10), 12, 17);
        List<Row> known = new ArrayList<>(rows.subList(0, 12));
        known.addAll(rows.subList(17, 20));
        known.add(calm(21).get(20));
        monitor.send(known);
        assertThat(monitor.spans("structural")).containsExactly("7-20");
        monitor.send(rows);
        assertThat(monitor.spans("structural")).containsExactly("7-");
        assertThat(told()).containsExactly("alarm.opened", "alarm.closed", "alarm.reopened");
    }

    @Test
    void twoAlarmsThatTheyJoinBecomeTheOpenOne() {
        List<Row> rows = damage(damage(damage(calm(30), 5, 10), 13, 16), 19, 30);
        sendAllBut(rows, 13, 16);
        assertThat(monitor.spans("structural")).containsExactly("7-18", "21-");
        String open = id(1);
        monitor.send(rows);
        assertThat(monitor.spans("structural")).containsExactly("7-");
        assertThat(id(0)).isEqualTo(open);
        assertThat(told()).containsExactlyInAnyOrder("alarm.opened", "alarm.closed", "alarm.opened");
    }

    @Test
    void newDamageInTheSameBatchIsANewAlarm() {
        List<Row> rows = damage(damage(calm(60), 5, 15), 50, 60);
        monitor.send(rows.subList(1, 12));
        String first = id(0);
        monitor.send(rows);
        assertThat(monitor.spans("structural")).containsExactly("7-20", "52-");
        assertThat(id(0)).isEqualTo(first);
        assertThat(told()).containsExactlyInAnyOrder("alarm.opened", "alarm.closed", "alarm.opened");
    }
}
