package org.isotherm.server.folder;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.notification.format.Message;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored log, with one row for each file. Whoever changes it holds the lock of its folder. */
@Component
class ImportLog {
    private static final String ATTENTION = "(unseen or (state = 'REFUSED' and not dismissed))";

    private final JdbcClient jdbc;

    /**
     * A file, as the API shows it.
     *
     * @param bytesRead how much of it has been imported
     * @param changedAt when a server last found it changed
     * @param gone whether it has left the folder
     */
    record FolderFile(
            String name,
            long size,
            long bytesRead,
            Instant changedAt,
            Outcome.State state,
            @Nullable String message,
            long added,
            long duplicates,
            long conflicts,
            List<ReadWarning> warnings,
            boolean attention,
            boolean gone) {}

    /** The little that tells whether a listed file needs work. */
    record Known(ListedFile.Stamp stamp, boolean due, boolean renamed, boolean gone) {}

    ImportLog(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Those that need attention first, and then the latest. */
    Page<FolderFile> page(Folder folder, Paging paging) {
        return paging.page(jdbc.sql("select *, " + ATTENTION + " as attention from folder_file where folder = ?"
                        + " order by attention desc, seen_at desc, name offset ? limit ?")
                .params(folder.id(), paging.offset(), paging.size() + 1)
                .query(ImportLog::shown)
                .list());
    }

    Map<String, Known> known(Folder folder, Instant now) {
        Map<String, Known> known = new HashMap<>();
        jdbc.sql("select name, size, modified, due_at <= ? as due, renamed, gone from folder_file where folder = ?")
                .params(Timestamp.from(now), folder.id())
                .query(row -> {
                    known.put(
                            row.getString("name"),
                            new Known(
                                    stamp(row),
                                    row.getBoolean("due"),
                                    row.getBoolean("renamed"),
                                    row.getBoolean("gone")));
                });
        return known;
    }

    Optional<LogEntry> find(Folder folder, String name) {
        return jdbc.sql("select * from folder_file where folder = ? and name = ?")
                .params(folder.id(), name)
                .query(ImportLog::entry)
                .optional();
    }

    void put(Folder folder, LogEntry entry) {
        Outcome outcome = entry.outcome();
        jdbc.sql("""
                        insert into folder_file as f (folder, name, size, modified, seen_at, due_at, position, state,
                            message, added, duplicates, conflicts, warnings, unseen, renamed)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                        on conflict (folder, name) do update set size = excluded.size, modified = excluded.modified,
                            seen_at = excluded.seen_at, due_at = excluded.due_at, position = excluded.position,
                            state = excluded.state, message = excluded.message, added = excluded.added,
                            duplicates = excluded.duplicates, conflicts = excluded.conflicts,
                            warnings = excluded.warnings, unseen = excluded.unseen, renamed = excluded.renamed,
                            gone = false, dismissed = f.dismissed and excluded.state <> 'IMPORTED',
                            told = f.told and excluded.state <> 'IMPORTED'""")
                .params(
                        folder.id(),
                        entry.name(),
                        entry.stamp().size(),
                        entry.stamp().modified())
                .param(Timestamp.from(entry.seenAt()))
                .param(entry.dueAt() == null ? null : Timestamp.from(entry.dueAt()))
                .params(StoredJson.write(entry.position()), outcome.state().name())
                .param(outcome.message())
                .params(outcome.added(), outcome.duplicates(), outcome.conflicts())
                .params(StoredJson.write(outcome.warnings()), outcome.unseen(), entry.renamed())
                .update();
    }

    void remove(Folder folder, String name) {
        jdbc.sql("delete from folder_file where folder = ? and name = ?")
                .params(folder.id(), name)
                .update();
    }

    /** They are remembered for 30 days, in case they come back, and for as long as they need attention. */
    void markGone(Folder folder, List<String> names) {
        jdbc.sql(
                        "update folder_file set gone = true, renamed = false, due_at = now() where folder = ? and name = any(?)")
                .param(folder.id())
                .param(names.toArray(String[]::new))
                .update();
        jdbc.sql("delete from folder_file where folder = ? and gone and due_at < now() - interval '30 days' and not "
                        + ATTENTION)
                .param(folder.id())
                .update();
    }

    void retryRefused(Folder folder) {
        jdbc.sql(
                        "update folder_file set due_at = 'epoch', dismissed = false where folder = ? and not gone and state = 'REFUSED'")
                .param(folder.id())
                .update();
    }

    /** Takes the present refusals and warnings as seen. */
    void dismiss(Folder folder) {
        jdbc.sql("""
                        update folder set dismissed = array(
                            select unnest(dismissed) union
                            select warning ->> 'code' from folder_file, json_array_elements(warnings::json) warning
                            where folder = :id and unseen)
                        where id = :id""").param("id", folder.id()).update();
        jdbc.sql("update folder_file set unseen = false, dismissed = state = 'REFUSED' where folder = ? and "
                        + ATTENTION)
                .param(folder.id())
                .update();
    }

    /** The refused files of which no recipient has heard. From now on they count as told. */
    List<Message.Fact> takeUntold(Folder folder) {
        return jdbc.sql("""
                        with untold as (update folder_file set told = true
                                        where folder = ? and state = 'REFUSED' and not told and not dismissed
                                        returning name, left(message, 500) as message)
                        select * from untold order by name""")
                .param(folder.id())
                .query((row, number) -> new Message.Fact(row.getString(1), row.getString(2)))
                .list();
    }

    private static FolderFile shown(ResultSet row, int number) throws SQLException {
        LogEntry entry = entry(row, number);
        Outcome outcome = entry.outcome();
        return new FolderFile(
                entry.name(),
                entry.stamp().size(),
                entry.position().bytes(),
                entry.seenAt(),
                outcome.state(),
                outcome.message(),
                outcome.added(),
                outcome.duplicates(),
                outcome.conflicts(),
                outcome.warnings(),
                row.getBoolean("attention"),
                row.getBoolean("gone"));
    }

    private static LogEntry entry(ResultSet row, int number) throws SQLException {
        Timestamp due = row.getTimestamp("due_at");
        return new LogEntry(
                row.getString("name"),
                stamp(row),
                row.getTimestamp("seen_at").toInstant(),
                due == null ? null : due.toInstant(),
                StoredJson.read(row.getString("position"), Position.class),
                new Outcome(
                        Outcome.State.valueOf(row.getString("state")),
                        row.getString("message"),
                        row.getLong("added"),
                        row.getLong("duplicates"),
                        row.getLong("conflicts"),
                        List.of(StoredJson.read(row.getString("warnings"), ReadWarning[].class)),
                        row.getBoolean("unseen")),
                row.getBoolean("renamed"));
    }

    private static ListedFile.Stamp stamp(ResultSet row) throws SQLException {
        return new ListedFile.Stamp(row.getLong("size"), row.getLong("modified"));
    }
}
