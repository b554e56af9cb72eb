package org.isotherm.server.monitor;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Earlier states of each chart, from which a {@link Replay} starts and at which it may stop. */
@Component
class Checkpoints {
    /** The number of rows from one to the next. */
    static final int SPACING = 1000;

    private final JdbcClient jdbc;

    Checkpoints(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void put(String monitor, MonitorState state) {
        jdbc.sql("""
                        insert into monitor_checkpoint (monitor, last_time, state) values (?, ?, ?)
                        on conflict (monitor, last_time) do update set state = excluded.state, rows_added = 0""").param(monitor).param(state.lastTime()).param(state.json()).update();
    }

    /** The last state that a change at this time leaves as it is. */
    MonitorState lastBefore(String monitor, long time) {
        return jdbc.sql("""
                        select state, rows_added from monitor_checkpoint where monitor = ? and last_time < ?
                        order by last_time desc limit 1""")
                .params(monitor, time)
                .query((row, number) -> MonitorState.read(row.getString(1)).withRowsAdded(row.getLong(2)))
                .optional()
                .orElse(MonitorState.START);
    }

    List<Long> timesAfter(String monitor, long time) {
        return jdbc.sql("select last_time from monitor_checkpoint where monitor = ? and last_time > ? order by 1")
                .params(monitor, time)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    void drop(String monitor, long from, long through) {
        jdbc.sql("delete from monitor_checkpoint where monitor = ? and last_time between ? and ?")
                .params(monitor, from, through)
                .update();
    }

    /** Notes that rows have been put before the checkpoints after a time. */
    void countAdded(String monitor, long time, long rows) {
        if (rows > 0) {
            jdbc.sql("update monitor_checkpoint set rows_added = rows_added + ? where monitor = ? and last_time > ?")
                    .params(rows, monitor, time)
                    .update();
        }
    }
}
