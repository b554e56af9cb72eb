package org.isotherm.server.webhook;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmEvent;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.Outbox;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.isotherm.server.web.Words;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.json.JsonMapper;

/** Writes the messages of webhooks: one for each event, however many there are. */
@Component
public class WebhookEvents {
    private final JdbcClient jdbc;
    private final JsonMapper json;
    private final Outbox outbox;

    /** The body that the Standard Webhooks specification recommends. */
    private record Payload(String type, Instant timestamp, Object data) {}

    WebhookEvents(JdbcClient jdbc, JsonMapper json, Outbox outbox) {
        this.jdbc = jdbc;
        this.json = json;
        this.outbox = outbox;
    }

    @EventListener
    void queue(AlarmEvent event) {
        if (event.type() == AlarmEvent.Type.ACKNOWLEDGED) {
            return;
        }
        Alarm alarm = event.alarm();
        // The lock holds off a webhook's deletion, which would otherwise fail the caller's transaction.
        List<String> webhooks = jdbc.sql("""
                        select id from destination
                        where type = 'WEBHOOK' and enabled and (monitor is null or monitor = :monitor) and :kind = any (kinds)
                            and (structure is null or structure = :structure) and (:action or least_level = 'WARNING')
                        for key share""")
                .param("monitor", alarm.monitor())
                .param("structure", alarm.structure())
                .param("action", alarm.level() == AlarmLevel.ACTION)
                .param("kind", alarm.kind().name())
                .query((row, number) -> row.getString(1))
                .list();
        for (String webhook : webhooks) {
            outbox.add(webhook, item("alarm." + Words.of(event.type()), alarm.id(), alarm));
        }
    }

    /** Queues an event that is no alarm's for one webhook, in the caller's transaction. */
    public void queue(String webhook, String type, String subject, Object data) {
        outbox.add(webhook, item(type, subject, data));
    }

    /** Sends a test message now, once. */
    public Delivery test(String webhook) {
        return outbox.sendNow(
                webhook, DestinationType.WEBHOOK, item("webhook.test", Ids.next(), Map.of("webhook", webhook)));
    }

    private Outbox.Item item(String type, String subject, Object data) {
        return new Outbox.Item(type, subject, json.writeValueAsString(new Payload(type, Times.now(), data)), null);
    }
}
