package org.isotherm.server.dataset;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.series.Changes;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.Merged;
import org.isotherm.server.series.OnConflict;
import org.isotherm.server.series.SeriesEditor;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Changes the rows of datasets, one change at a time. A batch is added whole or not at all, and may be repeated. */
@Service
public class Appends {
    private final Datasets datasets;
    private final SeriesStore store;
    private final ObjectProvider<AppendListener> listeners;
    private final int mostChannels;
    private final AppendLog log;
    private final AuditLog audit;
    private final TransactionTemplate transaction;

    Appends(
            Datasets datasets,
            SeriesStore store,
            ObjectProvider<AppendListener> listeners,
            Uploads uploads,
            AppendLog log,
            AuditLog audit,
            PlatformTransactionManager transactions) {
        this.datasets = datasets;
        this.store = store;
        this.listeners = listeners;
        this.mostChannels = uploads.limits().channels();
        this.log = log;
        this.audit = audit;
        this.transaction = new TransactionTemplate(transactions);
    }

    /**
     * Merges rows, records what that changed, and tells each {@link AppendListener}. A dry run does the same and rolls
     * it back, so its answer cannot differ.
     *
     * @param alongside hears the answer within the transaction; only for its sake are listeners told of a dry run
     */
    Appended append(Scope scope, String id, Arrival arrival, @Nullable Consumer<Appended> alongside) {
        return Objects.requireNonNull(transaction.execute(status -> {
            boolean dryRun = arrival.options().dryRun();
            Appended appended = merge(datasets.locked(scope, id), arrival, !dryRun || alongside != null);
            if (alongside != null) {
                alongside.accept(appended);
            }
            if (dryRun) {
                status.setRollbackOnly();
            }
            return appended;
        }));
    }

    /**
     * Has every later read of a dataset with times apply these corrections, and tells each {@link AppendListener}.
     *
     * @param inForce all of the dataset's corrections, in their order
     * @param changed the one that has been made or undone
     */
    @Transactional
    public void correct(Scope scope, String id, List<Correction> inForce, Correction changed) {
        DatasetRecord record = datasets.locked(scope, id);
        Snapshot rows = store.snapshot(record.series());
        record.correct(rows, inForce, changed.channel());
        Range covered = new Window(changed.from(), changed.to(), null, null).rowsOf(rows);
        if (covered.from() < covered.to()) {
            long earliestTime = rows.time(covered.from());
            long lastTime = rows.time(covered.to() - 1);
            listeners.orderedStream().forEach(listener -> listener.corrected(id, earliestTime, lastTime));
        }
    }

    private Appended merge(DatasetRecord record, Arrival arrival, boolean tellListeners) {
        Dataset before = record.view();
        RowBatch batch = arrival.batch();
        Long fromRow = arrival.options().fromRow();
        if (batch.rows() == 0) {
            return new Appended(0, 0, 0, List.of(), batch.warnings());
        }
        requireSameKind(before, batch, fromRow);
        List<String> names = Names.ofChannels(batch.channels());
        List<String> fresh = newChannels(before, names);

        SeriesEditor editor = store.edit(record.series());
        AppendWarnings warnings = new AppendWarnings(before, editor.snapshot(), batch);
        AppendLog.Recording recording = log.begin();
        LongSummaryStatistics changed = new LongSummaryStatistics();
        LongSummaryStatistics late = new LongSummaryStatistics();
        long end = before.end() == null ? Long.MIN_VALUE : Times.micros(before.end());
        Consumer<Changes> changes = recording.andThen(part -> part.keys().forEach(key -> {
            changed.accept(key);
            late.accept(key <= end ? key : Long.MIN_VALUE);
        }));
        boolean replace = arrival.options().conflict() == OnConflict.REPLACE;
        Merged merged = Merged.NOTHING;
        for (RowBlock block : batch.blocks()) {
            merged = merged.plus(
                    fromRow == null
                            ? editor.merge(names, block, replace, changes)
                            : editor.mergeAt(fromRow + merged.rows(), names, block, replace, changes));
        }

        warnings.compareChannels(fresh);
        if (fromRow == null) {
            warnings.compareTimes(changed);
        } else if (fromRow == before.rows()) {
            warnings.findRepeat(log.startsOfAppendsOf(before.id(), batch.rows()));
        }
        OptionalLong firstLine = merged.conflicts() > 0 ? arrival.rows().firstLine() : OptionalLong.empty();
        Appended appended = Appended.of(merged, before.timed(), firstLine, warnings.all());
        if (merged.conflicts() > 0 && arrival.options().conflict() == OnConflict.REFUSE) {
            throw appended.refusal();
        }
        if (changed.getCount() == 0 && fresh.isEmpty()) {
            return appended;
        }

        long replaced = recording.replacedValues();
        if (replaced > 0) {
            record.describe(editor.snapshot().corrected(record.corrections()), batch.channels());
        } else {
            record.describeMerged(editor, batch.channels(), changed);
        }
        recording.finish(before.id(), arrival, merged, fresh, newUnits(before, batch.channels()));
        if (arrival.audited() || replaced > 0) {
            String replacing = replaced == 0 ? "" : ", " + replaced + " values replaced";
            audit.record(arrival.caller(), "dataset.append", before.id(), merged.added() + " rows" + replacing);
        }
        if (tellListeners && before.timed() && changed.getCount() > 0) {
            listeners
                    .orderedStream()
                    .forEach(listener -> listener.appended(before.id(), changed.getMin(), late.getMax()));
        }
        return appended;
    }

    private static void requireSameKind(Dataset dataset, RowBatch batch, @Nullable Long fromRow) {
        if (dataset.timed() && !batch.timed()) {
            throw ApiException.unusable("Each row needs a time: its 'time' in JSON, or a column of times in a file"
                    + " (see the option timeColumn).");
        }
        if (dataset.timed() && fromRow != null) {
            throw ApiException.unusable(
                    "'fromRow' is for datasets without times. These rows go where their times belong.");
        }
        if (!dataset.timed() && batch.timed()) {
            throw ApiException.unusable("These rows have times, but dataset '" + dataset.name() + "' has none.");
        }
        if (!dataset.timed() && fromRow == null) {
            throw ApiException.unusable(
                    "Without times, a repeated row cannot be told from a new one. Give the number of"
                            + " the first row as 'fromRow': the next free one is " + dataset.rows() + ".");
        }
    }

    private List<String> newChannels(Dataset dataset, List<String> incoming) {
        Set<String> fresh = new LinkedHashSet<>(incoming);
        dataset.channels().forEach(channel -> fresh.remove(channel.name()));
        if (fresh.size() + dataset.channels().size() > mostChannels && !fresh.isEmpty()) {
            throw ApiException.unusable("A dataset may have up to " + mostChannels
                    + " channels (isotherm.files.max-channels), and these rows bring " + fresh.size() + " new ones.");
        }
        return List.copyOf(fresh);
    }

    private static Map<String, String> newUnits(Dataset dataset, List<Channel> incoming) {
        Map<String, String> units = new HashMap<>();
        for (Channel channel : incoming) {
            if (channel.unit() != null && dataset.channel(channel.name()).unit() == null) {
                units.put(channel.name(), channel.unit());
            }
        }
        return units;
    }
}
