package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.UUID;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.access.Scope;
import org.isotherm.server.scoring.LeadingOutput;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.Times;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads what happened to a structure's monitors in a period, for reports. Withdrawn alarms never happened. */
@Component
public class MonitorHistory {
    private static final String IN_PERIOD =
            " and not withdrawn and start_time < :to and (end_time is null or end_time >= :from) ";
    private static final String OPEN_AT_END = "(end_time is null or end_time >= :to)";
    private static final int MOST_INTERVALS = 500;

    private final JdbcClient jdbc;
    private final SeriesStore store;
    private final Setups setups;
    private final Pauses pauses;
    private final AcceptedLevels levels;
    private final AlarmTable alarms;

    /** From one time up to another, in microseconds. */
    public record Interval(long from, long to) {}

    /**
     * A monitor that existed, or has rows, before the period's end.
     *
     * @param limited the channels that had a limit in the period
     */
    public record Watch(
            String id, String name, String dataset, Snapshot scores, List<Stint> stints, List<String> limited) {}

    /** A part of the period that one version of a model judged, with one chart and rule. */
    public record Stint(Interval time, String model, ChartSettings.Type chart, Rule rule) {}

    /**
     * The alarms of one kind and level.
     *
     * @param all those that were open at any time in the period
     * @param openSince the start of the oldest that was open at the period's end
     * @param openChannels those that the open ones are about
     */
    public record AlarmCount(
            AlarmKind kind,
            AlarmLevel level,
            long all,
            long begun,
            long open,
            @Nullable Instant openSince,
            List<String> openChannels) {}

    /**
     * A pause, or else an accepted level.
     *
     * @param end null for an accepted level, and for a pause that outlasts the period
     */
    public record Intervention(
            boolean pause, Instant start, @Nullable Instant end, String author, String comment) {}

    /**
     * An alarm as it is stored, so its figures may reach beyond the period.
     *
     * @param leading the outputs that contribute most, largest first
     * @param comments the latest, oldest first
     */
    public record PastAlarm(
            String monitor,
            AlarmKey key,
            Instant start,
            @Nullable Instant end,
            List<String> leading,
            List<Instant> escalations,
            @Nullable String cause,
            @Nullable Note acknowledgement,
            List<Note> comments,
            long commentCount) {}

    public record Note(String author, Instant time, String text) {}

    MonitorHistory(
            JdbcClient jdbc,
            SeriesStore store,
            Setups setups,
            Pauses pauses,
            AcceptedLevels levels,
            AlarmTable alarms) {
        this.jdbc = jdbc;
        this.store = store;
        this.setups = setups;
        this.pauses = pauses;
        this.levels = levels;
        this.alarms = alarms;
    }

    /** By name. */
    public List<Watch> watches(Structure structure, Interval period) {
        record Found(String id, String name, String dataset, UUID scores, Instant createdAt) {}
        List<Watch> watches = new ArrayList<>();
        for (Found found : jdbc.sql(
                        "select id, name, dataset, scores, created_at from monitor where structure = ? order by lower(name), id")
                .param(structure.id())
                .query((row, number) -> new Found(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        row.getObject(4, UUID.class),
                        row.getTimestamp(5).toInstant()))
                .list()) {
            Snapshot scores = store.snapshot(found.scores);
            if (Times.micros(found.createdAt) < period.to || scores.firstRowAtOrAfter(period.to) > 0) {
                NavigableMap<Long, Setup> all = setups.of(found.id);
                List<Setup> inForce = List.copyOf(
                        all.subMap(all.floorKey(period.from), period.to).values());
                List<String> limited = inForce.stream()
                        .flatMap(setup -> setup.limits().stream())
                        .map(ChannelLimit::channel)
                        .toList();
                watches.add(new Watch(found.id, found.name, found.dataset, scores, stints(inForce, period), limited));
            }
        }
        return watches;
    }

    /** The action level first. */
    public List<AlarmCount> alarmCounts(Watch watch, Interval period) {
        return query(
                        """
                        select kind, level, count(*), count(*) filter (where start_time >= :from), count(*) filter (where open),
                            min(start_time) filter (where open) as since,
                            coalesce(array_agg(distinct channel) filter (where open and channel is not null), '{}') as channels
                        from (select *,\s""" + OPEN_AT_END + " as open from alarm where monitor in (:monitors)" + IN_PERIOD
                                + ") a group by level, kind order by level, kind",
                        List.of(watch),
                        period)
                .query((row, number) -> new AlarmCount(
                        AlarmKind.valueOf(row.getString(1)),
                        AlarmLevel.valueOf(row.getString(2)),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        Sql.rowTime(row, "since"),
                        List.of((String[]) row.getArray("channels").getArray())))
                .list();
    }

