package org.isotherm.server.folder;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.series.OnConflict;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored ties. Whoever changes one, or its log, first raises its revision, and so holds its lock. */
@Component
class FolderTable {
    private static final String SELECT = """
            select f.*, d.name as dataset_name, d.structure, m.id as monitor, n.refused, n.warned
            from folder f join dataset d on d.id = f.dataset left join monitor m on m.dataset = d.id,
                lateral (select count(*) filter (where state = 'REFUSED' and not dismissed) as refused,
                                count(*) filter (where unseen) as warned
                         from folder_file where folder = f.id and (unseen or state = 'REFUSED')) n
            where""" + " ";

    private final JdbcClient jdbc;
    private final Root root;

    FolderTable(JdbcClient jdbc, Root root) {
        this.jdbc = jdbc;
        this.root = root;
    }

    Optional<Folder> find(Scope scope, String id) {
        return select(scope, "f.id = ?", id).stream().findFirst();
    }

    Folder get(Scope scope, String id) {
        return find(scope, id).orElseThrow(() -> ApiException.notFound("There is no watched folder '" + id + "'."));
    }

    /** Also ends the work that a server is doing on it, and has it looked at again at once. */
    Folder lock(Scope scope, String id) {
        // A second update of the row checks its reference again, and the dataset's lock must come first.
        jdbc.sql("select 1 from dataset where id = ? for key share")
                .param(get(scope, id).dataset())
                .query()
                .listOfRows();
        jdbc.sql("update folder set revision = revision + 1, due_at = now() where id = ?")
                .param(id)
                .update();
        return get(scope, id);
    }

    Page<Folder> page(Scope scope, @Nullable String dataset, boolean attention, Paging paging) {
        String troubled =
                "not f.paused and (f.problem is not null or n.refused + n.warned > 0 or " + !root.isSet() + ")";
        return paging.page(select(
                scope,
                "f.dataset = coalesce(?, f.dataset) and " + (attention ? troubled : "true")
                        + " order by f.created_at, f.id offset ? limit ?",
                dataset,
                paging.offset(),
                paging.size() + 1));
    }

    /** False if the dataset has that subfolder and pattern already. */
    boolean insert(String id, String dataset, String path, FolderRequest.Reading reading, Caller caller) {
        return jdbc.sql("""
                        insert into folder (id, dataset, path, pattern, options, on_conflict, paused, created_by, created_at)
                        select :id, :dataset, :path, :pattern, :options, :conflict, :paused, :caller, now()
                        where not exists (select from folder where dataset = :dataset and path = :path and pattern = :pattern)""")
                        .params(values(id, reading))
                        .params(Map.of("dataset", dataset, "path", path, "caller", caller.name()))
                        .update()
                > 0;
    }

    void update(String id, FolderRequest.Reading reading) {
        jdbc.sql("""
                        update folder set pattern = :pattern, options = :options, on_conflict = :conflict, paused = :paused
                        where id = :id""").params(values(id, reading)).update();
    }

    void delete(String id) {
        jdbc.sql("delete from folder where id = ?").param(id).update();
    }

    /** The id of a monitor's dataset, or a 422. */
    String datasetOf(Scope scope, String monitor) {
        return jdbc.sql("select dataset from monitor where id = ? and " + scope.sql("structure"))
                .param(monitor)
                .query(String.class)
                .optional()
                .orElseThrow(() -> ApiException.unusable("There is no monitor '" + monitor + "'."));
    }

    private static Map<String, Object> values(String id, FolderRequest.Reading reading) {
        return Map.of(
                "id", id,
                "pattern", reading.pattern(),
                "options", StoredJson.write(new StoredOptions(reading.options())),
                "conflict", reading.conflict().name(),
                "paused", reading.paused());
    }

    private List<Folder> select(Scope scope, String condition, @Nullable Object... parameters) {
        return jdbc.sql(SELECT + scope.sql("d.structure") + " and " + condition)
                .params(Arrays.asList(parameters))
                .query(this::folder)
                .list();
    }

    private Folder folder(ResultSet row, int number) throws SQLException {
        Timestamp checked = row.getTimestamp("checked_at");
        return new Folder(
                row.getString("id"),
                row.getString("dataset"),
                row.getString("dataset_name"),
                row.getString("monitor"),
                row.getString("structure"),
                row.getString("path"),
                row.getString("pattern"),
                StoredJson.read(row.getString("options"), StoredOptions.class).reading(),
                OnConflict.valueOf(row.getString("on_conflict")),
                row.getBoolean("paused"),
                checked == null ? null : checked.toInstant(),
                root.isSet() ? row.getString("problem") : Root.ADVICE,
                row.getInt("refused"),
                row.getInt("warned"),
                row.getString("created_by"),
                row.getTimestamp("created_at").toInstant());
    }

    record StoredOptions(Map<String, String> reading) {}
}
