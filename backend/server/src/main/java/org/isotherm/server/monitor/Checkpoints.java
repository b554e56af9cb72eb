package org.isotherm.server.monitor;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Earlier states of each chart, so that a late row costs the rows after it and not all rows. */
@Component
class Checkpoints {
    /** The number of rows from one to the next. */
    static final int SPACING = 1000;

    private final JdbcClient jdbc;

    Checkpoints(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    void add(String monitor, MonitorState state) {
        jdbc.sql("insert into monitor_checkpoint (monitor, last_time, state) values (?, ?, ?)")
                .param(monitor)
                .param(state.lastTime())
                .param(state.json())
                .update();
    }

    /** Drops the states that a change at this time has made wrong, and returns the last of the others. */
    MonitorState rewindBefore(String monitor, long time) {
        jdbc.sql("delete from monitor_checkpoint where monitor = ? and last_time >= ?")
                .params(monitor, time)
                .update();
        return jdbc.sql("select state from monitor_checkpoint where monitor = ? order by last_time desc limit 1")
                .param(monitor)
                .query((row, number) -> MonitorState.read(row.getString(1)))
                .optional()
                .orElse(MonitorState.START);
    }
}
