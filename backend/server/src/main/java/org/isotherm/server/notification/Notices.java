package org.isotherm.server.notification;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmEvent;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The reasons to look at an alarm for a recipient. An alarm's transaction only adds rows, so it waits for nobody. */
@Component
class Notices {
    /** When the next reminder or forwarding of a told alarm {@code t} of the recipient {@code d} is due. */
    private static final String OVERDUE = """
            t.waiting_since + interval '1 millisecond'
                * case when t.reminded then d.forward_after else coalesce(d.remind_after, d.forward_after) end <= now()""";

    private final JdbcClient jdbc;

    /** Why a notice was left. */
    enum Cause {
        OPENED,
        ESCALATED,
        /** It was acknowledged or has ended, which concerns only those who were told of it. */
        SETTLED,
        REMINDER,
        FORWARDED
    }

    record Notice(long position, String alarm, Cause cause, Duration age) {}

    Notices(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * A settled alarm is noted for all of the structure's recipients, since one of them may be being told of it at this
     * moment. The lock holds off a recipient's deletion, which would otherwise fail the caller's transaction.
     */
    @EventListener
    void add(AlarmEvent event) {
        Alarm alarm = event.alarm();
        Cause cause = switch (event.type()) {
            case OPENED, REOPENED -> Cause.OPENED;
            case ESCALATED -> Cause.ESCALATED;
            case ACKNOWLEDGED, CLOSED -> Cause.SETTLED;
        };
        jdbc.sql("""
                        insert into notice (recipient, alarm, cause)
                        select id, :alarm, :cause from destination where id in (
                            select id from destination where structure = :structure and type <> 'WEBHOOK' and enabled
                                and (:cause = 'SETTLED' or :kind = any (kinds) and (:action or least_level = 'WARNING'))
                            union select recipient from told_alarm where alarm = :alarm)
                        for key share""")
                .param("alarm", alarm.id())
                .param("cause", cause.name())
                .param("structure", alarm.structure())
                .param("kind", alarm.kind().name())
                .param("action", alarm.level() == AlarmLevel.ACTION)
                .update();
    }

    List<String> recipientsWithWork() {
        return jdbc.sql("select recipient from notice union"
                        + " select d.id from told_alarm t join destination d on d.id = t.recipient where " + OVERDUE)
                .query((row, number) -> row.getString(1))
                .list();
    }

    /** Ends the waits of a locked recipient that have run out. A reminder begins the wait for forwarding. */
    void addOverdue(StoredRecipient recipient) {
        jdbc.sql("""
                        with due as (
                            update told_alarm t set reminded = true,
                                waiting_since = case when not t.reminded and d.remind_after is not null then now() end
                            from destination d where d.id = :id and t.recipient = d.id and\s""" + OVERDUE + """

                            returning t.alarm, t.waiting_since is not null as reminder)
                        insert into notice (recipient, alarm, cause)
                        select r.id, alarm, case when reminder then 'REMINDER' else 'FORWARDED' end
                        from due join destination r on r.id = case when reminder then :id else :second end and r.enabled""")
                .param("id", recipient.id())
                .param("second", recipient.forwardTo())
                .update();
    }

    /** Oldest first. */
    List<Notice> of(StoredRecipient recipient) {
        return jdbc.sql("""
                        select position, alarm, cause, (1000 * extract(epoch from clock_timestamp() - created_at))::bigint
                        from notice where recipient = ? order by position""")
                .param(recipient.id())
                .query((row, number) -> new Notice(
                        row.getLong(1),
                        row.getString(2),
                        Cause.valueOf(row.getString(3)),
                        Duration.ofMillis(row.getLong(4))))
                .list();
    }

    long waitingAlarms(String recipient) {
        return jdbc.sql("select count(distinct alarm) from notice where recipient = ?")
                .param(recipient)
                .query(Long.class)
                .single();
    }

    void delete(Collection<Notice> done) {
        if (!done.isEmpty()) {
            jdbc.sql("delete from notice where position = any (?)")
                    .param(done.stream().mapToLong(Notice::position).toArray())
                    .update();
        }
    }
}
