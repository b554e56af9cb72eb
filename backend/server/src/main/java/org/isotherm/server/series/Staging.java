package org.isotherm.server.series;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The threads that store unpublished series, each chunk in a short transaction apart from the caller's. */
@Component
class Staging implements DisposableBean {
    private static final Logger LOG = LoggerFactory.getLogger(Staging.class);
    private static final int THREADS = 4;

    private final ExecutorService threads =
            Executors.newFixedThreadPool(THREADS, new CustomizableThreadFactory("series-writer-"));
    private final TransactionTemplate transaction;
    private final SeriesTable series;
    private final Heartbeat heartbeat;

    Staging(PlatformTransactionManager transactions, SeriesTable series, Heartbeat heartbeat) {
        this.transaction = new TransactionTemplate(transactions);
        this.series = series;
        this.heartbeat = heartbeat;
    }

    CompletableFuture<Void> begin(UUID id, boolean timed, List<String> columns) {
        heartbeat.startWriting(id);
        return run(() -> series.begin(id, timed, columns));
    }

    CompletableFuture<Void> run(Runnable work) {
        return CompletableFuture.runAsync(
                () -> transaction.executeWithoutResult(status -> {
                    series.commitLazily();
                    work.run();
                }),
                threads);
    }

    /** Stops vouching for a series. Removing it is not waited for: it can take long, and nobody can see the series. */
    void end(UUID id, boolean discard) {
        heartbeat.stopWriting(id);
        if (discard && !threads.isShutdown()) {
            threads.execute(() -> {
                try {
                    series.discardUnpublished(id);
                } catch (RuntimeException failure) {
                    LOG.warn("The unfinished series {} is left to the next sweep: {}", id, failure.toString());
                }
            });
        }
    }

    @Override
    public void destroy() {
        threads.shutdown();
    }
}
