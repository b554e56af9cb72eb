package org.isotherm.server.outage;

import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A passing fault of the database or the disk. The work that met it was not wrong, and can be tried again.
 *
 * @param detail the cause, in words that anyone may read: no host, path or statement
 */
record Outage(Kind kind, String detail) {
    static final Outage DATABASE_FULL = new Outage(Kind.DISK_FULL, "The database's disk is full.");

    private static final int MAX_CAUSES = 32;
    private static final List<String> NO_SPACE =
            List.of("No space left on device", "Disk quota exceeded", "not enough space on the disk");
    private static final Set<String> STOPPING_OR_STARTING = Set.of("57P01", "57P02", "57P03");
    private static final Set<String> CONTENDED = Set.of("40001", "40P01", "55P03");

    enum Kind {
        DATABASE_AWAY,
        DATABASE_BUSY,
        DISK_FULL
    }

    /** The outage that caused a failure, if one did. */
    static Optional<Outage> behind(Throwable failure) {
        Optional<Outage> found = Optional.empty();
        Throwable cause = failure;
        // The deepest cause says the most: a pool's timeout, for one, wraps the reason why it could not connect.
        for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++, cause = cause.getCause()) {
            // The driver reports this server's own lack of memory with the code of the database's.
            if (cause instanceof OutOfMemoryError) {
                return Optional.empty();
            }
            Optional<Outage> own = of(cause);
            if (own.isPresent()) {
                found = own;
            }
        }
        return found;
    }

    static Outage away(String reason) {
        return new Outage(Kind.DATABASE_AWAY, "The database is unavailable: " + reason + ".");
    }

    private static Outage busy(String reason) {
        return new Outage(Kind.DATABASE_BUSY, "The database is busy: " + reason + ".");
    }

    private static Optional<Outage> of(Throwable cause) {
        String message = Objects.toString(cause.getMessage(), "");
        if (cause instanceof SQLException sql) {
            return of(sql, message);
        }
        // Java has no exception of its own for a full disk. The system's words end the message.
        if (cause instanceof IOException && NO_SPACE.stream().anyMatch(message::endsWith)) {
            return Optional.of(new Outage(Kind.DISK_FULL, "The server's disk is full."));
        }
        return Optional.empty();
    }

    /** By the error codes of the PostgreSQL manual, Appendix A. */
    private static Optional<Outage> of(SQLException cause, String message) {
        String state = Objects.toString(cause.getSQLState(), "");
        if (state.equals("53100")) {
            return Optional.of(DATABASE_FULL);
        }
        if (state.equals("08001")) {
            return Optional.of(away("it cannot be reached"));
        }
        // The pool says only this when asked to roll back on a connection that broke.
        if ((state.startsWith("08") && !state.equals("08P01")) || message.equals("Connection is closed")) {
            return Optional.of(away("the connection to it was lost"));
        }
        if (STOPPING_OR_STARTING.contains(state)) {
            return Optional.of(away("it is shutting down or starting up"));
        }
        if (state.startsWith("28")) {
            return Optional.of(away("it refuses the service's user name or password"));
        }
        if (state.startsWith("53")) {
            return Optional.of(busy("it is short of memory or connections"));
        }
        if (CONTENDED.contains(state)) {
            return Optional.of(busy("another request was changing the same records"));
        }
        if (cause instanceof SQLTransientConnectionException) {
            return Optional.of(busy("no connection became free in time"));
        }
        return Optional.empty();
    }
}
