package org.isotherm.server.outage;

import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.isotherm.server.database.Database;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Asks the database every second whether it is there, and restarts an embedded one that has died. It has a connection
 * of its own, so that a busy pool is not taken for an outage.
 */
@Component
final class DatabaseWatch implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseWatch.class);
    private static final int ANSWER_SECONDS = 5;

    private final Database database;
    private final ScheduledExecutorService timer;
    private final ScheduledFuture<?> checks;
    private volatile @Nullable Connection connection;
    private volatile @Nullable Outage outage;
    private boolean restartFailed;

    DatabaseWatch(Database database) {
        this.database = database;
        var threads = new CustomizableThreadFactory("database-watch-");
        threads.setDaemon(true);
        timer = Executors.newSingleThreadScheduledExecutor(threads);
        checks = timer.scheduleWithFixedDelay(this::check, 1, 1, TimeUnit.SECONDS);
    }

    /** Why the database did not answer when last asked, or nothing if it did. */
    Optional<Outage> outage() {
        return Optional.ofNullable(outage);
    }

    @Override
    public void close() {
        checks.cancel(false);
        timer.shutdown();
        JdbcUtils.closeConnection(connection);
    }

    private void check() {
        try {
            Connection held = connection;
            if (held == null || !held.isValid(ANSWER_SECONDS)) {
                JdbcUtils.closeConnection(held);
                connection = database.connections().getConnection();
            }
            if (outage != null) {
                LOG.info("The database is back");
            }
            outage = null;
            restartFailed = false;
        } catch (SQLException | RuntimeException e) {
            if (outage == null) {
                LOG.error("The database is unavailable: {}", e.getMessage());
            }
            outage = Outage.behind(e).orElseGet(() -> Outage.away("it refuses connections"));
            revive();
        }
    }

    private void revive() {
        try {
            database.revive();
        } catch (IOException | RuntimeException e) {
            if (!restartFailed) {
                LOG.error("The embedded PostgreSQL does not start yet: {}", e.getMessage());
            }
            restartFailed = true;
        }
    }
}
