package org.isotherm.server.dataset;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.series.Changes;
import org.isotherm.server.series.ColumnStatistics;
import org.isotherm.server.series.SeriesEditor;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Takes an append back, cell by cell. What later appends put into the same rows stays. If one of them replaced a value
 * of this append, it must be undone first: undoing it afterwards would bring that value back.
 */
@Service
class AppendUndo {
    private final Datasets datasets;
    private final SeriesStore store;
    private final AppendLog log;
    private final ObjectProvider<AppendListener> listeners;
    private final AuditLog audit;

    AppendUndo(
            Datasets datasets,
            SeriesStore store,
            AppendLog log,
            ObjectProvider<AppendListener> listeners,
            AuditLog audit) {
        this.datasets = datasets;
        this.store = store;
        this.log = log;
        this.listeners = listeners;
        this.audit = audit;
    }

    @Transactional
    void undo(String dataset, String id, Caller caller) {
        DatasetRecord record = datasets.locked(caller.scope(), dataset);
        AppendEntry entry = log.get(dataset, id);
        if (entry.undoneAt() != null) {
            throw ApiException.conflict(
                    "This append was undone already, by " + entry.undoneBy() + " at " + entry.undoneAt() + ".");
        }
        SeriesEditor editor = store.edit(record.series());
        Optional<AppendEntry> later = editor.snapshot().timed() ? Optional.empty() : log.newestAfter(dataset, id);
        if (later.isPresent()) {
            throw ApiException.conflict(
                    "Rows without times go by their numbers, so only the newest append can be undone. First undo "
                            + later.get().inWords() + ".");
        }
        for (AppendLog.Part part : log.parts(id)) {
            Changes changes = log.changes(part);
            requireNotReplaced(dataset, id, changes);
            editor.takeBack(changes);
        }
        log.newUnits(id)
                .forEach((channel, unit) -> record.change(
                        channel,
                        now -> unit.equals(now.unit()) ? now.describedAs(now.label(), null, now.location()) : now));
        log.markUndone(id, caller);
        removeEmptyChannels(dataset, record, editor);
        record.describe(editor.snapshot().corrected(record.corrections()), List.of());
        audit.record(
                caller,
                "dataset.undo-append",
                dataset,
                entry.inWords() + ", " + entry.added() + " rows, " + entry.replacedValues() + " values restored");
        Instant start = entry.start();
        if (start != null) {
            listeners.orderedStream().forEach(listener -> listener.undone(dataset, Times.micros(start)));
        }
    }

    private void requireNotReplaced(String dataset, String id, Changes changes) {
        for (AppendLog.Part later : log.laterReplacing(dataset, id, changes)) {
            if (log.changes(later).replacedAnyOf(changes)) {
                throw ApiException.conflict("A later append replaced values that this one brought. First undo "
                        + log.get(dataset, later.append()).inWords() + ".");
            }
        }
    }

    /** A channel outlives the append that brought it as long as it has values from others, or a correction. */
    private void removeEmptyChannels(String dataset, DatasetRecord record, SeriesEditor editor) {
        Snapshot rows = editor.snapshot();
        Set<String> candidates = new HashSet<>(log.channelsOfUndone(dataset));
        record.corrections().forEach(correction -> candidates.remove(correction.channel()));
        List<ColumnStatistics> statistics = candidates.isEmpty() ? List.of() : rows.statistics();
        List<String> empty = IntStream.range(0, statistics.size())
                .filter(column -> statistics.get(column).count() == 0)
                .mapToObj(rows.channels()::get)
                .filter(candidates::contains)
                .toList();
        if (!empty.isEmpty()) {
            editor.removeColumns(empty);
        }
    }
}
