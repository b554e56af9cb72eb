package org.isotherm.server.notification;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.access.Scope;
import org.isotherm.server.monitor.Alarm;
import org.isotherm.server.monitor.AlarmContexts;
import org.isotherm.server.monitor.AlarmEvent;
import org.isotherm.server.structure.MonitorsMoved;
import org.jspecify.annotations.Nullable;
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
    private final AlarmContexts alarms;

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

    Notices(JdbcClient jdbc, AlarmContexts alarms) {
        this.jdbc = jdbc;
        this.alarms = alarms;
    }

    @EventListener
    void add(AlarmEvent event) {
        add(
                event.alarm(),
                switch (event.type()) {
                    case OPENED, REOPENED -> Cause.OPENED;
                    case ESCALATED -> Cause.ESCALATED;
                    case ACKNOWLEDGED, CLOSED -> Cause.SETTLED;
                });
    }

    @EventListener
    void add(MonitorsMoved event) {
        catchUp(event.structure());
    }

    /**
     * Notes a structure's unanswered alarms anew, once its recipients or monitors have changed. Those who know of an
     * alarm already get no second message.
     */
    void catchUp(@Nullable String structure) {
        alarms.unanswered(Scope.only(structure)).forEach(alarm -> add(alarm, Cause.OPENED));
    }

    /**
     * A settled alarm is noted for all of the structure's recipients, since one of them may be being told of it at this
     * moment. The lock holds off a recipient's deletion, which would otherwise fail the caller's transaction.
     */
    private void add(Alarm alarm, Cause cause) {
        String wanting = reachable("""
                structure = :structure and type <> 'WEBHOOK'
                    and (:cause = 'SETTLED' or :kind = any (kinds) and (:action or least_level = 'WARNING'))""");
        jdbc.sql("insert into notice (recipient, alarm, cause) select id, :alarm, :cause from destination where id in ("
                        + wanting + " union select recipient from told_alarm where alarm = :alarm) for key share")
                .param("alarm", alarm.id())
                .param("cause", cause.name())
                .param("structure", alarm.structure())
                .param("kind", alarm.kind().name())
                .param("action", alarm.level() == AlarmLevel.ACTION)
                .update();
    }

    /** A query for the recipients that meet a condition, where a disabled one gives way to its second recipient. */
    private static String reachable(String condition) {
        return """
                (with recursive chain as (
                    select id, enabled, forward_to from destination where %s
                    union select backup.id, backup.enabled, backup.forward_to
                    from chain join destination backup on backup.id = chain.forward_to where not chain.enabled)
                select id from chain where enabled)""".formatted(condition);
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
                        from due join destination r on case when reminder then r.id = :id and r.enabled
                            else r.id <> :id and r.id in\s""" + reachable("id = :second") + " end")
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
