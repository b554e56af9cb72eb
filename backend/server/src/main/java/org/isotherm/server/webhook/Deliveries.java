package org.isotherm.server.webhook;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.StoredJson;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The queue of messages and its log. Claiming a message only puts off its next attempt, so one whose server dies is
 * taken up again by any other, and no transaction stays open while a receiver is slow.
 */
@Component
class Deliveries {
    private static final Duration GRACE = Duration.ofSeconds(10);

    private static final String DUE = """
            from webhook_delivery d join webhook w on w.id = d.webhook
            where d.state = 'PENDING' and d.next_attempt <= now() and w.enabled and not exists (
                select from webhook_delivery e
                where e.state = 'PENDING' and e.webhook = d.webhook and e.subject = d.subject and e.position < d.position)
            """;

    private final JdbcClient jdbc;
    private final WebhookSettings settings;

    /** A message with all that is needed to send it. */
    record Claim(String id, String type, String payload, int failures, String url, String secret) {}

    Deliveries(JdbcClient jdbc, WebhookSettings settings) {
        this.jdbc = jdbc;
        this.settings = settings;
    }

    List<String> webhooksWithWork() {
        return jdbc.sql("select distinct d.webhook " + DUE)
                .query((row, number) -> row.getString(1))
                .list();
    }

    Optional<Claim> claimNext(String webhook) {
        return claim(
                "(select d.id " + DUE + " and w.id = ? order by d.position limit 1 for update of d skip locked)",
                webhook);
    }

    Optional<Claim> claim(String id) {
        return claim("?", id);
    }

    private Optional<Claim> claim(String which, String parameter) {
        return jdbc.sql("update webhook_delivery m set next_attempt = now() + ? * interval '1 millisecond'"
                        + " from webhook t where t.id = m.webhook and m.id = " + which
                        + " returning m.id, m.type, m.payload, m.failures, t.url, t.secret")
                .params(settings.timeout().plus(GRACE).toMillis(), parameter)
                .query(Claim.class)
                .optional();
    }

    void settle(Claim claim, Delivery.Attempt attempt) {
        boolean delivered = attempt.error() == null;
        boolean again = !delivered
                && !claim.type().equals(Outbox.TEST)
                && claim.failures() < settings.retryDelays().size();
        Delivery.State state =
                delivered ? Delivery.State.DELIVERED : again ? Delivery.State.PENDING : Delivery.State.FAILED;
        jdbc.sql("""
                        update webhook_delivery set state = ?, failures = ?, attempts = attempts || ?::jsonb,
                            next_attempt = now() + ?::bigint * interval '1 millisecond'
                        where id = ? and state = 'PENDING'""")
                .params(state.name(), claim.failures() + (delivered ? 0 : 1), StoredJson.write(List.of(attempt)))
                .param(again ? settings.retryDelays().get(claim.failures()).toMillis() : null)
                .param(claim.id())
                .update();
    }

    /** Makes a message due at once, with all its retries before it. */
    void retry(String id) {
        jdbc.sql("update webhook_delivery set state = 'PENDING', failures = 0, next_attempt = now() where id = ?")
                .param(id)
                .update();
    }

    /** Deletes the delivered and failed messages whose last attempt was before a time. */
    void deleteFinishedBefore(Instant time) {
        jdbc.sql("""
                delete from webhook_delivery
                where state <> 'PENDING' and (attempts -> -1 ->> 'time')::timestamptz < ?""").param(Timestamp.from(time)).update();
    }

    Delivery get(String webhook, String id) {
        return jdbc.sql("select * from webhook_delivery where webhook = ? and id = ?")
                .params(webhook, id)
                .query(Deliveries::delivery)
                .optional()
                .orElseThrow(() -> ApiException.notFound("The webhook has no delivery '" + id + "'."));
    }

    List<Delivery> newest(String webhook, long offset, int most) {
        return jdbc.sql("select * from webhook_delivery where webhook = ? order by position desc offset ? limit ?")
                .params(webhook, offset, most)
                .query(Deliveries::delivery)
                .list();
    }

    long pending(String webhook) {
        return jdbc.sql("select count(*) from webhook_delivery where webhook = ? and state = 'PENDING'")
                .param(webhook)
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