    /** When a structural alarm was open. Those that start too close together to be drawn apart are joined. */
    public List<Interval> inAlarm(Watch watch, Interval period) {
        return query(
                        "select greatest(min(start_time), :from), least(max(coalesce(end_time, :to)), :to) from alarm"
                                + " where monitor in (:monitors) and kind = 'STRUCTURAL'" + IN_PERIOD
                                + "group by start_time / :width order by 1",
                        List.of(watch),
                        period)
                .param("width", (period.to - period.from) / MOST_INTERVALS + 1)
                .query((row, number) -> new Interval(row.getLong(1), row.getLong(2)))
                .list();
    }

    /** The weightiest alarms, oldest first: by level, then those open at the end, with a cause, and long. */
    public List<PastAlarm> weightiestAlarms(List<Watch> watches, Interval period, int most, int mostComments) {
        if (watches.isEmpty()) {
            return List.of();
        }
        return query(
                        "select id from alarm a where monitor in (:monitors)" + IN_PERIOD + "order by level, "
                                + OPEN_AT_END + " desc, (cause is not null or exists"
                                + " (select from alarm_comment c where c.alarm = a.id)) desc,"
                                + " least(end_time, :to) - greatest(start_time, :from) desc, id limit :most",
                        watches,
                        period)
                .param("most", most)
                .query((row, number) -> row.getString(1))
                .list()
                .stream()
                .map(id -> past(alarms.get(Scope.ALL, id), mostComments))
                .sorted(Comparator.comparing(PastAlarm::start))
                .toList();
    }

    /** Oldest first. A pause lies where its rows do, or where the clock puts it if it has none. */
    public List<Intervention> interventions(Watch watch, Interval period) {
        Instant from = Micros.instant(period.from);
        Instant to = Micros.instant(period.to);
        List<Intervention> found = new ArrayList<>();
        for (Pause pause : pauses.of(watch.id)) {
            long next = pause.after() == null ? 0 : watch.scores.firstRowAtOrAfter(Times.micros(pause.after()) + 1);
            Instant firstRow = next < watch.scores.rows() ? Micros.instant(watch.scores.time(next)) : null;
            boolean byRows = firstRow != null && firstRow.isBefore(pause.pausedAt()) && pause.covers(firstRow);
            Instant start = byRows ? Objects.requireNonNull(firstRow) : pause.pausedAt();
            Instant end = byRows && pause.through() != null && pause.through().isBefore(pause.pausedAt())
                    ? pause.through()
                    : pause.resumedAt();
            if (start.isBefore(to) && (end == null || !end.isBefore(from))) {
                found.add(new Intervention(
                        true, start, end == null || !end.isBefore(to) ? null : end, pause.pausedBy(), pause.comment()));
            }
        }
        for (AcceptedLevel level : levels.of(watch.id)) {
            if (!level.rowTime().isBefore(from) && level.rowTime().isBefore(to)) {
                found.add(new Intervention(false, level.rowTime(), null, level.acceptedBy(), level.comment()));
            }
        }
        found.sort(Comparator.comparing(Intervention::start));
        return found;
    }

    private static List<Stint> stints(List<Setup> all, Interval period) {
        List<Stint> stints = new ArrayList<>();
        for (int index = 0; index < all.size(); index++) {
            Setup setup = all.get(index);
            long from = Math.max(setup.from(), period.from);
            long to = index + 1 < all.size() ? Math.min(all.get(index + 1).from(), period.to) : period.to;
            if (from < to) {
                Stint last = stints.isEmpty() ? null : stints.get(stints.size() - 1);
                if (last != null
                        && last.model.equals(setup.model().id())
                        && last.chart == setup.chart().type()
                        && last.rule.equals(setup.rule())) {
                    from = stints.remove(stints.size() - 1).time.from;
                }
                stints.add(new Stint(
                        new Interval(from, to),
                        setup.model().id(),
                        setup.chart().type(),
                        setup.rule()));
            }
        }
        return stints;
    }

    private PastAlarm past(Alarm alarm, int mostComments) {
        Alarm.Acknowledgement seen = alarm.acknowledgement();
        List<Note> comments = jdbc.sql(
                        "select * from (select * from alarm_comment where alarm = ? order by id desc limit ?) c order by id")
                .params(alarm.id(), mostComments)
                .query((row, number) -> new Note(
                        row.getString("author"), row.getTimestamp("written_at").toInstant(), row.getString("text")))
                .list();
        return new PastAlarm(
                alarm.monitor(),
                alarm.key(),
                alarm.start(),
                alarm.end(),
                alarm.channels().stream().map(LeadingOutput::name).toList(),
                alarm.escalations().stream().map(Alarm.Escalated::time).toList(),
                alarm.cause() == null ? null : Words.of(alarm.cause()),
                seen == null ? null : new Note(seen.by(), seen.at(), seen.comment()),
                comments,
                alarm.comments());
    }

    private JdbcClient.StatementSpec query(String sql, List<Watch> watches, Interval period) {
        return jdbc.sql(sql)
                .param("monitors", watches.stream().map(Watch::id).toList())
                .param("from", period.from)
                .param("to", period.to);
    }
}
