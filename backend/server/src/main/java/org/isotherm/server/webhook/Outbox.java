package org.isotherm.server.webhook;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import tools.jackson.databind.json.JsonMapper;

/** Where events enter the queue. A message is sent only if the transaction that caused it commits. */
@Component
public class Outbox {
    static final String TEST = "webhook.test";

    private final JdbcClient jdbc;
    private final JsonMapper json;

    /** The body that the Standard Webhooks specification recommends. */
    private record Payload(String type, Instant timestamp, Object data) {}

    Outbox(JdbcClient jdbc, JsonMapper json) {
        this.jdbc = jdbc;
        this.json = json;
    }

    /**
     * Queues an event for each enabled webhook that wants this monitor's alarms of this kind.
     *
     * @param subject what the event is about; events about one subject are delivered in order
     * @param data written as JSON
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public void publish(String type, String monitor, AlarmKind kind, String subject, Object data) {
        // The lock holds off a webhook's deletion, which would otherwise fail the caller's transaction.
        List<String> webhooks = jdbc.sql("""
                        select id from webhook
                        where enabled and (monitor is null or monitor = ?) and ? = any (kinds) for key share""")
                .params(monitor, kind.name())
                .query((row, number) -> row.getString(1))
                .list();
        for (String webhook : webhooks) {
            add(webhook, type, subject, data, true);
        }
    }

    /** Logs a test message, which the caller sends itself, and returns its id. */
    String addTest(String webhook) {
        return add(webhook, TEST, Ids.next(), Map.of("webhook", webhook), false);
    }

    private String add(String webhook, String type, String subject, Object data, boolean due) {
        String id = "msg_" + Ids.next();
        jdbc.sql("""
                        insert into webhook_delivery (id, webhook, subject, type, payload, next_attempt)
                        values (?, ?, ?, ?, ?, case when ? then now() else now() + interval '1 minute' end)""")
                .params(id, webhook, subject, type, json.writeValueAsString(new Payload(type, Times.now(), data)), due)
                .update();
        return id;
    }
}
