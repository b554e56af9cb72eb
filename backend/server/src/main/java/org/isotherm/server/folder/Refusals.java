package org.isotherm.server.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.access.Scope;
import org.isotherm.server.access.ViewLinks;
import org.isotherm.server.notification.Announcements;
import org.isotherm.server.notification.format.Message;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.structure.Structures;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;

/** Tells a structure's recipients of each refused file once, in at most one message an hour for a folder. */
@Component
class Refusals {
    private static final int MOST_NAMED = 8;

    private final FolderTable folders;
    private final ImportLog log;
    private final Structures structures;
    private final Announcements announcements;
    private final ViewLinks links;
    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    /** What a signed webhook gets. {@code files} names the first few. */
    record Refused(Folder folder, List<String> files) {}

    Refusals(
            FolderTable folders,
            ImportLog log,
            Structures structures,
            Announcements announcements,
            ViewLinks links,
            JdbcClient jdbc,
            TransactionTemplate transaction) {
        this.folders = folders;
        this.log = log;
        this.structures = structures;
        this.announcements = announcements;
        this.links = links;
        this.jdbc = jdbc;
        this.transaction = transaction;
    }

    /** @param unreadable whether to tell of the folder's own problem too */
    void tell(String id, boolean unreadable) {
        transaction.executeWithoutResult(status -> {
            int due = jdbc.sql("""
                            update folder set told_at = now(), told = told or :unreadable
                            where id = :id and coalesce(told_at < now() - interval '1 hour', true)
                                and exists (select from dataset d where d.id = folder.dataset and structure is not null)
                                and ((:unreadable and not told) or exists (select from folder_file f
                                     where f.folder = :id and state = 'REFUSED' and not f.told and not f.dismissed))""")
                    .param("id", id)
                    .param("unreadable", unreadable)
                    .update();
            if (due > 0) {
                Folder folder = folders.get(Scope.ALL, id);
                Optional.ofNullable(folder.structure())
                        .flatMap(structure -> structures.find(Scope.ALL, structure))
                        .ifPresent(structure -> announce(structure, folder, log.takeUntold(folder)));
            }
        });
    }

    private void announce(Structure structure, Folder folder, List<Message.Fact> refused) {
        List<Message.Fact> named = refused.stream().limit(MOST_NAMED).toList();
        List<Message.Fact> facts = new ArrayList<>(
                List.of(new Message.Fact("Dataset", folder.datasetName()), new Message.Fact("Folder", folder.title())));
        named.forEach(file -> facts.add(new Message.Fact("File", file.label() + ": " + file.value())));
        String what = refused.isEmpty()
                ? "a watched folder cannot be read"
                : refused.size() == 1 ? "a file was refused" : refused.size() + " files were refused";
        var message = new Message(
                structure.name() + ": " + what,
                Objects.requireNonNullElse(
                        folder.problem(), "Rows are missing until this is settled. Other files go on."),
                AlarmLevel.WARNING,
                structure.name(),
                facts,
                List.of(),
                new Message.Link("Open the import log", links.to("/folders/" + folder.id())));
        var data = new Refused(folder, named.stream().map(Message.Fact::label).toList());
        announcements.queue(structure, "folder.refused", folder.id(), message, data);
    }
}
