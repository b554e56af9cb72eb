package org.isotherm.server.outbox;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.outbox.Transport.Envelope;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The queue of messages and its log. Claiming a message only puts off its next attempt, so one whose server dies is
 * taken up again by any other, and no transaction stays open while a receiver is slow.
 */
@Component
public class Deliveries {
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final String DUE = """
            from delivery d join destination w on w.id = d.destination
            where d.state = 'PENDING' and greatest(d.next_attempt, w.not_before) <= now() and w.enabled and not exists (
                select from delivery e
                where e.state = 'PENDING' and e.destination = d.destination and e.subject = d.subject
                    and e.position < d.position)
            """;
    private static final String LOG = """
            select d.id, d.type, d.state, d.created_at, d.attempts, d.payload,
                case when d.state = 'PENDING' then greatest(d.next_attempt, w.not_before) end as next_attempt
            from delivery d join destination w on w.id = d.destination where w.id = ?
            """;

    private final JdbcClient jdbc;

    record Work(String destination, DestinationType type) {}

    Deliveries(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    List<Work> destinationsWithWork() {
        return jdbc.sql("select distinct d.destination, w.type " + DUE)
                .query(Work.class)
                .list();
    }

    Optional<Envelope> claimNext(String destination, Duration longestAttempt) {
        return claim(
                "(select d.id " + DUE + " and w.id = ? order by d.position limit 1 for update of d skip locked)",
                destination,
                longestAttempt);
    }

    Optional<Envelope> claim(String id, Duration longestAttempt) {
        return claim("?", id, longestAttempt);
    }

    private Optional<Envelope> claim(String which, String parameter, Duration longestAttempt) {
        return jdbc.sql(
                        "update delivery m set next_attempt = now() + ? * interval '1 millisecond'"
                                + " from destination t where t.id = m.destination and m.id = " + which
                                + " returning m.id, m.destination, m.type, m.payload, m.content, m.failures, t.address, t.secret")
                .params(longestAttempt.plus(GRACE).toMillis(), parameter)
                .query(Envelope.class)
                .optional();
    }

    /** Logs an attempt. A failed one is made again after a wait, if one is given. */
    void settle(Envelope message, Delivery.Attempt attempt, @Nullable Duration wait) {
        boolean delivered = attempt.error() == null;
        Delivery.State state =
                delivered ? Delivery.State.DELIVERED : wait == null ? Delivery.State.FAILED : Delivery.State.PENDING;
        jdbc.sql("""
                        update delivery set state = ?, failures = ?, attempts = attempts || ?::jsonb,
                            content = case when ? then null else content end,
                            next_attempt = now() + ?::bigint * interval '1 millisecond'
                        where id = ? and state = 'PENDING'""")
                .params(state.name(), message.failures() + (delivered ? 0 : 1))
                .params(StoredJson.write(List.of(attempt)), delivered)
                .param(wait == null ? null : wait.toMillis())
                .param(message.id())
                .update();
    }

    /** Makes a message due at once, with all its retries before it. A delivered mail is refused, since it was erased. */
    public Delivery retry(String destination, String id) {
        get(destination, id);
        jdbc.sql("update destination set not_before = null where id = ?")
                .param(destination)
                .update();
        int queued = jdbc.sql("""
                        update delivery d set state = 'PENDING', failures = 0, next_attempt = now() from destination w
                        where d.id = ? and w.id = d.destination and (w.type <> 'EMAIL' or d.content is not null)""").param(id).update();
        if (queued == 0) {
            throw ApiException.conflict("This mail has been delivered, and is no longer kept.");
        }
        return get(destination, id);
    }

    /** Deletes the delivered and failed messages whose last attempt was before a time. */
    void deleteFinishedBefore(Instant time) {
        jdbc.sql("""
                delete from delivery
                where state <> 'PENDING' and (attempts -> -1 ->> 'time')::timestamptz < ?""").param(Timestamp.from(time)).update();
    }

    Delivery get(String destination, String id) {
        return jdbc.sql(LOG + "and d.id = ?")
                .params(destination, id)
                .query(Deliveries::delivery)
                .optional()
                .orElseThrow(() -> ApiException.notFound("There is no delivery '" + id + "' here."));
    }

    /** A destination's log, newest first. */
    public Page<Delivery> page(String destination, Paging paging) {
        return paging.page(jdbc.sql(LOG + "order by d.position desc offset ? limit ?")
                .params(destination, paging.offset(), paging.size() + 1)
                .query(Deliveries::delivery)
                .list());
    }

    /** The state of a destination's newest message. */
    public Delivery.@Nullable State lastState(String destination) {
        return jdbc.sql("select state from delivery where destination = ? order by position desc limit 1")
                .param(destination)
                .query(Delivery.State.class)
                .optional()
                .orElse(null);
    }

    /** The types of the messages that were queued for a destination within some time. */
    public List<String> recentTypes(String destination, Duration within) {
        return jdbc.sql(
                        "select type from delivery where destination = ? and created_at > now() - ? * interval '1 millisecond'")
                .params(destination, within.toMillis())
                .query((row, number) -> row.getString(1))
                .list();
    }

    public long pending(String destination) {
        return jdbc.sql("select count(*) from delivery where destination = ? and state = 'PENDING'")
                .param(destination)
                .query(Long.class)
                .single();
    }

    private static Delivery delivery(ResultSet row, int number) throws SQLException {
        Timestamp next = row.getTimestamp("next_attempt");
        return new Delivery(
                row.getString("id"),
                row.getString("type"),
                Delivery.State.valueOf(row.getString("state")),
                row.getTimestamp("created_at").toInstant(),
                next == null ? null : next.toInstant(),
                List.of(StoredJson.read(row.getString("attempts"), Delivery.Attempt[].class)),
                row.getString("payload"));
    }
}
