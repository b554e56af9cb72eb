package org.isotherm.server.notification.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.HttpSender;
import org.isotherm.server.outbox.HttpTransport;
import org.isotherm.server.outbox.Outbox;
import org.isotherm.server.web.StoredJson;
import org.springframework.stereotype.Component;

/**
 * An Adaptive Card for a workflow that starts "When a Teams webhook request is received". A {@code TextBlock} or {@code
 * FactSet} would read users' text as Markdown, so all text stands in {@code TextRun}s, which do not.
 */
@Component
class Teams extends HttpTransport implements Format {

    Teams(HttpSender sender) {
        super(DestinationType.TEAMS, sender);
    }

    @Override
    public Outbox.Item write(String event, String incident, Message message) {
        String colour =
                message.level() == null ? "Default" : message.level() == AlarmLevel.ACTION ? "Attention" : "Warning";
        List<Object> body = new ArrayList<>();
        body.add(paragraph(run(message.title(), Map.of("size", "Large", "weight", "Bolder", "color", colour))));
        body.add(paragraph(run(message.lead(), Map.of())));
        for (Message.Fact fact : message.facts()) {
            body.add(paragraph(run(fact.label() + ": ", Map.of("weight", "Bolder")), run(fact.value(), Map.of())));
        }
        for (Message.Entry entry : message.entries()) {
            body.add(paragraph(
                    run(entry.text() + " ", Map.of()),
                    run("Show", Map.of("color", "Accent", "selectAction", open("Show", entry.url())))));
        }
        Map<String, Object> card = Map.of(
                "$schema", "http://adaptivecards.io/schemas/adaptive-card.json",
                "type", "AdaptiveCard",
                "version", "1.4",
                "body", body,
                "actions", List.of(open(message.link().label(), message.link().url())));
        Map<String, Object> attachment =
                Map.of("contentType", "application/vnd.microsoft.card.adaptive", "content", card);
        return new Outbox.Item(
                event, incident, StoredJson.write(Map.of("type", "message", "attachments", List.of(attachment))), null);
    }

    private static Map<String, Object> paragraph(Object... runs) {
        return Map.of("type", "RichTextBlock", "inlines", List.of(runs));
    }

    /** Two braces would begin a card's DATE or TIME function. */
    private static Map<String, Object> run(String text, Map<String, Object> style) {
        Map<String, Object> run = new HashMap<>(style);
        run.put("type", "TextRun");
        run.put("text", text.replaceAll("\\{(?=\\{)", "{ "));
        return run;
    }

    private static Map<String, Object> open(String title, String url) {
        return Map.of("type", "Action.OpenUrl", "title", title, "url", url);
    }
}
