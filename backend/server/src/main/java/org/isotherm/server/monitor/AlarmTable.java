package org.isotherm.server.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Caller;
import org.isotherm.server.scoring.LeadingOutput;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.StoredJson;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored alarms. Whoever opens or closes one also tells the webhooks, so that goes through {@link AlarmBook}. */
@Component
class AlarmTable {
    private static final String SELECT = "select a.*, m.name from alarm a join monitor m on m.id = a.monitor where ";

    private final JdbcClient jdbc;

    AlarmTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Alarm get(String id) {
        return jdbc.sql(SELECT + "a.id = ?")
                .param(id)
                .query(AlarmTable::alarm)
                .optional()
                .orElseThrow(() -> ApiException.notFound("There is no alarm '" + id + "'."));
    }

    /** One monitor's alarms oldest first, or all monitors' newest first. */
    Page<Alarm> list(@Nullable String monitor, AlarmFilter filter, Paging paging) {
        return paging.page(jdbc.sql(SELECT + """
                        (:monitor::text is null or a.monitor = :monitor) and (:kind::text is null or kind = :kind)
                        and (:open::boolean is null or (end_time is null) = :open)
                        and (:acknowledged::boolean is null or (acknowledged_at is not null) = :acknowledged)
                        and withdrawn = :withdrawn and (end_time is null or end_time >= :from) and start_time < :to
                        order by start_time""" + (monitor == null ? " desc" : "")
                        + ", kind desc, a.id offset :offset limit :most")
                .param("monitor", monitor)
                .param("kind", filter.kind() == null ? null : filter.kind().name())
                .param("open", filter.open())
                .param("acknowledged", filter.acknowledged())
                .param("withdrawn", Boolean.TRUE.equals(filter.withdrawn()))
                .param("from", filter.from() == null ? Long.MIN_VALUE : Times.micros(filter.from()))
                .param("to", filter.to() == null ? Long.MAX_VALUE : Times.micros(filter.to()))
                .param("offset", paging.offset())
                .param("most", paging.size() + 1)
                .query(AlarmTable::alarm)
                .list());
    }

    /** The standing alarms that had not ended before a time, oldest first. */
    List<Alarm> since(String monitor, AlarmKind kind, long time) {
        return jdbc.sql(
                        SELECT
                                + "monitor = ? and kind = ? and not withdrawn and (end_time is null or end_time >= ?) order by start_time")
                .params(monitor, kind.name(), time)
                .query(AlarmTable::alarm)
                .list();
    }

    List<Alarm> open(String monitor) {
        return jdbc.sql(SELECT + "monitor = ? and end_time is null")
                .param(monitor)
                .query(AlarmTable::alarm)
                .list();
    }

    long unacknowledged(String monitor) {
        return jdbc.sql("select count(*) from alarm where monitor = ? and acknowledged_at is null and not withdrawn")
                .param(monitor)
                .query(Long.class)
                .single();
    }

    /** Adds an alarm that has no figures yet, and returns its id. */
    String add(String monitor, AlarmKind kind, long start, @Nullable Long end) {
        String id = Ids.next();
        jdbc.sql("insert into alarm (id, monitor, kind, start_time, end_time) values (?, ?, ?, ?, ?)")
                .params(id, monitor, kind.name(), start)
                .param(end)
                .update();
        return id;
    }

    void describe(String id, Episode episode, Map<String, String> units) {
        Episode.Peak peak = episode.peak();
        jdbc.sql("""
                        update alarm set start_time = ?, end_time = ?, peak_time = ?, peak_statistic = ?, peak_limit = ?,
                            flagged_rows = ?, extrapolated_rows = ?, channels = ?
                        where id = ?""")
                .param(episode.start().time())
                .param(episode.end() == null ? null : episode.end().time())
                .params(peak.place().time(), peak.statistic(), peak.limit())
                .params(episode.flaggedRows(), episode.extrapolatedRows())
                .params(StoredJson.write(LeadingOutput.of(episode, units)), id)
                .update();
    }

    /** Ends an alarm, unless it has ended. */
    void end(String id, long time, boolean withdrawn) {
        jdbc.sql("update alarm set end_time = coalesce(end_time, greatest(start_time, ?)), withdrawn = ? where id = ?")
                .params(time, withdrawn, id)
                .update();
    }

    void acknowledge(String id, String comment, Caller caller) {
        jdbc.sql("update alarm set acknowledged_at = ?, acknowledged_by = ?, comment = ? where id = ?")
                .params(Timestamp.from(Times.now()), caller.name(), comment, id)
                .update();
    }

    private static Alarm alarm(ResultSet row, int number) throws SQLException {
        Instant end = Sql.rowTime(row, "end_time");
        Instant peak = Sql.rowTime(row, "peak_time");
        Instant acknowledged = Sql.instant(row, "acknowledged_at");
        return new Alarm(
                row.getString("id"),
                row.getString("monitor"),
                row.getString("name"),
                AlarmKind.valueOf(row.getString("kind")),
                Micros.instant(row.getLong("start_time")),
                end,
                end == null,
                peak == null
                        ? null
                        : new Alarm.Peak(peak, row.getDouble("peak_statistic"), row.getDouble("peak_limit")),
                List.of(StoredJson.read(row.getString("channels"), LeadingOutput[].class)),
                row.getLong("flagged_rows"),
                row.getLong("extrapolated_rows") > 0,
                row.getLong("extrapolated_rows"),
                row.getBoolean("withdrawn"),
                row.getTimestamp("raised_at").toInstant(),
                acknowledged == null
                        ? null
                        : new Alarm.Acknowledgement(
                                row.getString("acknowledged_by"), acknowledged, row.getString("comment")));
    }
}
