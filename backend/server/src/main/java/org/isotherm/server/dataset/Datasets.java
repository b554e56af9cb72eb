package org.isotherm.server.dataset;

import jakarta.persistence.EntityManager;
import java.util.List;
import java.util.Optional;
import org.isotherm.core.health.LoneRows;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Finds, makes and deletes datasets. One outside the given scope does not exist. {@link Appends} adds rows to them. */
@Service
public class Datasets {
    private final DatasetRepository records;
    private final EntityManager entities;
    private final SeriesStore store;
    private final ObjectProvider<DatasetGuard> guards;
    private final AuditLog audit;

    Datasets(
            DatasetRepository records,
            EntityManager entities,
            SeriesStore store,
            ObjectProvider<DatasetGuard> guards,
            AuditLog audit) {
        this.records = records;
        this.entities = entities;
        this.store = store;
        this.guards = guards;
        this.audit = audit;
    }

    public Optional<Dataset> find(Scope scope, String id) {
        return record(scope, id).map(DatasetRecord::view);
    }

    /** The oldest dataset that has just these rows. */
    public Optional<Dataset> findByChecksum(Scope scope, String checksum) {
        return records.findByChecksumOrderByCreatedAt(checksum).stream()
                .map(DatasetRecord::view)
                .filter(dataset -> scope.covers(dataset.structure()))
                .findFirst();
    }

    /** The scope narrowed to a dataset's structure. If there is no such dataset it stays, and the look-up says so. */
    public Scope narrow(Scope scope, @Nullable String id) {
        return id == null || scope.narrowed()
                ? scope
                : record(scope, id)
                        .map(found -> scope.within(found.structure()))
                        .orElse(scope);
    }

    /** The same for a request's {@code data}. */
    public Scope narrow(Scope scope, @Nullable DataSelection data) {
        return narrow(scope, data == null ? null : data.dataset());
    }

    /** The dataset that a request's body names, or a 422. */
    public Dataset require(Scope scope, String id) {
        return required(scope, id).view();
    }

    /** The dataset, or a 404. */
    public Dataset get(Scope scope, String id) {
        return find(scope, id).orElseThrow(() -> unknown(id));
    }

    /** The same with its {@link Dataset#datedPeriod}, for which a few rows are read. */
    Dataset describe(Scope scope, String id) {
        DatasetRecord record = record(scope, id).orElseThrow(() -> unknown(id));
        Snapshot rows = snapshot(record);
        RowRanges dated = LoneRows.without(new LocalRunner(rows), RowRanges.all(rows));
        if (dated.count() == rows.rows()) {
            return record.view();
        }
        RowRanges.Range range = dated.ranges().get(0);
        return record.view(new Dataset.DatedPeriod(
                Micros.instant(rows.time(range.from())), Micros.instant(rows.time(range.to() - 1))));
    }

    /** Its rows as they are now, corrected, or a 404. */
    public Snapshot snapshot(Scope scope, String id) {
        return snapshot(record(scope, id).orElseThrow(() -> unknown(id)));
    }

    /** The rows that a request's {@code data} chooses. Every fault of it is a 422, and so is choosing no row. */
    public SelectedRows select(Scope scope, @Nullable DataSelection data) {
        if (data == null || data.dataset() == null) {
            throw ApiException.unusable("'data.dataset' is needed: the id of a dataset.");
        }
        DatasetRecord record = required(scope, data.dataset());
        Dataset dataset = record.view();
        Snapshot snapshot = snapshot(record);
        RowRanges ranges = data.rowsOf(snapshot);
        if (ranges.count() == 0) {
            String period = dataset.start() == null ? "" : ", from " + dataset.start() + " to " + dataset.end();
            throw ApiException.unusable(
                    "'data' chooses no rows. Dataset '" + dataset.name() + "' has " + dataset.rows() + period + ".");
        }
        return new SelectedRows(dataset, snapshot, ranges);
    }

    /** Begins a dataset whose rows are streamed in. Only publishing it needs a transaction. */
    public DatasetDraft draft(String name, @Nullable String structure, String createdBy, boolean simulated) {
        return new DatasetDraft(name, structure, createdBy, simulated, store, records);
    }

