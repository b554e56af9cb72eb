package org.isotherm.server.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isotherm.server.database.TestPostgres.settings;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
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
        Path data = DataFolder.of(home);
        Files.writeString(
                data.resolve("postgresql.conf"),
                "fsync=off\nsynchronous_commit=off\nwal_sync_method=open_sync\n",
                StandardOpenOption.APPEND);
        // As after a reboot: the old process id now belongs to another program, which must be left alone.
        long otherProgram = ProcessHandle.current().pid();
        // Windows writes the folder's name in its own encoding.
        Files.writeString(
                Postmaster.pidFile(data), otherProgram + "\nC:/Users/Jürgen\n0\n5432\n", StandardCharsets.ISO_8859_1);

        try (Database database = open(Database.Use.OWN)) {
            assertThat(text(database, "SELECT n FROM kept")).isEqualTo("7");
            assertThat(text(database, "SHOW fsync")).isEqualTo("on");
            assertThat(text(database, "SHOW synchronous_commit")).isEqualTo("on");
            assertThat(text(database, "SHOW wal_sync_method")).isEqualTo(Platform.CURRENT.walSyncMethod());
            // On Windows the server holds what its starter printed, so a file here could not be cleared after a kill.
            assertThat(home.scratch()).isEmptyDirectory();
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

    @Test
    void aFolderMadeWithoutAnEncodingGetsAUtf8DatabaseOnce() throws IOException {
        DataFolder.create(home, programs(), false);
        try (Database database = open(Database.Use.OWN)) {
            sql(database).execute("CREATE TABLE kept AS SELECT upper('Jürgen') AS name");
        }
        try (Database database = open(Database.Use.OWN)) {
            assertThat(text(database, "SHOW server_encoding")).isEqualTo("UTF8");
            assertThat(text(database, "SELECT name FROM kept")).isEqualTo("JÜRGEN");
        }
    }

    @Test
    void aFailedProgramIsNamedWithItsStatus() {
        assertThatThrownBy(() -> programs().run("initdb", List.of("--no-such-option")))
                .hasMessageContainingAll("initdb ended with status 1.", "no-such-option");
    }

    private PostgresPrograms programs() throws IOException {
        return PostgresPrograms.unpackedIn(TestPostgres.PROGRAMS, home.folder().resolve("postgres.out"));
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
