package org.isotherm.server.notification.format;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.HttpSender;
import org.isotherm.server.outbox.HttpTransport;
import org.isotherm.server.outbox.Outbox;
import org.isotherm.server.web.StoredJson;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/**
 * Events API v2. A message is a {@code trigger}, whose incident is its {@code dedup_key}. The integration key is added only
 * when an event is sent, so the log does not hold it.
 */
@Component
public class PagerDuty extends HttpTransport implements Format {
    /** Accounts in the EU service region have events.eu.pagerduty.com. */
    public static final String USUAL_URL = "https://events.pagerduty.com/v2/enqueue";

    PagerDuty(HttpSender sender) {
        super(DestinationType.PAGERDUTY, sender);
    }

    public static Outbox.Item acknowledge(String incident) {
        return change("acknowledge", incident);
    }

    public static Outbox.Item resolve(String incident) {
        return change("resolve", incident);
    }

    /** A message's title is shorter than the 1,024 characters that a summary may have. */
    @Override
    public Outbox.Item write(String event, String incident, Message message) {
        Map<String, Object> details = new LinkedHashMap<>(Map.of("Note", message.lead()));
        message.facts().forEach(fact -> details.merge(fact.label(), fact.value(), (one, next) -> one + " " + next));
        List<Object> links = new ArrayList<>();
        links.add(Map.of("href", message.link().url(), "text", message.link().label()));
        message.entries().forEach(entry -> links.add(Map.of("href", entry.url(), "text", entry.text())));
        String severity =
                message.level() == null ? "info" : message.level() == AlarmLevel.ACTION ? "critical" : "warning";
        Map<String, Object> payload = Map.of(
                "summary",
                message.title(),
                "source",
                message.source(),
                "severity",
                severity,
                "custom_details",
                details);
        Map<String, Object> body = Map.of(
                "event_action",
                "trigger",
                "dedup_key",
                incident,
                "payload",
                payload,
                "client",
                "Isotherm",
                "client_url",
                message.link().url(),
                "links",
                links);
        return new Outbox.Item(event, incident, StoredJson.write(body), null);
    }

    @Override
    protected String body(Envelope message) {
        return StoredJson.write(
                StoredJson.read(message.payload(), ObjectNode.class).put("routing_key", message.secret()));
    }

    private static Outbox.Item change(String action, String incident) {
        String body = StoredJson.write(Map.of("event_action", action, "dedup_key", incident));
        return new Outbox.Item("incident." + action, incident, body, null);
    }
}
