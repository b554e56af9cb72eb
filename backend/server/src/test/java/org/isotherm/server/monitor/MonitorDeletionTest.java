package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MonitorDeletionTest extends ServerTest {
    @Test
    void itsWebhookHearsTheAlarmCloseAndGoesWithItsTokenAnnouncedAndAudited() throws Exception {
        try (Receiver receiver = new Receiver()) {
            TestMonitor monitor = TestMonitor.create(api, plainModel(api));
            JsonNode webhook = monitor.notify(receiver);
            String hook = webhook.get("id").asString();
            JsonNode token = token(Map.of("name", "logger", "role", "ingest", "monitor", monitor.id()));
            Api analyst = api.as(token(Map.of("name", Api.unique("analyst"), "role", "analyst"))
                    .get("token")
                    .asString());
            monitor.send(damage(calm(20), 10, 20));

            assertThat(api.items(monitor.path() + "/dependents"))
                    .map(item -> item.get("name").asString())
                    .containsExactlyInAnyOrder("logger", "127.0.0.1");
            assertThat(analyst.items(monitor.path() + "/dependents"))
                    .hasSize(2)
                    .allMatch(item -> item.get("name").isNull());
            analyst.delete(monitor.path()).expect(204);
            TestMonitor.create(api, plainModel(api)).send(damage(calm(20), 10, 20));

            await().atMost(TestMonitor.PATIENCE).until(() -> receiver.messages().size() >= 2);
            assertThat(receiver.messages()).map(Receiver.Message::type).containsExactly("alarm.opened", "alarm.closed");
            assertThat(receiver.messages()
                            .get(1)
                            .signedWith(webhook.get("secret").asString()))
                    .isTrue();
            api.send("GET", "/webhooks/" + hook, null).problem(404);
            api.send("PATCH", "/webhooks/" + hook, Map.of("enabled", true)).problem(404);
            assertThat(api.items("/webhooks")).noneMatch(item -> item.get("id").equals(webhook.get("id")));
            assertThat(api.items("/tokens")).noneMatch(item -> item.get("id").equals(token.get("id")));
            api.as(token.get("token").asString()).send("GET", "/me", null).problem(401);
            assertThat(actionsOn(hook)).contains("webhook.delete");
            assertThat(actionsOn(token.get("id").asString())).contains("token.revoke");
        }
    }

    private JsonNode token(Map<String, String> request) {
        return api.post("/tokens", request).expect(201);
    }

    private Iterable<String> actionsOn(String subject) {
        return api.get("/audit?subject=" + subject).findValuesAsString("action");
    }
}
