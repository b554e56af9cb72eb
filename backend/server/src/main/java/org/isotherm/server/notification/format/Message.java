package org.isotherm.server.notification.format;

import java.util.List;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.web.PlainText;
import org.jspecify.annotations.Nullable;

/**
 * What people are told. Each text is one line without markup, so a {@link Format} escapes all of them. Their lengths are
 * bounded so that a dozen facts and entries stay below the 28 KB that Teams takes.
 *
 * @param level null if nothing needs doing
 * @param source the structure's name
 * @param entries the alarms of a summary
 */
public record Message(
        String title,
        String lead,
        @Nullable AlarmLevel level,
        String source,
        List<Fact> facts,
        List<Entry> entries,
        Link link) {

    public Message {
        title = PlainText.line(title, 250);
        lead = PlainText.line(lead, 500);
        source = PlainText.line(source, 200);
    }

    /** A line of a table. */
    public record Fact(String label, String value) {
        public Fact {
            value = PlainText.line(value, 500);
        }
    }

    /** One alarm among several. */
    public record Entry(String text, String url) {
        public Entry {
            text = PlainText.line(text, 400);
        }
    }

    /** Neither part comes from a user. */
    public record Link(String label, String url) {}
}
