package org.isotherm.server.outbox;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.outbox.Transport.Envelope;
import org.isotherm.server.outbox.Transport.Outcome;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * What follows from a failed attempt, as the Standard Webhooks specification advises. A 410 disables the destination.
 * {@code Retry-After} pauses all of its messages, and so, briefly, does an answer that speaks of overload.
 */
@Component
class RetryPolicy {
    private static final Set<Integer> OVERLOADED = Set.of(429, 502, 504);
    private static final String GONE = "The receiver answered 410 Gone, so it wants no more messages.";

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final AuditLog audit;
    private final List<Duration> delays;

    RetryPolicy(JdbcClient jdbc, TransactionTemplate transaction, AuditLog audit, OutboxSettings settings) {
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.audit = audit;
        this.delays = settings.retryDelays();
    }

    /** Pauses or disables the destination if need be. Returns the wait before the message's next attempt, if it has one. */
    @Nullable
    Duration apply(Envelope message, Outcome outcome) {
        if (outcome.error() == null) {
            return null;
        }
        int status = outcome.status() == null ? 0 : outcome.status();
        if (status == HttpStatus.GONE.value()) {
            transaction.executeWithoutResult(unused -> disable(message));
            return null;
        }
        if (outcome.retryAfter() != null) {
            pause(message, outcome.retryAfter());
        } else if (OVERLOADED.contains(status) && !delays.isEmpty()) {
            pause(message, delays.get(0));
        }
        boolean again = !message.type().endsWith(".test") && message.failures() < delays.size();
        return again ? delays.get(message.failures()) : null;
    }

    /** An answer from an address that has been replaced meanwhile counts for nothing. */
    private void pause(Envelope message, Duration time) {
        jdbc.sql("""
                        update destination set not_before = greatest(not_before, now() + ? * interval '1 millisecond')
                        where id = ? and address = ?""")
                .params(time.toMillis(), message.destination(), message.address())
                .update();
    }

    private void disable(Envelope message) {
        jdbc.sql("""
                        update destination set enabled = false, disabled_reason = ? where id = ? and address = ? and enabled
                        returning case when structure is null then 'webhook' else 'recipient' end""")
                .params(GONE, message.destination(), message.address())
                .query(String.class)
                .optional()
                .ifPresent(noun -> audit.record(
                        Caller.SYSTEM,
                        noun + ".disable",
                        message.destination(),
                        TargetRule.host(message.address()) + " answered 410"));
    }
}
