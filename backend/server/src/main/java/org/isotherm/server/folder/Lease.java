package org.isotherm.server.folder;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * One server's turn at a folder. Its time only saves double work. What keeps a row from being stored twice is the
 * revision: a change is stored only if nobody else has changed the folder or its log since this turn began.
 */
final class Lease {
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final FolderSettings settings;
    private final String folder;
    private final Set<String> dismissedCodes;
    private long revision;

    /** A user or another server has changed the folder meanwhile. */
    static final class Superseded extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private Lease(JdbcClient jdbc, TransactionTemplate transaction, FolderSettings settings, ResultSet row)
            throws SQLException {
        this.jdbc = jdbc;
        this.transaction = transaction;
        this.settings = settings;
        this.folder = row.getString("id");
        this.revision = row.getLong("revision");
        this.dismissedCodes = Set.of((String[]) row.getArray("dismissed").getArray());
    }

    /** At the folder that has been due longest, but for those that this server is still working on. */
    static Optional<Lease> take(
            JdbcClient jdbc, TransactionTemplate transaction, FolderSettings settings, Set<String> busy) {
        return jdbc.sql("""
                        update folder set due_at = now() + ? * interval '1 millisecond'
                        where id = (select id from folder where not paused and due_at <= now() and id <> all(?)
                                    order by due_at limit 1 for no key update skip locked)
                        returning id, revision, dismissed""")
                .param(settings.lease().toMillis())
                .param(busy.toArray(String[]::new))
                .query((row, number) -> new Lease(jdbc, transaction, settings, row))
                .optional();
    }

    String folder() {
        return folder;
    }

    Set<String> dismissedCodes() {
        return dismissedCodes;
    }

    /** Makes a change to the log, in the caller's transaction if there is one, and renews the lease. */
    void store(Runnable change) {
        transaction.executeWithoutResult(status -> {
            int held = jdbc.sql("""
                            update folder set revision = revision + 1, due_at = now() + ? * interval '1 millisecond'
                            where id = ? and revision = ?""")
                    .params(settings.lease().toMillis(), folder, revision)
                    .update();
            if (held == 0) {
                throw new Superseded();
            }
            change.run();
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    revision++;
                }
            });
        });
    }

    /**
     * Ends the turn.
     *
     * @param problem why the folder could not be listed
     * @param more whether work is left, so that the next turn should follow at once
     */
    void end(@Nullable String problem, boolean more) {
        jdbc.sql("""
                        update folder set due_at = now() + ? * interval '1 millisecond', checked_at = now(), problem = ?,
                            told = told and ?
                        where id = ? and revision = ?""")
                .param(more ? 0 : settings.poll().toMillis())
                .param(problem)
                .params(problem != null, folder, revision)
                .update();
    }
}
