package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.plainModel;
import static org.isotherm.server.monitor.TestMonitor.PATIENCE;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.server.ServerTest;
import org.isotherm.server.webhook.Receiver;
import org.isotherm.server.webhook.Signatures;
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
    private AlarmBook book;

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
            assertThat(message.signedWith(Signatures.newSecret())).isFalse();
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
    void aReceiverThatIsGoneDisablesItsWebhookAndNothingIsLost() {
        receiver.answer(410);
        monitor.send(damage(calm(30), 5, 10));
        await().atMost(PATIENCE).until(() -> states().contains("failed"));
        assertThat(states()).containsExactly("pending", "failed");
        assertThat(api.get(path).get("enabled").asBoolean()).isFalse();
        assertThat(api.get(path).get("disabledReason").asString()).contains("410");
        assertThat(api.items("/audit?subject=" + webhook.get("id").asString()))
                .anyMatch(entry -> entry.get("action").asString().equals("webhook.disable"));

        assertThat(api.send("PATCH", path, Map.of("enabled", true)).expect(200).has("disabledReason"))
                .isFalse();
        assertThat(monitor.delivered(webhook, receiver))
                .extracting(Receiver.Message::type)
                .containsExactly("alarm.opened", "alarm.closed");
    }

    @Test
    void retryAfterHoldsAllMessagesUntilAnAdminRetriesOne() {
        receiver.answer(429);
        receiver.askForPause("7200");
        monitor.send(damage(damage(calm(40), 5, 10), 30, 40));
        await().atMost(PATIENCE)
                .until(() ->
                        api.items(path + "/deliveries").get(2).get("attempts").size() == 1);
        List<JsonNode> held = api.items(path + "/deliveries");
        Instant asked = Instant.parse(held.get(2).at("/attempts/0/time").asString());
        assertThat(held)
                .allSatisfy(delivery -> assertThat(
                                Instant.parse(delivery.get("nextAttempt").asString()))
                        .isAfterOrEqualTo(asked.plusSeconds(7200)));
        assertThat(receiver.messages()).hasSize(1);

        api.post(path + "/deliveries/" + held.get(2).get("id").asString() + "/retry", null)
                .expect(200);
        assertThat(monitor.delivered(webhook, receiver)).hasSize(4);
    }

    private List<String> states() {
        return api.items(path + "/deliveries").stream()
                .map(delivery -> delivery.get("state").asString())
                .toList();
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
            book.openStale(monitor.id(), Readings.START);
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
