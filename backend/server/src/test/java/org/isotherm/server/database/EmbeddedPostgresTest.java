package org.isotherm.server.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isotherm.server.database.TestPostgres.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.jdbc.core.JdbcTemplate;

class EmbeddedPostgresTest {
    private Home home;

    @BeforeEach
    void openHome(@TempDir Path folder) {
        home = Home.open(settings(folder.resolve("a home with spaces")));
    }

    @AfterEach
    void closeHome() throws IOException {
        home.close();
    }

    @Test
    void keepsItsDataAndStaysDurableWhateverItsFolderSays() throws IOException {
        try (Database database = open(Database.Use.OWN)) {
            sql(database).execute("CREATE TABLE kept AS SELECT 7 AS n");
        }
        Path data = EmbeddedPostgres.dataFolder(home);
        Files.writeString(
                data.resolve("postgresql.conf"), "fsync=off\nsynchronous_commit=off\n", StandardOpenOption.APPEND);
        // As after a reboot: the old process id now belongs to another program, which must be left alone.
        long otherProgram = ProcessHandle.current().pid();
        Files.writeString(Postmaster.pidFile(data), otherProgram + "\n" + data + "\n0\n5432\n");

        try (Database database = open(Database.Use.OWN)) {
            assertThat(text(database, "SELECT n FROM kept")).isEqualTo("7");
            assertThat(text(database, "SHOW fsync")).isEqualTo("on");
            assertThat(text(database, "SHOW synchronous_commit")).isEqualTo("on");
        }
    }

    @Test
    void admitsOneOwnerAndVisitorsWithItsPassword() throws IOException {
        assertThatThrownBy(() -> open(Database.Use.VISIT)).hasMessageContaining("There is no database");
        try (Database database = open(Database.Use.OWN)) {
            assertThatThrownBy(() -> open(Database.Use.OWN)).hasMessageContaining("already using the home folder");
            try (Database visited = open(Database.Use.VISIT)) {
                assertThat(text(visited, "SHOW listen_addresses")).isEqualTo("127.0.0.1");
                var stranger = (PGSimpleDataSource) visited.connections();
                stranger.setPassword("wrong");
                assertThatThrownBy(stranger::getConnection).hasMessageContaining("password authentication failed");
            }
            assertThat(text(database, "SHOW unix_socket_directories")).isEmpty();
        }
    }

    private Database open(Database.Use use) {
        return Database.open(home, settings(home.folder()), use);
    }

    private static JdbcTemplate sql(Database database) {
        return new JdbcTemplate(database.connections());
    }

    private static String text(Database database, String query) {
        return sql(database).queryForObject(query, String.class);
    }
}
