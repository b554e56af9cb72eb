package org.isotherm.server.monitor;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored setups of monitors. */
@Component
class Setups {
    private final JdbcClient jdbc;

    /** {@code by} is null where the monitor followed its reference by itself. */
    record Made(@Nullable String by, Instant at) {}

    Setups(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** A monitor's setups by their first time. One covers every time. */
    NavigableMap<Long, Setup> of(String monitor) {
        NavigableMap<Long, Setup> setups = new TreeMap<>();
        jdbc.sql("select * from monitor_setup where monitor = ?")
                .param(monitor)
                .query(Setups::setup)
                .list()
                .forEach(setup -> setups.put(setup.from(), setup));
        if (setups.isEmpty()) {
            throw MonitorTable.unknown(monitor);
        }
        return setups;
    }

    /** Who made each setup and when, by its first time. Those of version 0.1 are missing. */
    Map<Long, Made> made(String monitor) {
        return jdbc
                .sql("select from_time, made_at, made_by from monitor_setup where monitor = ? and made_at is not null")
                .param(monitor)
                .query((row, number) -> Map.entry(
                        row.getLong(1),
                        new Made(row.getString(3), row.getTimestamp(2).toInstant())))
                .list()
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Adds the newest setup, in the place of one that no row has come under yet. */
    void put(String monitor, Setup setup, @Nullable String madeBy) {
        jdbc.sql("delete from monitor_setup where monitor = ? and from_time = ?")
                .params(monitor, setup.from())
                .update();
        jdbc.sql("""
                        insert into monitor_setup (monitor, from_time, model, model_name, model_version, chart, lambda,
                            memory, rule_exceed, rule_of, rule_quiet, rule_lasting, rule_quiet_for, rule_close_below,
                            hold_confounder, limits, made_by)
                        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                .params(
                        monitor,
                        setup.from(),
                        setup.model().id(),
                        setup.model().name(),
                        setup.model().version())
                .param(setup.chart().type().name())
                .param(setup.chart().lambda())
                .param(Sql.text(setup.chart().memory()))
                .params(setup.rule().exceed(), setup.rule().of(), setup.rule().quiet())
                .param(Sql.text(setup.rule().lasting()))
                .param(Sql.text(setup.rule().quietFor()))
                .param(setup.rule().closeBelow())
                .param(Sql.text(setup.hold()))
                .param(StoredJson.write(setup.limits()))
                .param(madeBy)
                .update();
    }

    /** Lets the newest setup begin no later than this, in the place of all others that do not begin before. */
    void moveBackTo(String monitor, long nextTime) {
        jdbc.sql("""
                        delete from monitor_setup where monitor = :monitor and from_time >= :time
                        and from_time < (select max(from_time) from monitor_setup where monitor = :monitor)""").param("monitor", monitor).param("time", nextTime).update();
        jdbc.sql("update monitor_setup set from_time = ? where monitor = ? and from_time > ?")
                .params(nextTime, monitor, nextTime)
                .update();
    }

    private static Setup setup(ResultSet row, int number) throws SQLException {
        return new Setup(
                row.getLong("from_time"),
                new Setup.Version(row.getString("model"), row.getString("model_name"), row.getInt("model_version")),
                new ChartSettings(
                        ChartSettings.Type.valueOf(row.getString("chart")),
                        row.getObject("lambda", Double.class),
                        Sql.duration(row, "memory")),
                new Rule(
                        row.getInt("rule_exceed"),
                        row.getInt("rule_of"),
                        row.getInt("rule_quiet"),
                        Sql.duration(row, "rule_lasting"),
                        Sql.duration(row, "rule_quiet_for"),
                        row.getObject("rule_close_below", Double.class)),
                Sql.duration(row, "hold_confounder"),
                List.of(StoredJson.read(row.getString("limits"), ChannelLimit[].class)));
    }
}
