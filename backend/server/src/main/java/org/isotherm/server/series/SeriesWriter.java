package org.isotherm.server.series;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.web.ApiException;
import org.springframework.http.HttpStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Streams rows into a new series, which nobody sees until it is published. Full chunks are stored by other threads
 * while the caller produces the next. Closing a writer that was not published removes what it wrote. For one thread.
 */
public final class SeriesWriter implements AutoCloseable {
    private static final int CHUNKS_IN_FLIGHT = 2;

    private final UUID id = UUID.randomUUID();
    private final List<String> columns;
    private final List<Difference> differences;
    private final boolean timed;
    private final SeriesTable series;
    private final ChunkTable chunks;
    private final Staging staging;
    private final Consumer<UUID> summarise;
    private final RowBuffer buffer;
    private final Deque<CompletableFuture<?>> inFlight = new ArrayDeque<>();
    private long rows;
    private long lastKey = Long.MIN_VALUE;
    private boolean staged;
    private boolean publishing;
    private boolean ended;

    SeriesWriter(
            List<String> columns,
            List<Difference> differences,
            boolean timed,
            SeriesTable series,
            ChunkTable chunks,
            Staging staging,
            Consumer<UUID> summarise) {
        this.columns = List.copyOf(columns);
        this.differences = List.copyOf(differences);
        this.timed = timed;
        this.series = series;
        this.chunks = chunks;
        this.staging = staging;
        this.summarise = summarise;
        this.buffer = new RowBuffer(columns.size(), timed, this::store);
    }

    /** Adds rows that follow the earlier ones in time. The block's arrays may be used again afterwards. */
    public void add(RowBlock block) {
        requireOpen();
        buffer.add(block);
    }

    /**
     * Makes the series visible when the caller's transaction commits. If that rolls back, the series is removed.
     *
     * @return the id of the series
     */
    public UUID publish() {
        requireOpen();
        SeriesStore.requireTransaction();
        awaitAllBut(0);
        // From here on the transaction may hold locks on the series, so only its end may remove the series.
        publishing = true;
        ended = true;
        if (staged) {
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCompletion(int status) {
                    staging.end(id, status != STATUS_COMMITTED);
                }
            });
        } else {
            series.begin(id, timed, columns);
        }
        buffer.flush();
        if (!series.publish(id, rows)) {
            throw ApiException.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The database was away while the rows were being written. Nothing was stored.");
        }
        if (staged) {
            summarise.accept(id);
        }
        return id;
    }

    @Override
    public void close() {
        if (!ended && staged) {
            Parallel.settle(inFlight);
            staging.end(id, true);
        }
        ended = true;
    }

    private void store(RowBlock block) {
        long firstRow = rows;
        Rows next = Rows.of(block, firstRow);
        if (next.keys()[0] < lastKey) {
            throw new IllegalArgumentException("Rows must be in time order, but row " + firstRow + " is not.");
        }
        lastKey = next.keys()[next.size() - 1];
        rows += next.size();
        if (publishing) {
            chunks.insert(id, columns, firstRow, next, differences);
            return;
        }
        if (!staged) {
            staged = true;
            inFlight.add(staging.begin(id, timed, columns));
            awaitAllBut(0);
        }
        awaitAllBut(CHUNKS_IN_FLIGHT - 1);
        inFlight.add(staging.run(() -> chunks.insert(id, columns, firstRow, next, differences)));
    }

    private void awaitAllBut(int pending) {
        while (inFlight.size() > pending) {
            Parallel.await(inFlight.remove());
        }
    }

    private void requireOpen() {
        if (ended) {
            throw new IllegalStateException("The writer has been published or closed.");
        }
    }
}
