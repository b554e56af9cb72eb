package org.isotherm.server.folder;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Polls the folders that are due, a few at a time and on threads of its own, since a share may be slow or hang. */
@Component
class FolderWatch {
    private static final Logger LOG = LoggerFactory.getLogger(FolderWatch.class);
    private static final int THREADS = 3;

    private final Root root;
    private final FolderScan scan;
    private final FolderSettings settings;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;
    private final Set<String> busy = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService threads;

    FolderWatch(Root root, FolderScan scan, FolderSettings settings, JdbcClient jdbc, TransactionTemplate transaction) {
        this.root = root;
        this.scan = scan;
        this.settings = settings;
        this.jdbc = jdbc;
        this.transaction = transaction;
        var factory = new CustomizableThreadFactory("folder-");
        factory.setDaemon(true);
        this.threads = Executors.newScheduledThreadPool(THREADS, factory);
    }

    /** The threads start one after another, so that between them they look at least once a second. */
    @EventListener(ApplicationReadyEvent.class)
    @SuppressWarnings("FutureReturnValueIgnored")
    void start() {
        long step = Math.min(1000, settings.poll().toMillis());
        for (int i = 0; i < THREADS && root.isSet(); i++) {
            threads.scheduleWithFixedDelay(this::work, i * step, THREADS * step, TimeUnit.MILLISECONDS);
        }
    }

    @EventListener(ContextClosedEvent.class)
    void stop() {
        threads.shutdownNow();
    }

    private void work() {
        try {
            while (!threads.isShutdown()) {
                Lease lease = Lease.take(jdbc, transaction, settings, busy).orElse(null);
                if (lease == null || !busy.add(lease.folder())) {
                    return;
                }
                try {
                    scan.run(lease);
                } catch (Lease.Superseded changedMeanwhile) {
                    LOG.debug("Folder {} was changed while it was read.", lease.folder());
                } finally {
                    busy.remove(lease.folder());
                }
            }
        } catch (DataAccessException | TransactionException outage) {
            LOG.debug("The watched folders cannot be read; the next round tries again.", outage);
        } catch (RuntimeException e) {
            LOG.warn("A watched folder failed, and will be tried again.", e);
        }
    }
}
