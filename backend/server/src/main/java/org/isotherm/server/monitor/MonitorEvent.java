package org.isotherm.server.monitor;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a monitor's timeline.
 *
 * @param time its place among the rows; for a comment or an acknowledgement, when it was made
 * @param end that of a correction's period or of an alarm
 * @param alarm the id of the alarm that it is about
 * @param comment its author's words
 * @param recordedAt when it was done, by the server's clock
 */
record MonitorEvent(
        EventType type,
        Instant time,
        @Nullable Instant end,
        String summary,
        @Nullable String alarm,
        @Nullable String comment,
        @Nullable String author,
        @Nullable Instant recordedAt) {

    /** What has happened. */
    enum EventType {
        PAUSE,
        RESUME,
        CORRECTION,
        CORRECTION_UNDONE,
        MODEL,
        SETTINGS,
        ACCEPTED_LEVEL,
        ALARM,
        ESCALATION,
        ACKNOWLEDGEMENT,
        COMMENT
    }

    static MonitorEvent of(EventType type, Instant time, String summary) {
        return new MonitorEvent(type, time, null, summary, null, null, null, null);
    }

    MonitorEvent until(@Nullable Instant last) {
        return new MonitorEvent(type, time, last, summary, alarm, comment, author, recordedAt);
    }

    MonitorEvent about(String alarmId) {
        return new MonitorEvent(type, time, end, summary, alarmId, comment, author, recordedAt);
    }

    MonitorEvent saying(String text) {
        return new MonitorEvent(type, time, end, summary, alarm, text.isEmpty() ? null : text, author, recordedAt);
    }

    MonitorEvent recorded(@Nullable String by, @Nullable Instant at) {
        return new MonitorEvent(type, time, end, summary, alarm, comment, by, at);
    }
}
