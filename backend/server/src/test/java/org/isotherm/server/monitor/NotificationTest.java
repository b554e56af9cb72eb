package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.ServerTest;
import org.isotherm.server.webhook.Outbox;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** From an episode to a receiver on loopback. The test settings allow that address, and two quick retries. */
class NotificationTest extends ServerTest {
    @Autowired
    private TransactionTemplate transaction;

    @Autowired
    private Outbox outbox;

    private Receiver receiver;
    private TestMonitor monitor;
    private JsonNode webhook;
    private String path;

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver();
        monitor = TestMonitor.create(api, plainModel(api));
        webhook = monitor.notify(receiver);
        path = "/webhooks/" + webhook.get("id").asString();
    }

    @AfterEach
    void stop() {
        api.delete(path);
        receiver.close();
    }

    @Test
    void retriesKeepTheIdAndTheOrder() throws Exception {
        receiver.answer(500, 503);
        monitor.send(damage(calm(30), 5, 10));
        List<Receiver.Message> messages = monitor.delivered(webhook, receiver);
        assertThat(messages)
                .extracting(Receiver.Message::type)
                .containsExactly("alarm.opened", "alarm.opened", "alarm.opened", "alarm.closed");
        assertThat(messages.stream().map(Receiver.Message::id).distinct()).hasSize(2);
        for (Receiver.Message message : messages) {
            assertThat(message.signedWith(webhook.get("secret").asString())).isTrue();
        }
        assertThat(messages.get(3).json().get("data"))
                .isEqualTo(monitor.alarms("structural").get(0));
        JsonNode logged = api.items(path + "/deliveries").get(1);
        assertThat(logged.get("state").asString()).isEqualTo("delivered");
        assertThat(logged.get("attempts").findValuesAsString("status")).containsExactly("500", "503", "204");
        assertThat(logged.get("payload")).isEqualTo(messages.get(0).json());
    }

    @Test
    void aMessageThatFailedForGoodCanBeSentAgain() {
        receiver.answer(500, 500, 500);
        monitor.send(damage(calm(10), 5, 10));
        String id = monitor.delivered(webhook, receiver).get(0).id();
        assertThat(api.get(path).get("lastDelivery").asString()).isEqualTo("failed");
        api.post(path + "/deliveries/" + id + "/retry", null).expect(200);
        assertThat(monitor.delivered(webhook, receiver))
                .extracting(Receiver.Message::id)
                .containsExactly(id, id, id, id);
        assertThat(api.get(path).get("lastDelivery").asString()).isEqualTo("delivered");
    }

    @Test
    void theTestButtonTriesOnce() {
        receiver.answer(404);
        JsonNode failed = api.post(path + "/test", null).expect(200);
        assertThat(failed.get("state").asString()).isEqualTo("failed");
        assertThat(failed.at("/attempts/0/error").asString()).contains("404");
        assertThat(api.post(path + "/test", null).expect(200).get("state").asString())
                .isEqualTo("delivered");
        assertThat(receiver.messages())
                .extracting(Receiver.Message::type)
                .containsExactly("webhook.test", "webhook.test");
    }

    @Test
    void nothingIsQueuedForOtherMonitorsOtherKindsOrATransactionThatFails() {
        TestMonitor.create(api, plainModel(api)).send(damage(calm(10), 5, 10));
        transaction.executeWithoutResult(status -> {
            outbox.publish("alarm.opened", monitor.id(), AlarmKind.STRUCTURAL, "never", Map.of());
            status.setRollbackOnly();
        });
        api.send("PATCH", path, Map.of("kinds", List.of("stale"))).expect(200);
        monitor.send(damage(calm(10), 5, 10));
        api.send("PATCH", path, Map.of("kinds", List.of("structural"), "enabled", false))
                .expect(200);
        monitor.send(damage(calm(30), 5, 10));
        assertThat(api.items(path + "/deliveries")).isEmpty();
    }

    @Test
    void theSecretIsShownOnce() {
        String secret = webhook.get("secret").asString();
        assertThat(secret).startsWith("whsec_");
        assertThat(api.get(path) + " " + api.items("/webhooks") + api.items("/audit"))
                .doesNotContain(secret);
        assertThat(api.post("/webhooks", Map.of("url", receiver.url(), "monitor", "none"))
                        .problem(422))
                .contains("none");
    }
}
