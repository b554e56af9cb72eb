package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored comments on alarms. None is ever changed. */
@Component
class AlarmComments {
    private final JdbcClient jdbc;

    @Schema(name = "AlarmComment")
    record Comment(String alarm, String author, Instant time, String text) {}

    AlarmComments(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Comment add(String alarm, String text, Caller caller, Instant time) {
        jdbc.sql("insert into alarm_comment (alarm, author, written_at, text) values (?, ?, ?, ?)")
                .params(alarm, caller.name(), Timestamp.from(time), text)
                .update();
        return new Comment(alarm, caller.name(), time, text);
    }

    /** Oldest first. */
    Page<Comment> list(String alarm, Paging paging) {
        return paging.page(jdbc.sql("select * from alarm_comment where alarm = ? order by id offset ? limit ?")
                .params(alarm, paging.offset(), paging.size() + 1)
                .query(AlarmComments::comment)
                .list());
    }

    /** Those on all of a monitor's alarms, withdrawn ones too, oldest first. */
    List<Comment> ofMonitor(String monitor) {
        return jdbc.sql(
                        "select c.* from alarm_comment c join alarm a on a.id = c.alarm where monitor = ? order by c.id")
                .param(monitor)
                .query(AlarmComments::comment)
                .list();
    }

    private static Comment comment(ResultSet row, int number) throws SQLException {
        return new Comment(
                row.getString("alarm"),
                row.getString("author"),
                row.getTimestamp("written_at").toInstant(),
                row.getString("text"));
    }
}
