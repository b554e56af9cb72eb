package org.isotherm.server.dataset;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.function.LongConsumer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.series.Correction;
import org.isotherm.server.series.Merged;
import org.isotherm.server.series.SeriesEditor;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Changes the rows of datasets, one change at a time. A batch is added whole or not at all, and may be repeated. */
@Service
public class Appends {
    private final Datasets datasets;
    private final SeriesStore store;
    private final ObjectProvider<AppendListener> listeners;
    private final int mostChannels;
    private final AuditLog audit;

    Appends(
            Datasets datasets,
            SeriesStore store,
            ObjectProvider<AppendListener> listeners,
            Uploads uploads,
            AuditLog audit) {
        this.datasets = datasets;
        this.store = store;
        this.listeners = listeners;
        this.mostChannels = uploads.limits().channels();
        this.audit = audit;
    }

    /**
     * Merges rows by their times, in the caller's transaction if there is one, and tells each {@link AppendListener}.
     *
     * @param batch from {@link IncomingRows#inTimeOrder()}, best called before the transaction begins
     */
    @Transactional
    public Appended append(Scope scope, String id, RowBatch batch) {
        return merge(scope, id, batch, null);
    }

    /** The same as a user's own action. {@code fromRow} places the rows in a dataset without times. */
    @Transactional
    Appended append(String id, RowBatch batch, @Nullable Long fromRow, Caller caller) {
        Appended appended = merge(caller.scope(), id, batch, fromRow);
        if (appended.added() > 0) {
            audit.record(caller, "dataset.append", id, appended.added() + " rows");
        }
        return appended;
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

    private Appended merge(Scope scope, String id, RowBatch batch, @Nullable Long fromRow) {
        DatasetRecord record = datasets.locked(scope, id);
        Dataset before = record.view();
        if (batch.rows() == 0) {
            return new Appended(0, 0, batch.warnings());
        }
        requireSameKind(before, batch, fromRow);
        List<String> names = Names.ofChannels(batch.channels());
        List<ReadWarning> warnings = new ArrayList<>(batch.warnings());
        boolean widened = compareChannels(before, batch.channels(), warnings);

        SeriesEditor editor = store.edit(record.series());
        LongSummaryStatistics changedTimes = new LongSummaryStatistics();
        LongSummaryStatistics lateTimes = new LongSummaryStatistics();
        long end = before.end() == null ? Long.MIN_VALUE : Times.micros(before.end());
        LongConsumer changed = time -> {
            changedTimes.accept(time);
            lateTimes.accept(time <= end ? time : Long.MIN_VALUE);
        };
        Merged merged = Merged.NOTHING;
        for (RowBlock block : batch.blocks()) {
            merged = merged.plus(
                    fromRow == null
                            ? editor.merge(names, block, changed)
                            : editor.mergeAt(fromRow + merged.added() + merged.duplicates(), names, block));
        }
        if (merged.added() > 0 || widened) {
            record.describeMerged(editor, batch.channels(), changedTimes);
        }
        if (changedTimes.getCount() > 0) {
            listeners
                    .orderedStream()
                    .forEach(listener -> listener.appended(id, changedTimes.getMin(), lateTimes.getMax()));
        }
        return new Appended(merged.added(), merged.duplicates(), warnings);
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

    /** Warns of what may be a slip, and tells whether any channel is new. */
    private boolean compareChannels(Dataset dataset, List<Channel> incoming, List<ReadWarning> warnings) {
        Set<String> fresh =
                new LinkedHashSet<>(incoming.stream().map(Channel::name).toList());
        dataset.channels().forEach(channel -> fresh.remove(channel.name()));
        if (fresh.size() + dataset.channels().size() > mostChannels && !fresh.isEmpty()) {
            throw ApiException.unusable("A dataset may have up to " + mostChannels
                    + " channels (isotherm.files.max-channels), and these rows bring " + fresh.size() + " new ones.");
        }
        if (!fresh.isEmpty()) {
            warnings.add(new ReadWarning("new-channels", "The dataset did not have these channels before: " + fresh));
        }
        for (Channel channel : incoming) {
            String unit = channel.unit() == null
                    ? null
                    : dataset.channel(channel.name()).unit();
            if (unit != null && !unit.equals(channel.unit())) {
                warnings.add(new ReadWarning(
                        "different-unit",
                        "Channel '%s' is in %s, but the file says %s. Its values were stored unconverted."
                                .formatted(channel.name(), unit, channel.unit())));
            }
        }
        return !fresh.isEmpty();
    }
}
