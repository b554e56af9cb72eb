package org.isotherm.server.mail;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.isotherm.server.outbox.Outbox;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Queues mail in the outbox, which sends it once the caller's transaction has committed, and retries it. */
@Component
public class Mailer {
    /** The destination of all mail that goes to no recipient of a structure. It has no address, since each mail has. */
    static final String DESTINATION = "mail";

    private final MailServer server;
    private final Outbox outbox;
    private final JdbcClient jdbc;

    /** A delivery's content. Without {@code to}, it goes to its destination's address. */
    record Addressed(@Nullable String to, Mail mail) {}

    /** A delivery's payload. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Logged(
            @Nullable String to,
            String subject,
            @Nullable String text,
            @Nullable String attachment) {}

    Mailer(MailServer server, Outbox outbox, JdbcClient jdbc) {
        this.server = server;
        this.outbox = outbox;
        this.jdbc = jdbc;
    }

    public boolean configured() {
        return server.sender().isPresent();
    }

    /** Without a mail server, a 409 that says what to set. */
    public void requireServer() {
        if (!configured()) {
            throw ApiException.conflict(MailServer.MISSING);
        }
    }

    /**
     * Queues one mail. Without a mail server its attempts fail, and the log says what to set.
     *
     * @param to from {@link MailAddresses#checked}
     * @param type what the log calls it, such as {@code report.issued}
     */
    @Transactional(propagation = Propagation.MANDATORY)
    public void queue(String to, String type, Mail mail) {
        queue(to, type, Ids.next(), mail);
    }

    /** The same for a mail about something, by which it can be {@linkplain #cancel cancelled}. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void queue(String to, String type, String about, Mail mail) {
        // Not in a migration: a backup is restored into empty tables.
        jdbc.sql("""
                insert into destination (id, type, address, description, kinds, enabled, secret, created_by, created_at)
                values (?, 'EMAIL', '', '', '{}', true, '', 'system', now()) on conflict do nothing""").param(DESTINATION).update();
        outbox.add(DESTINATION, item(to, type, about, mail));
    }

    /** Forgets such mails if they still wait. */
    public void cancel(String type, String about) {
        outbox.cancel(DESTINATION, about, List.of(type));
    }

    /** A mail for a destination that has an address of its own. */
    public static Outbox.Item item(String type, String about, Mail mail) {
        return item(null, type, about, mail);
    }

    private static Outbox.Item item(@Nullable String to, String type, String about, Mail mail) {
        Logged logged = new Logged(
                to,
                mail.subject(),
                mail.confidential() ? null : mail.text(),
                mail.attachment() == null ? null : mail.attachment().name());
        return new Outbox.Item(type, about, StoredJson.write(logged), StoredJson.write(new Addressed(to, mail)));
    }
}