    /** Makes a dataset with times and no rows yet. Appends may bring further channels. */
    @Transactional
    public Dataset createEmpty(String name, @Nullable String structure, List<Channel> channels, Caller caller) {
        try (DatasetDraft draft = draft(name, structure, caller.name(), false)) {
            draft.start(channels, true);
            return publish(draft, caller);
        }
    }

    /** Holds off appends and deletion until the caller's transaction ends. */
    @Transactional
    public Dataset lock(Scope scope, String id) {
        return locked(scope, id).view();
    }

    /** Deletes the dataset, unless a {@link DatasetGuard} objects (409). Work that is reading it can finish. */
    @Transactional
    public void delete(String id, Caller caller) {
        DatasetRecord record = locked(caller.scope(), id);
        for (DatasetGuard guard : guards) {
            Optional<String> reason = guard.reasonToKeep(id);
            if (reason.isPresent()) {
                throw ApiException.conflict(reason.get());
            }
        }
        records.delete(record);
        store.delete(record.series());
        audit.record(caller, "dataset.delete", id, record.view().name());
    }

    /** The same, but one that a guard keeps just stays. */
    @Transactional
    public void deleteIfUnused(String id, Caller caller) {
        if (guards.stream().allMatch(guard -> guard.reasonToKeep(id).isEmpty())) {
            delete(id, caller);
        }
    }

    @Transactional
    Dataset publish(DatasetDraft draft, Caller caller) {
        Dataset dataset = draft.publish();
        audit.record(caller, "dataset.create", dataset.id(), dataset.name() + ", " + dataset.rows() + " rows");
        return dataset;
    }

    /** Changes the name, unless only other things are given, and what is given of each channel and of the warnings. */
    @Transactional
    Dataset change(
            String id,
            @Nullable String name,
            List<@Nullable ChannelChange> channels,
            @Nullable List<String> dismissed,
            Caller caller) {
        DatasetRecord record = locked(caller.scope(), id);
        if (dismissed != null) {
            record.dismiss(dismissed)
                    .forEach(warning -> audit.record(caller, "dataset.dismiss-warning", id, warning.message()));
        }
        if (name != null || (channels.isEmpty() && dismissed == null)) {
            String before = record.view().name();
            record.rename(Names.ofDataset(name));
            audit.record(
                    caller,
                    "dataset.rename",
                    id,
                    before + " to " + record.view().name());
        }
        for (ChannelChange change : channels) {
            if (change == null || change.name() == null) {
                throw ApiException.unusable("Each entry of 'channels' needs the 'name' of a channel.");
            }
            snapshot(record).requireChannels(List.of(change.name()));
            record.change(change.name(), change::applyTo);
            audit.record(caller, "dataset.describe-channel", id, change.inWords());
        }
        return record.view();
    }

    Page<Dataset> search(Scope scope, String text, Paging paging) {
        return paging.fetch(
                        page -> records.lengths(scope, text, page),
                        Work::reserveUpTo,
                        page -> records.search(scope, text, page))
                .map(DatasetRecord::view);
    }

    DatasetRecord locked(Scope scope, String id) {
        DatasetRecord record = records.findLockedById(id).orElseThrow(() -> unknown(id));
        // The transaction may have loaded the record before it had the lock.
        entities.refresh(record);
        if (!scope.covers(record.structure())) {
            throw unknown(id);
        }
        return record;
    }

    private Optional<DatasetRecord> record(Scope scope, String id) {
        return records.findById(id).filter(found -> scope.covers(found.structure()));
    }

    private DatasetRecord required(Scope scope, String id) {
        return record(scope, id)
                .orElseThrow(() -> ApiException.unusable(find(scope.wider(), id)
                        .map(
                                other -> "Dataset '" + other.name()
                                        + "' belongs to another structure, and one piece of work stays within one. Move it, or upload its rows here too.")
                        .orElse("There is no dataset '" + id + "'.")));
    }

    private Snapshot snapshot(DatasetRecord record) {
        return store.snapshot(record.series()).corrected(record.corrections());
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no dataset '" + id + "'.");
    }
}
