package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class RetentionIT {
    private static final Map<String, String> SETTINGS = Map.of(
            "ISOTHERM_JOBS_RETENTION", "30d",
            "ISOTHERM_RUNS_RETENTION", "P30D",
            "ISOTHERM_WEBHOOKS_RETENTION", "30",
            "ISOTHERM_WEBHOOKS_RETRYDELAYS", "1h");

    @Test
    void oldJobsRunsAndDeliveriesGoAndAllElseStays() throws Exception {
        try (var installation = new Installation(SETTINGS);
                var receiver = new Receiver()) {
            Api api = installation.start(Sample.ALLOW_RECEIVER).api();
            var sql = new JdbcTemplate(installation.database());
            String dataset = Bridge.uploadReference(api);
            Object scoring = Map.of("model", "bridge@1", "data", Map.of("dataset", dataset));
            api.run("fit", Bridge.fit("bridge", dataset));
            api.run("score", scoring);
            String webhook = "/webhooks/"
                    + api.post("/webhooks", Map.of("url", receiver.url()))
                            .expect(201)
                            .get("id")
                            .asString();
            api.post(webhook + "/test", null).expect(200);
            receiver.answer(500, 500);
            api.post(webhook + "/test", null).expect(200);
            String monitor = Bridge.monitor(api, "bridge@1").get("id").asString();
            api.post(
                            "/monitors/" + monitor + "/observations",
                            Bridge.file(Bridge.REFERENCE_ROWS, Bridge.REFERENCE_ROWS + 35))
                    .expect(200);
            Waiting.patiently()
                    .until(() -> !api.items(webhook + "/deliveries")
                            .get(0)
                            .get("attempts")
                            .isEmpty());
            assertThat(states(api, webhook)).containsExactly("pending", "failed", "delivered");

            makeOld(sql);
            JsonNode newRun = api.run("score", scoring).get("run");
            JsonNode newDelivery = api.post(webhook + "/test", null).expect(200).get("id");

            Waiting.patiently().untilAsserted(() -> {
                sql.update("UPDATE scheduled_tasks SET execution_time = now() WHERE task_name LIKE 'clear-old-%'");
                assertThat(api.items("/jobs")).hasSize(1);
                assertThat(api.items("/runs")).map(run -> run.get("id")).containsExactly(newRun);
                assertThat(states(api, webhook)).containsExactly("delivered", "pending");
            });
            assertThat(api.items(webhook + "/deliveries").get(0).get("id")).isEqualTo(newDelivery);
            Bridge.assertHolds(api, dataset, 0, Bridge.REFERENCE_ROWS);
            assertThat(Bridge.verdicts(api, monitor, "scores")).hasSize(35);
            assertThat(Bridge.verdicts(api, monitor, "alarms")).hasSize(1);
            api.get("/models/bridge@1");
        }
    }

    private static void makeOld(JdbcTemplate sql) {
        sql.execute("""
                UPDATE job SET created_at = '2020-01-01', finished_at = '2020-01-01';
                UPDATE run SET created_at = '2020-01-01';
                UPDATE dataset SET created_at = '2020-01-01';
                UPDATE delivery SET attempts = jsonb_set(attempts, '{0,time}', '"2020-01-01T00:00:00Z"')""");
    }

    private static List<String> states(Api api, String webhook) {
        return api.items(webhook + "/deliveries").stream()
                .map(delivery -> delivery.get("state").asString())
                .toList();
    }
}
