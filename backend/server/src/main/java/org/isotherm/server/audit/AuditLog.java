package org.isotherm.server.audit;

import org.isotherm.server.access.Caller;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Records who changed what. Entries are only ever added. */
@Component
public class AuditLog {

    private final JdbcClient jdbc;

    AuditLog(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Adds an entry in the current transaction, if there is one, so that it stands or falls with the change.
     *
     * @param action a noun and a verb, such as {@code dataset.delete}
     * @param subject the id or name of what was changed
     * @param detail a few words for a reader, and never a secret
     */
    public void record(Caller caller, String action, String subject, @Nullable String detail) {
        jdbc.sql("insert into audit_entry (actor, action, subject, detail) values (?, ?, ?, ?)")
                .params(caller.name(), action, storable(subject), storable(detail == null ? "" : detail))
                .update();
    }

    /** PostgreSQL's text holds every character but NUL. */
    private static String storable(String text) {
        return text.replace('\0', '\uFFFD');
    }
}
