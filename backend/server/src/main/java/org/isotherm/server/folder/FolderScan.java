package org.isotherm.server.folder;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.Work;
import org.isotherm.server.web.Times;
import org.springframework.stereotype.Component;

/** One look at a folder. It compares the listing with the log, and opens only the files that differ or are due. */
@Component
class FolderScan {
    /** After this long, other folders get their turn. */
    private static final Duration TURN = Duration.ofSeconds(20);

    private static final int MOST_FILES = 2000;

    private final Root root;
    private final FolderTable folders;
    private final ImportLog log;
    private final Renames renames;
    private final FileImport imports;
    private final Refusals refusals;
    private final Budget budget;

    FolderScan(
            Root root,
            FolderTable folders,
            ImportLog log,
            Renames renames,
            FileImport imports,
            Refusals refusals,
            Budget budget) {
        this.root = root;
        this.folders = folders;
        this.log = log;
        this.renames = renames;
        this.imports = imports;
        this.refusals = refusals;
        this.budget = budget;
    }

    void run(Lease lease) {
        Folder folder = folders.find(Scope.ALL, lease.folder()).orElseThrow(Lease.Superseded::new);
        String problem = null;
        boolean more = false;
        try {
            more = importAll(lease, folder, changedFiles(lease, folder));
        } catch (IOException e) {
            problem = "The subfolder '" + folder.path() + "' cannot be read. " + Root.explain(e);
        } catch (NoRoomException busy) {
            // The next poll goes on from here.
        }
        lease.end(problem, more);
        // A problem must show twice, so that a share which is away for a moment troubles nobody.
        refusals.tell(folder.id(), problem != null && folder.problem() != null);
    }

    /** Whether any are left. */
    private boolean importAll(Lease lease, Folder folder, List<ListedFile> files) {
        Instant end = Instant.now().plus(TURN);
        for (ListedFile file : files) {
            boolean more = true;
            while (more) {
                if (Instant.now().isAfter(end)) {
                    return true;
                }
                Work work = budget.beginRequest(folder.caller().name());
                try (work) {
                    more = imports.nextPart(lease, folder, file);
                }
            }
        }
        return files.size() == MOST_FILES;
    }

    private List<ListedFile> changedFiles(Lease lease, Folder folder) throws IOException {
        Work work = budget.beginRequest(folder.caller().name());
        try (work) {
            List<ListedFile> listed = root.list(folder.path(), folder.pattern());
            Map<String, ImportLog.Known> known = log.known(folder, Times.now());
            if (renames.follow(lease, folder, listed, known)) {
                known = log.known(folder, Times.now());
            }
            List<ListedFile> changed = new ArrayList<>();
            for (ListedFile file : listed) {
                ImportLog.Known before = known.get(file.name());
                if (file.matches() || (before != null && before.renamed())) {
                    known.remove(file.name());
                    if (before == null
                            || before.due()
                            || before.gone()
                            || !before.stamp().equals(file.stamp())) {
                        changed.add(file);
                    }
                }
            }
            known.values().removeIf(ImportLog.Known::gone);
            List<String> gone = List.copyOf(known.keySet());
            if (!gone.isEmpty()) {
                lease.store(() -> log.markGone(folder, gone));
            }
            return ListedFile.oldestFirst(changed.stream()).stream()
                    .limit(MOST_FILES)
                    .toList();
        }
    }
}
