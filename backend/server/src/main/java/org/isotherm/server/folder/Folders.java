package org.isotherm.server.folder;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** What analysts do with watched folders. */
@Service
class Folders {
    private static final int MOST_SHOWN = 20;
    private static final int MOST_OFFERED = 200;

    private final FolderTable table;
    private final ImportLog log;
    private final FolderAccess access;
    private final Root root;
    private final Datasets datasets;
    private final AuditLog audit;
    private final TransactionTemplate transaction;

    /**
     * What a tie would read.
     *
     * @param advice what to set, if the server watches no folder
     * @param subfolders some that the caller may choose
     * @param matching how many files the pattern takes
     * @param others how many beside them it does not
     * @param files the first of those that it takes, in the order in which they would be read
     */
    record FolderPreview(
            @Nullable String advice, List<String> subfolders, int matching, int others, List<MatchingFile> files) {}

    record MatchingFile(String name, long size, Instant modifiedAt) {}

    Folders(
            FolderTable table,
            ImportLog log,
            FolderAccess access,
            Root root,
            Datasets datasets,
            AuditLog audit,
            TransactionTemplate transaction) {
        this.table = table;
        this.log = log;
        this.access = access;
        this.root = root;
        this.datasets = datasets;
        this.audit = audit;
        this.transaction = transaction;
    }

    FolderPreview preview(Scope scope, String dataset, @Nullable String path, String pattern) {
        String structure = datasets.get(scope, dataset).structure();
        if (!root.isSet()) {
            return new FolderPreview(Root.ADVICE, List.of(), 0, 0, List.of());
        }
        if (path == null) {
            return new FolderPreview(null, scope.limited() ? access.granted(structure) : subfolders(), 0, 0, List.of());
        }
        List<ListedFile> all =
                list(scope, structure, FileNames.checked("path", path), FileNames.checked("pattern", pattern));
        List<ListedFile> matching = ListedFile.oldestFirst(all.stream().filter(ListedFile::matches));
        List<MatchingFile> shown = matching.stream()
                .limit(MOST_SHOWN)
                .map(file -> new MatchingFile(file.name(), file.size(), file.modified()))
                .toList();
        return new FolderPreview(null, List.of(), matching.size(), all.size() - matching.size(), shown);
    }

    Folder tie(FolderRequest request, Caller caller) {
        Scope scope = caller.scope();
        Dataset target = target(request, scope);
        String path = FileNames.checked("path", request.path());
        FolderRequest.Reading reading = request.reading();
        if (!root.isSet()) {
            throw ApiException.conflict(Root.ADVICE);
        }
        if (!target.timed()) {
            throw ApiException.unusable(
                    "Dataset '" + target.name() + "' has no times, so a file's rows have no place in it.");
        }
        // Before any lock is taken, since a share may be slow.
        list(scope, target.structure(), path, reading.pattern());
        return Objects.requireNonNull(transaction.execute(status -> {
            Dataset dataset = datasets.lock(scope, target.id());
            access.lock();
            access.requireAllowed(scope, dataset.structure(), path);
            String id = Ids.next();
            if (!table.insert(id, dataset.id(), path, reading, caller)) {
                throw ApiException.conflict("That subfolder and pattern are tied to this dataset already.");
            }
            return recorded(caller, "folder.tie", table.get(scope, id));
        }));
    }

    /** Other settings may suit the refused files, so those are tried again. */
    @Transactional
    Folder change(String id, FolderRequest.Change change, Caller caller) {
        Folder before = table.lock(caller.scope(), id);
        FolderRequest.Reading after = change.appliedTo(before);
        table.update(id, after);
        if (!after.options().equals(before.options()) || after.conflict() != before.conflict()) {
            log.retryRefused(before);
        }
        String action = after.paused() == before.paused() ? "change" : after.paused() ? "pause" : "resume";
        return recorded(caller, "folder." + action, table.get(caller.scope(), id));
    }

    @Transactional
    Folder retry(String id, @Nullable String file, Caller caller) {
        Folder folder = table.lock(caller.scope(), id);
        if (file == null) {
            log.retryRefused(folder);
        } else {
            LogEntry entry = log.find(folder, file)
                    .orElseThrow(() -> ApiException.unusable("The log has no file '" + file + "'."));
            log.put(
                    folder,
                    entry.at(Position.START).as(Outcome.State.WAITING, "It will be read again.", Instant.EPOCH));
        }
        audit.record(caller, "folder.retry", id, folder.title() + ": " + Objects.toString(file, "the refused files"));
        return table.get(caller.scope(), id);
    }

    @Transactional
    Folder dismiss(String id, Caller caller) {
        Folder folder = table.lock(caller.scope(), id);
        log.dismiss(folder);
        audit.record(
                caller,
                "folder.dismiss",
                id,
                "%s: %d refused, %d with warnings".formatted(folder.title(), folder.refused(), folder.warned()));
        return table.get(caller.scope(), id);
    }

    @Transactional
    void untie(String id, Caller caller) {
        recorded(caller, "folder.untie", table.lock(caller.scope(), id));
        table.delete(id);
    }

    private Dataset target(FolderRequest request, Scope scope) {
        String ofMonitor = request.monitor() == null ? null : table.datasetOf(scope, request.monitor());
        String id = request.dataset() == null ? ofMonitor : request.dataset();
        if (id == null || (ofMonitor != null && !ofMonitor.equals(id))) {
            throw ApiException.unusable("Give one of 'dataset' and 'monitor'.");
        }
        return datasets.require(scope, id);
    }

    private List<ListedFile> list(Scope scope, @Nullable String structure, String path, String pattern) {
        access.requireAllowed(scope, structure, path);
        try {
            return root.list(path, pattern);
        } catch (IOException e) {
            throw ApiException.unusable("'path' names a subfolder that cannot be read. " + Root.explain(e));
        }
    }

    private List<String> subfolders() {
        try {
            return root.subfolders(MOST_OFFERED);
        } catch (IOException e) {
            throw ApiException.conflict("The root of the watched folders cannot be read. " + Root.explain(e));
        }
    }

    private Folder recorded(Caller caller, String action, Folder folder) {
        audit.record(
                caller,
                action,
                folder.id(),
                "%s into %s, conflict %s, options %s"
                        .formatted(folder.title(), folder.dataset(), Words.of(folder.conflict()), folder.options()));
        return folder;
    }
}
