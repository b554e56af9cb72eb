package org.isotherm.server.notification;

import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isotherm.server.monitor.Alarm;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The alarms that each recipient takes to be open. The caller holds the recipient's lock. */
@Component
class ToldAlarms {
    private final JdbcClient jdbc;

    /**
     * An alarm as a recipient last heard of it.
     *
     * @param incident the key of that message, which the alarms of a summary share
     * @param forwarded whether another recipient has passed it on to this one, since its last escalation
     */
    record Told(String alarm, String incident, String title, boolean acknowledged, boolean forwarded) {}

    ToldAlarms(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** By the alarm's id. */
    Map<String, Told> of(StoredRecipient recipient) {
        return jdbc
                .sql("select alarm, incident, title, acknowledged, forwarded from told_alarm where recipient = ?")
                .param(recipient.id())
                .query(Told.class)
                .list()
                .stream()
                .collect(Collectors.toMap(Told::alarm, Function.identity()));
    }

    /** Notes a message about an open alarm. The first one and each escalation begin the wait for a reminder anew. */
    void put(StoredRecipient recipient, Alarm alarm, News.Type news, String incident, String title) {
        jdbc.sql("""
                        insert into told_alarm as t
                            (recipient, alarm, incident, title, acknowledged, waiting_since, reminded, forwarded)
                        values (:recipient, :alarm, :incident, :title, :acknowledged, now(), false, :forwarded)
                        on conflict (recipient, alarm) do update
                        set incident = :incident, title = :title, acknowledged = :acknowledged,
                            waiting_since = case when :anew then now() else t.waiting_since end,
                            reminded = t.reminded and not :anew, forwarded = :forwarded or t.forwarded and not :anew""")
                .param("recipient", recipient.id())
                .param("alarm", alarm.id())
                .param("incident", incident)
                .param("title", title)
                .param("acknowledged", alarm.acknowledgement() != null)
                .param("forwarded", news == News.Type.FORWARDED)
                .param("anew", news == News.Type.ESCALATED)
                .update();
    }

    void acknowledge(StoredRecipient recipient, String alarm) {
        jdbc.sql("update told_alarm set acknowledged = true where recipient = ? and alarm = ?")
                .params(recipient.id(), alarm)
                .update();
    }

    void remove(StoredRecipient recipient, String alarm) {
        jdbc.sql("delete from told_alarm where recipient = ? and alarm = ?")
                .params(recipient.id(), alarm)
                .update();
    }
}
