package org.isotherm.server.series;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Keeps series: tables of named columns of doubles, with or without times, in which NaN is a missing value. A series
 * belongs to whoever holds its id, and that owner deletes it.
 */
@Component
public class SeriesStore {
    private final SeriesTable series;
    private final ChunkTable chunks;
    private final Staging staging;
    private final Heartbeat heartbeat;

    SeriesStore(SeriesTable series, ChunkTable chunks, Staging staging, Heartbeat heartbeat) {
        this.series = series;
        this.chunks = chunks;
        this.staging = staging;
        this.heartbeat = heartbeat;
    }

    /** Begins a new series. Only publishing it needs a transaction, and a long write should not hold one. */
    public SeriesWriter write(List<String> columns, boolean timed) {
        requireDistinct(columns);
        return new SeriesWriter(columns, timed, series, chunks, staging);
    }

    /** Makes a series without rows, in the caller's transaction. */
    public UUID create(List<String> columns, boolean timed) {
        try (SeriesWriter writer = write(columns, timed)) {
            return writer.publish();
        }
    }

    /** The series as it is now. Taken after a change in the same transaction, it is for that thread alone. */
    public Snapshot snapshot(UUID id) {
        return new Snapshot(series.layout(id), chunks, heartbeat);
    }

    /** Locks a series against other writers until the caller's transaction ends. Readers are never held up. */
    public SeriesEditor edit(UUID id) {
        requireTransaction();
        return new SeriesEditor(series.lock(id), series, chunks, heartbeat);
    }

    /** Deletes a series in the caller's transaction. Snapshots that were taken before stay readable. */
    public void delete(UUID id) {
        requireTransaction();
        series.delete(id);
    }

    static void requireTransaction() {
        if (!TransactionSynchronizationManager.isActualTransactionActive()) {
            throw new IllegalStateException("A series is changed only within a transaction.");
        }
    }

    static void requireDistinct(List<String> columns) {
        if (Set.copyOf(columns).size() != columns.size()) {
            throw new IllegalArgumentException("Columns must have different names: " + columns);
        }
    }
}
