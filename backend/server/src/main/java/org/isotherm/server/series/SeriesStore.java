package org.isotherm.server.series;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Keeps series: tables of named columns of doubles, with or without times, in which NaN is a missing value. A series
 * belongs to whoever holds its id, and that owner deletes it.
 */
@Component
public class SeriesStore {
    /** The chunks and columns that the remembered snapshots list in all, which take about 20 MB. */
    private static final int MOST_REMEMBERED = 100_000;

    /** A shorter list of chunks is as quickly read as its version. */
    private static final int FEWEST_REMEMBERED_CHUNKS = 64;

    private final SeriesTable series;
    private final Snapshot.Tables tables;
    private final Staging staging;
    private final GroupSummaries groups;

    /** The last snapshots of long series, so that reading a little of one does not begin with listing all its chunks. */
    private final Cache<UUID, Snapshot> remembered = Caffeine.newBuilder()
            .maximumWeight(MOST_REMEMBERED)
            .weigher((UUID id, Snapshot last) ->
                    last.blocks().size() + last.channels().size())
            .build();

    SeriesStore(
            SeriesTable series,
            ChunkTable chunks,
            GroupTable groupTable,
            Staging staging,
            GroupSummaries groups,
            Heartbeat heartbeat) {
        this.series = series;
        this.tables = new Snapshot.Tables(chunks, groupTable, heartbeat);
        this.staging = staging;
        this.groups = groups;
    }

    /** Begins a new series. Only publishing it needs a transaction, and a long write should not hold one. */
    public SeriesWriter write(List<String> columns, boolean timed) {
        return write(columns, List.of(), timed);
    }

    /** The same for a series of which some columns follow from others. */
    public SeriesWriter write(List<String> columns, List<Difference> differences, boolean timed) {
        requireDistinct(columns);
        return new SeriesWriter(
                columns, differences, timed, series, tables.chunks(), staging, id -> groups.complete(snapshot(id)));
    }

    /** Makes a series without rows, in the caller's transaction. */
    public UUID create(List<String> columns, boolean timed) {
        try (SeriesWriter writer = write(columns, timed)) {
            return writer.publish();
        }
    }

    /** The series as it is now. Taken after a change in the same transaction, it is for that thread alone. */
    public Snapshot snapshot(UUID id) {
        Snapshot last = remembered.getIfPresent(id);
        if (last != null && series.isCurrent(last.layout())) {
            return last.again();
        }
        Snapshot snapshot = new Snapshot(series.layout(id), tables);
        // A transaction may see a version of its own. If it rolls back, the next change takes the same number.
        if (snapshot.blocks().size() >= FEWEST_REMEMBERED_CHUNKS
                && !TransactionSynchronizationManager.isActualTransactionActive()) {
            remembered.put(id, snapshot);
        }
        return snapshot;
    }

    /** Locks a series against other writers until the caller's transaction ends. Readers are never held up. */
    public SeriesEditor edit(UUID id) {
        requireTransaction();
        SeriesEditor editor = new SeriesEditor(series.lock(id), series, tables);
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
                if (editor.wroteMuch()) {
                    groups.complete(editor.snapshot());
                }
            }
        });
        return editor;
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
