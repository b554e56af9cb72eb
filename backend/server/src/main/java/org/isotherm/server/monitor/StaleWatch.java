package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.isotherm.server.web.Times;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Raises an alarm when no new row has arrived for a monitor's {@code staleAfter}. Every server keeps watch. */
@Component
class StaleWatch {
    private static final Logger LOG = LoggerFactory.getLogger(StaleWatch.class);

    private final MonitorTable monitors;
    private final AlarmBook book;
    private final TransactionTemplate transaction;

    StaleWatch(MonitorTable monitors, AlarmBook book, TransactionTemplate transaction) {
        this.monitors = monitors;
        this.book = book;
        this.transaction = transaction;
    }

    /** Begins the wait anew, which ends a stale alarm. The monitor is locked, and read after any change to it. */
    void restart(StoredMonitor monitor) {
        Instant now = Times.now();
        if (monitor.stale()) {
            book.closeStale(monitor.id(), now);
        }
        Instant due = monitor.paused() || monitor.staleAfter() == null ? null : now.plus(monitor.staleAfter());
        if (monitor.stale() || !Objects.equals(due, monitor.staleAt())) {
            monitors.setStaleness(monitor.id(), false, due);
        }
    }

    @Scheduled(fixedDelay = 1000)
    void raiseOverdue() {
        try {
            boolean more = true;
            while (more) {
                more = Boolean.TRUE.equals(transaction.execute(status -> raiseOne()));
            }
        } catch (DataAccessException | TransactionException e) {
            LOG.debug("Monitors cannot be checked for stale data; the next round tries again.", e);
        }
    }

    private boolean raiseOne() {
        Optional<StoredMonitor> overdue = monitors.lockOverdue(Times.now());
        overdue.ifPresent(monitor -> {
            monitors.setStaleness(monitor.id(), true, null);
            book.openStale(monitor.id(), Objects.requireNonNull(monitor.staleAt()));
        });
        return overdue.isPresent();
    }
}
