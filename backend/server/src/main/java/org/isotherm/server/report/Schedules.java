package org.isotherm.server.report;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.isotherm.server.web.StoredJson;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The stored schedules, at most one for a structure. Whoever changes one holds its lock. */
@Component
class Schedules {
    private final JdbcClient jdbc;

    Schedules(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    Optional<Schedule> find(String structure) {
        return select("structure = ?", structure).stream().findFirst();
    }

    Optional<Schedule> lock(String structure) {
        return select("structure = ? for update", structure).stream().findFirst();
    }

    /** Those whose coming period began before a day. */
    List<Schedule> begunBefore(LocalDate day) {
        return select("next_from < ? order by next_from, structure", day);
    }

    void put(Schedule schedule) {
        jdbc.sql("""
                        insert into report_schedule (structure, every, day, recipients, next_from, assessment, failure)
                        values (?, ?, ?, ?, ?, ?, ?)
                        on conflict (structure) do update set every = excluded.every, day = excluded.day,
                            recipients = excluded.recipients, next_from = excluded.next_from,
                            assessment = excluded.assessment, failure = excluded.failure""")
                .params(schedule.structure(), schedule.every().name(), schedule.day())
                .params(StoredJson.write(schedule.recipients()), schedule.nextFrom())
                .param(schedule.assessment() == null ? null : StoredJson.write(schedule.assessment()))
                .param(schedule.failure())
                .update();
    }

    /** Whether that is news. */
    boolean noteFailure(String structure, String failure) {
        return jdbc.sql("update report_schedule set failure = ? where structure = ? and failure is distinct from ?")
                        .params(failure, structure, failure)
                        .update()
                > 0;
    }

    void delete(String structure) {
        jdbc.sql("delete from report_schedule where structure = ?")
                .param(structure)
                .update();
    }

    private List<Schedule> select(String condition, Object parameter) {
        return jdbc.sql("select * from report_schedule where " + condition)
                .param(parameter)
                .query(Schedules::schedule)
                .list();
    }

    private static Schedule schedule(ResultSet row, int number) throws SQLException {
        return new Schedule(
                row.getString("structure"),
                Every.valueOf(row.getString("every")),
                row.getInt("day"),
                List.of(StoredJson.read(row.getString("recipients"), String[].class)),
                row.getObject("next_from", LocalDate.class),
                IssuedReports.assessment(row),
                row.getString("failure"));
    }
}
