package org.isotherm.server.monitor;

import java.sql.Timestamp;
import java.util.List;
import java.util.function.LongPredicate;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.web.Times;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored accepted levels of monitors. */
@Component
class AcceptedLevels {
    private final JdbcClient jdbc;

    AcceptedLevels(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Oldest first. */
    List<AcceptedLevel> of(String monitor) {
        return jdbc.sql("select * from monitor_accepted_level where monitor = ? order by id")
                .param(monitor)
                .query((row, number) -> new AcceptedLevel(
                        Micros.instant(row.getLong("row_time")),
                        row.getString("comment"),
                        row.getTimestamp("accepted_at").toInstant(),
                        row.getString("accepted_by")))
                .list();
    }

    /** Removes the levels that were accepted at other rows than these, which are known by their times. */
    void keepOnly(String monitor, LongPredicate rows) {
        of(monitor).stream()
                .mapToLong(level -> Times.micros(level.rowTime()))
                .filter(rows.negate())
                .forEach(time -> jdbc.sql("delete from monitor_accepted_level where monitor = ? and row_time = ?")
                        .params(monitor, time)
                        .update());
    }

    void add(String monitor, AcceptedLevel level) {
        jdbc.sql("""
                        insert into monitor_accepted_level (monitor, row_time, comment, accepted_at, accepted_by)
                        values (?, ?, ?, ?, ?)""")
                .params(monitor, Times.micros(level.rowTime()), level.comment())
                .params(Timestamp.from(level.acceptedAt()), level.acceptedBy())
                .update();
    }
}
