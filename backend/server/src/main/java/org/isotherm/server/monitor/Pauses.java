package org.isotherm.server.monitor;

import java.sql.Timestamp;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored pauses of monitors. */
@Component
class Pauses {
    private final JdbcClient jdbc;

    Pauses(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Oldest first. */
    List<Pause> of(String monitor) {
        return jdbc.sql("select * from monitor_pause where monitor = ? order by id")
                .param(monitor)
                .query((row, number) -> new Pause(
                        row.getString("comment"),
                        row.getTimestamp("paused_at").toInstant(),
                        row.getString("paused_by"),
                        Sql.instant(row, "resumed_at"),
                        row.getString("resumed_by"),
                        Sql.rowTime(row, "after_time"),
                        Sql.rowTime(row, "through_time")))
                .list();
    }

    void begin(StoredMonitor monitor, String comment, Caller caller) {
        jdbc.sql(
                        "insert into monitor_pause (monitor, comment, paused_at, paused_by, after_time) values (?, ?, ?, ?, ?)")
                .params(monitor.id(), comment, Timestamp.from(Times.now()), caller.name())
                .param(monitor.state().lastTime())
                .update();
    }

    /** Lets no pause begin or end at a row after this one; null if there are no rows. */
    void moveBackTo(String monitor, @Nullable Long lastTime) {
        for (String bound : List.of("after_time", "through_time")) {
            jdbc.sql("update monitor_pause set %1$s = ? where monitor = ? and %1$s > ?".formatted(bound))
                    .param(lastTime)
                    .params(monitor, lastTime == null ? Long.MIN_VALUE : lastTime)
                    .update();
        }
    }

    void end(StoredMonitor monitor, Caller caller) {
        jdbc.sql("""
                        update monitor_pause set resumed_at = ?, resumed_by = ?, through_time = ?
                        where monitor = ? and resumed_at is null""")
                .params(Timestamp.from(Times.now()), caller.name())
                .param(monitor.state().lastTime())
                .param(monitor.id())
                .update();
    }
}
