package org.isotherm.server.notification.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.HttpSender;
import org.isotherm.server.outbox.HttpTransport;
import org.isotherm.server.outbox.Outbox;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.StoredJson;
import org.springframework.stereotype.Component;

/**
 * Block Kit for an incoming webhook. Slack's markup has no escape for its asterisks and underscores, so users' text stands
 * only in {@code plain_text} objects.
 */
@Component
class Slack extends HttpTransport implements Format {
    private static final int LONGEST_HEADER = 150;
    private static final int LONGEST_SECTION = 3000;
    private static final int LONGEST_FIELD = 2000;
    private static final int MOST_FIELDS = 10;

    Slack(HttpSender sender) {
        super(DestinationType.SLACK, sender);
    }

    @Override
    public Outbox.Item write(String event, String incident, Message message) {
        List<Object> blocks = new ArrayList<>();
        blocks.add(Map.of("type", "header", "text", plain(escape(message.title(), LONGEST_HEADER))));
        blocks.add(section(plain(escape(message.lead(), LONGEST_SECTION))));
        List<Object> fields = message.facts().stream()
                .<Object>map(fact -> plain(fact.label() + ":\n"
                        + escape(fact.value(), LONGEST_FIELD - 2 - fact.label().length())))
                .toList();
        for (int first = 0; first < fields.size(); first += MOST_FIELDS) {
            blocks.add(Map.of(
                    "type", "section", "fields", fields.subList(first, Math.min(fields.size(), first + MOST_FIELDS))));
        }
        for (Message.Entry entry : message.entries()) {
            blocks.add(Map.of(
                    "type",
                    "context",
                    "elements",
                    List.of(plain(escape(entry.text(), LONGEST_SECTION)), link("Show", entry.url()))));
        }
        // A button would need an app that answers Slack's calls.
        blocks.add(section(link(message.link().label(), message.link().url())));
        Map<String, Object> body = Map.of(
                "text",
                escape(message.title(), LONGEST_SECTION),
                "mrkdwn",
                false,
                "unfurl_links",
                false,
                "blocks",
                blocks);
        return new Outbox.Item(event, incident, StoredJson.write(body), null);
    }

    private static Map<String, Object> section(Object text) {
        return Map.of("type", "section", "text", text);
    }

    private static Map<String, Object> plain(String escaped) {
        return Map.of("type", "plain_text", "text", escaped, "emoji", false);
    }

    private static Map<String, Object> link(String label, String url) {
        return Map.of("type", "mrkdwn", "text", "<" + escape(url, LONGEST_SECTION) + "|" + label + ">");
    }

    /** These three characters make mentions and links. Cutting must not leave half an entity. */
    private static String escape(String text, int most) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return PlainText.line(escaped, most).replaceFirst("&[a-z]*…$", "…");
    }
}
