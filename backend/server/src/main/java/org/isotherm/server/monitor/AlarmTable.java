package org.isotherm.server.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Course;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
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
    private static final String ACKNOWLEDGED =
            "(acknowledged_at is not null and acknowledged_escalations >= jsonb_array_length(escalations))";

    /** Those of the channels that the alarm names. The pattern spares datasets without labels from being parsed. */
    private static final String LABELS = """
            (select jsonb_build_object('byName', coalesce(jsonb_object_agg(c.name, c.label), '{}'))
             from dataset d, jsonb_to_recordset(d.channels::jsonb) c (name text, label text)
             where d.id = m.dataset and d.channels like '%"label"_"%' and c.label is not null
                 and (c.name in (a.channel, a.explained_by)
                     or a.channels::jsonb @> jsonb_build_array(jsonb_build_object('name', c.name))
                     or a.escalations @> jsonb_build_array(jsonb_build_object('output', c.name))))""";

    private static final String SELECT = "select a.*, m.name, m.structure, " + LABELS + " as labels, " + ACKNOWLEDGED
            + " as acknowledged, (select count(*) from alarm_comment c where c.alarm = a.id) as comments"
            + " from alarm a join monitor m on m.id = a.monitor where ";
    private static final String TIES = ", kind desc, channel, fault, channel_limit, a.id";

    private final JdbcClient jdbc;

    private record Labels(Map<String, String> byName) {}

    AlarmTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Alarm get(Scope scope, String id) {
        return jdbc.sql(SELECT + scope.sql("m.structure") + " and a.id = ?")
                .param(id)
                .query(AlarmTable::alarm)
                .optional()
                .orElseThrow(() -> unknown(id));
    }

    List<Alarm> find(Scope scope, Collection<String> ids) {
        return jdbc.sql(SELECT + scope.sql("m.structure") + " and a.id = any (?)")
                .param(ids.toArray(String[]::new))
                .query(AlarmTable::alarm)
                .list();
    }

    /** The open ones that nobody has acknowledged, oldest first. */
    List<Alarm> unanswered(Scope scope) {
        return jdbc.sql(SELECT + scope.sql("m.structure") + " and end_time is null and not " + ACKNOWLEDGED
                        + " order by start_time" + TIES)
                .query(AlarmTable::alarm)
                .list();
    }

    /** Takes the locks of the alarms' monitors, and refuses an unknown alarm. */
    void lock(Scope scope, List<String> ids) {
        List<String> found = jdbc.sql("select a.id from alarm a join monitor m on m.id = a.monitor where "
                        + scope.sql("m.structure") + " and a.id in (:ids) order by m.id for no key update of m")
                .param("ids", ids)
                .query((row, number) -> row.getString(1))
                .list();
        for (String id : ids) {
            if (!found.contains(id)) {
                throw unknown(id);
            }
        }
    }

    /** One monitor's alarms oldest first, or all monitors' newest first. */
    Page<Alarm> list(Scope scope, @Nullable String monitor, AlarmFilter filter, Paging paging) {
        return paging.page(
                jdbc.sql(SELECT + scope.sql("m.structure") + " and (:acknowledged::boolean is null or " + ACKNOWLEDGED
                                + " = :acknowledged) and " + """
                        (:monitor::text is null or a.monitor = :monitor) and (:kind::text is null or kind = :kind)
                        and (:open::boolean is null or (end_time is null) = :open)
                        and (:cause::text is null or cause = :cause) and (:level::text is null or level = :level)
                        and withdrawn = :withdrawn and (end_time is null or end_time >= :from) and start_time < :to
                        order by start_time""" + (monitor == null ? " desc" : "")
                                + TIES + " offset :offset limit :most")
                        .param("monitor", monitor)
                        .param("kind", nameOf(filter.kind()))
                        .param("open", filter.open())
                        .param("acknowledged", filter.acknowledged())
                        .param("cause", nameOf(filter.cause()))
                        .param("level", nameOf(filter.level()))
                        .param("withdrawn", Boolean.TRUE.equals(filter.withdrawn()))
                        .param("from", filter.from() == null ? Long.MIN_VALUE : Times.micros(filter.from()))
                        .param("to", filter.to() == null ? Long.MAX_VALUE : Times.micros(filter.to()))
                        .param("offset", paging.offset())
                        .param("most", paging.size() + 1)
                        .query(AlarmTable::alarm)
                        .list());
    }

    /** The standing alarms that had not ended before a time, oldest first. */
    List<Alarm> since(String monitor, long time) {
        return jdbc.sql(SELECT
                        + "monitor = ? and not withdrawn and (end_time is null or end_time >= ?) order by start_time"
                        + TIES)
                .params(monitor, time)
                .query(AlarmTable::alarm)
                .list();
    }

    /** Oldest first, withdrawn ones too. */
    List<Alarm> all(String monitor) {
        return jdbc.sql(SELECT + "monitor = ? order by start_time" + TIES)
                .param(monitor)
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
        return jdbc.sql("select count(*) from alarm where monitor = ? and not withdrawn and not " + ACKNOWLEDGED)
                .param(monitor)
                .query(Long.class)
                .single();
    }

    /** Adds an alarm that has no figures yet, and returns its id. */
    String add(String monitor, AlarmKey key, long start, @Nullable Long end) {
        String id = Ids.next();
        jdbc.sql("""
                        insert into alarm (id, monitor, kind, level, start_time, end_time, channel, fault, channel_limit)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(id, monitor, key.kind().name(), key.level().name(), start)
                .param(end)
                .param(key.channel())
                .param(nameOf(key.fault()))
                .param(key.limit() == null ? null : StoredJson.write(key.limit()))
                .update();
        return id;
    }

    /** Stores an episode's figures, of whose escalations an acknowledgement can cover only the first {@code told}. */
    void describe(String id, Episode episode, Map<String, String> units, int told) {
        Course course = episode.course();
        Episode.Peak peak = episode.peak();
        jdbc.sql("""
                        update alarm set start_time = ?, end_time = ?, peak_time = ?, peak_statistic = ?, peak_limit = ?,
                            flagged_rows = ?, extrapolated_rows = ?, channels = ?, explained_by = ?, first_output = ?,
                            escalations = ?::jsonb, acknowledged_escalations = least(acknowledged_escalations, ?)
                        where id = ?""")
                .param(episode.start().time())
                .param(episode.end() == null ? null : episode.end().time())
                .params(peak.place().time(), peak.statistic(), peak.limit())
                .params(episode.flaggedRows(), episode.extrapolatedRows())
                .param(StoredJson.write(LeadingOutput.of(episode, units)))
                .param(episode.explainedBy())
                .param(
                        course == null || course.known().isEmpty()
                                ? null
                                : course.known().get(0))
                .params(
                        StoredJson.write(episode.escalations().stream()
                                .map(Alarm.Escalated::of)
                                .toList()),
                        told,
                        id)
                .update();
    }

    /** The output that led an alarm at its start. */
    Optional<String> firstOutput(String id) {
        return jdbc.sql("select first_output from alarm where id = ? and first_output is not null")
                .param(id)
                .query(String.class)
                .optional();
    }

    /** Ends an alarm, unless it has ended. */
    void end(String id, long time, boolean withdrawn) {
        jdbc.sql("update alarm set end_time = coalesce(end_time, greatest(start_time, ?)), withdrawn = ? where id = ?")
                .params(time, withdrawn, id)
                .update();
    }

    void acknowledge(String id, String comment, Caller caller, Instant time) {
        jdbc.sql("""
                        update alarm set acknowledged_at = ?, acknowledged_by = ?, comment = ?,
                            acknowledged_escalations = jsonb_array_length(escalations)
                        where id = ?""").params(Timestamp.from(time), caller.name(), comment, id).update();
    }

    /** Forgets the acknowledgement and the cause, which were about something else. The comments stay. */
    void makeUnseen(String id) {
        jdbc.sql(
                        "update alarm set acknowledged_at = null, acknowledged_by = null, comment = null, cause = null where id = ?")
                .param(id)
                .update();
    }

    void setCause(String id, Alarm.Cause cause) {
        jdbc.sql("update alarm set cause = ? where id = ?")
                .params(cause.name(), id)
                .update();
    }

    private static Alarm alarm(ResultSet row, int number) throws SQLException {
        Instant end = Sql.rowTime(row, "end_time");
        AlarmKind kind = AlarmKind.valueOf(row.getString("kind"));
        String fault = row.getString("fault");
        String cause = row.getString("cause");
        String limit = row.getString("channel_limit");
        Instant peakTime = kind == AlarmKind.SENSOR ? null : Sql.rowTime(row, "peak_time");
        Alarm.Peak peak = peakTime == null
                ? null
                : new Alarm.Peak(peakTime, row.getDouble("peak_statistic"), row.getDouble("peak_limit"));
        Instant acknowledged = row.getBoolean("acknowledged") ? Sql.instant(row, "acknowledged_at") : null;
        return new Alarm(
                row.getString("id"),
                row.getString("monitor"),
                row.getString("name"),
                row.getString("structure"),
                kind,
                AlarmLevel.valueOf(row.getString("level")),
                row.getString("channel"),
                fault == null ? null : SensorFault.valueOf(fault),
                limit == null || peak == null
                        ? null
                        : Alarm.PassedLimit.of(StoredJson.read(limit, ChannelLimit.class), peak),
                Micros.instant(row.getLong("start_time")),
                end,
                end == null,
                limit == null ? peak : null,
                List.of(StoredJson.read(row.getString("channels"), LeadingOutput[].class)),
                row.getString("explained_by"),
                row.getLong("flagged_rows"),
                row.getLong("extrapolated_rows") > 0,
                row.getLong("extrapolated_rows"),
                row.getBoolean("withdrawn"),
                row.getTimestamp("raised_at").toInstant(),
                List.of(StoredJson.read(row.getString("escalations"), Alarm.Escalated[].class)),
                acknowledged == null
                        ? null
                        : new Alarm.Acknowledgement(
                                row.getString("acknowledged_by"), acknowledged, row.getString("comment")),
                cause == null ? null : Alarm.Cause.valueOf(cause),
                row.getLong("comments"),
                StoredJson.read(row.getString("labels"), Labels.class).byName());
    }

    private static @Nullable String nameOf(@Nullable Enum<?> constant) {
        return constant == null ? null : constant.name();
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no alarm '" + id + "'.");
    }
}
