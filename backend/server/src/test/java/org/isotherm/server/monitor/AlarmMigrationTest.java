package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

class AlarmMigrationTest {
    @Test
    void theCommentOfAReleasedAcknowledgementBeginsTheThread(@TempDir Path folder) throws IOException {
        try (var postgres = new TestPostgres(folder)) {
            DataSource database = postgres.newDatabase();
            Flyway.configure().dataSource(database).target("8").load().migrate();
            JdbcTemplate sql = new JdbcTemplate(database);
            sql.execute("alter table alarm drop constraint alarm_monitor_fkey");
            sql.execute("""
                    insert into alarm (id, monitor, kind, start_time, end_time, acknowledged_at, acknowledged_by, comment)
                    values ('said', 'm', 'STRUCTURAL', 1, 2, '2025-01-02Z', 'analyst', 'Frost'),
                           ('silent', 'm', 'STRUCTURAL', 3, 4, '2025-01-03Z', 'analyst', ''),
                           ('unseen', 'm', 'STRUCTURAL', 5, null, null, null, null)""");
            Flyway.configure().dataSource(database).load().migrate();
            assertThat(sql.queryForList(
                            "select concat_ws(' ', alarm, author, written_at = '2025-01-02Z', text) from alarm_comment",
                            String.class))
                    .containsExactly("said analyst t Frost");
        }
    }
}
