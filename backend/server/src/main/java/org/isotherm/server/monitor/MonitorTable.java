package org.isotherm.server.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.isotherm.server.access.KnownMonitors;
import org.isotherm.server.access.Scope;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored monitors. A change needs the lock of the monitor's row. */
@Component
class MonitorTable implements KnownMonitors {
    /** Unlike "for update", this lets others add rows that refer to the monitor, such as a webhook. */
    private static final String LOCK = " for no key update";

    private final JdbcClient jdbc;

    MonitorTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    static ApiException unknown(String id) {
        return ApiException.notFound("There is no monitor '" + id + "'.");
    }

    /** If it does, it cannot be deleted until the caller's transaction ends. */
    @Override
    public boolean exists(Scope scope, String id) {
        return find(scope.sql("structure") + " and id = ? for key share", id).isPresent();
    }

    StoredMonitor get(Scope scope, String id) {
        return find(scope.sql("structure") + " and id = ?", id).orElseThrow(() -> unknown(id));
    }

    StoredMonitor lock(Scope scope, String id) {
        return find(scope.sql("structure") + " and id = ?" + LOCK, id).orElseThrow(() -> unknown(id));
    }

    /** Also holds off whoever would tie a webhook or a token to it. */
    StoredMonitor lockToDelete(Scope scope, String id) {
        return find(scope.sql("structure") + " and id = ? for update", id).orElseThrow(() -> unknown(id));
    }

    Optional<StoredMonitor> anyWatching(String dataset) {
        return find("dataset = ? limit 1", dataset);
    }

    Optional<StoredMonitor> anyFollowing(Scope scope, String modelRef) {
        return find(scope.sql("structure") + " and model_ref = ? limit 1", modelRef);
    }

    Optional<StoredMonitor> anyScoredBy(String modelId) {
        return find("id in (select monitor from monitor_setup where model = ?) limit 1", modelId);
    }

    /** In the order of the models' names, which each monitor may lock in turn. */
    List<StoredMonitor> lockByDataset(String dataset) {
        return list("dataset = ? order by split_part(model_ref, '@', 1), id" + LOCK, dataset);
    }

    /** The monitors that follow any version or alias of a name. */
    List<StoredMonitor> ofModelName(Scope scope, String name, long offset, int most) {
        return list(scope.sql("structure") + " and " + """
                (starts_with(model_ref, ? || '@') or model_ref in (select id from model where name = ?))
                order by lower(name), id offset ? limit ?""", name, name, offset, most);
    }

    /** Locks one monitor whose wait has run out, passing over those that are taking in rows just now. */
    Optional<StoredMonitor> lockOverdue(Instant now) {
        return find("stale_at <= ? limit 1" + LOCK + " skip locked", Timestamp.from(now));
    }

    List<StoredMonitor> byName(Scope scope, long offset, int most) {
        return list(scope.sql("structure") + " order by lower(name), id offset ? limit ?", offset, most);
    }

    /** Those that need attention first, and then by name. */
    List<StoredMonitor> byUrgency(Scope scope, long offset, int most) {
        return list(scope.sql("structure") + """
                 order by array_position('{ALARM,WARNING,DRIFT,STALE,DEGRADED,OUT_OF_RANGE,PAUSED,WAITING,OK}'::text[], status),
                    last_arrival desc nulls last, lower(name), id offset ? limit ?""", offset, most);
    }

    /** Stores what a new monitor has: it is neither paused nor stale, and nothing has arrived. */
    void add(StoredMonitor monitor) {
        jdbc.sql("""
                        insert into monitor (structure, id, name, model_ref, dataset, scores, state, row_status, stale_after, created_by, created_at)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .param(monitor.structure())
                .params(monitor.id(), monitor.name(), monitor.modelRef(), monitor.dataset(), monitor.scores())
                .params(
                        monitor.state().json(),
                        Monitor.Status.of(monitor.state()).name())
                .param(Sql.text(monitor.staleAfter()))
                .params(monitor.createdBy(), Timestamp.from(monitor.createdAt()))
                .update();
    }

    void change(String id, String name, String modelRef, @Nullable Duration staleAfter) {
        jdbc.sql("update monitor set name = ?, model_ref = ?, stale_after = ? where id = ?")
                .params(name, modelRef)
                .param(Sql.text(staleAfter))
                .param(id)
                .update();
    }

    void setPaused(String id, boolean paused) {
        jdbc.sql("update monitor set paused = ? where id = ?")
                .params(paused, id)
                .update();
    }

    void setState(String id, MonitorState state) {
        jdbc.sql("update monitor set state = ?, row_status = ? where id = ?")
                .params(state.json(), Monitor.Status.of(state).name(), id)
                .update();
    }

    void recordArrival(String id, Instant time) {
        jdbc.sql("update monitor set last_arrival = ? where id = ?")
                .params(Timestamp.from(time), id)
                .update();
    }

    void setStaleness(String id, boolean stale, @Nullable Instant staleAt) {
        jdbc.sql("update monitor set stale = ?, stale_at = ? where id = ?")
                .param(stale)
                .param(Sql.timestamp(staleAt))
                .param(id)
                .update();
    }

    void delete(String id) {
        jdbc.sql("delete from monitor where id = ?").param(id).update();
    }

    private Optional<StoredMonitor> find(String condition, Object parameter) {
        return list(condition, parameter).stream().findFirst();
    }

    private List<StoredMonitor> list(String condition, Object... parameters) {
        return jdbc.sql("select * from monitor where " + condition)
                .params(parameters)
                .query(MonitorTable::monitor)
                .list();
    }

    private static StoredMonitor monitor(ResultSet row, int number) throws SQLException {
        return new StoredMonitor(
                row.getString("id"),
                row.getString("name"),
                row.getString("structure"),
                row.getString("model_ref"),
                row.getString("dataset"),
                row.getObject("scores", UUID.class),
                MonitorState.read(row.getString("state")),
                Monitor.Status.valueOf(row.getString("status")),
                row.getBoolean("paused"),
                Sql.duration(row, "stale_after"),
                Sql.instant(row, "stale_at"),
                row.getBoolean("stale"),
                Sql.instant(row, "last_arrival"),
                row.getString("created_by"),
                row.getTimestamp("created_at").toInstant());
    }
}
