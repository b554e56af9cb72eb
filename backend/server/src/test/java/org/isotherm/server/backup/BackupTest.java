package org.isotherm.server.backup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.isotherm.server.database.SetupException;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Backup and restore of a schema that they know nothing about. */
class BackupTest {
    private static final String MIGRATIONS = "classpath:backup-migrations";
    private static final String CONTENTS = """
            SELECT concat_ws('|', s.id, name, shout, latest, o.id, float8send(value), md5(raw))
            FROM sensor s LEFT JOIN "order" o ON o.sensor = s.id ORDER BY s.id, o.id""";

    private static TestPostgres postgres;
    private static DataSource original;
    private static Path backup;

    @TempDir
    Path folder;

    @BeforeAll
    static void backUpAnOlderSchema(@TempDir Path shared) throws IOException, SQLException {
        postgres = new TestPostgres(shared.resolve("home"));
        original = migratedTo("1");
        var sql = new JdbcTemplate(original);
        sql.update("INSERT INTO sensor (name) VALUES (?)", "Brücke\t\"ü\"\n");
        for (Double value : Arrays.asList(0.1 + 0.2, -0.0, Double.NaN, Double.MIN_VALUE, null)) {
            sql.update("INSERT INTO \"order\" (sensor, value, raw) VALUES (2, ?, ?)", value, new byte[1 << 20]);
        }
        sql.update("UPDATE sensor SET latest = 5");
        backup = shared.resolve("backup.zip");
        Backup.write(original, backup);
    }

    @AfterAll
    static void stop() throws IOException {
        postgres.close();
    }

    @Test
    void restoresEveryBitAndThenMigrates() throws IOException, SQLException {
        DataSource copy = postgres.newDatabase();
        restore(backup, copy);

        assertThat(column(copy, CONTENTS)).hasSize(6).isEqualTo(column(original, CONTENTS));
        assertThat(column(copy, "SELECT unit FROM sensor")).containsExactly("Hz", "Hz");
        assertThat(column(copy, "INSERT INTO sensor (name) VALUES ('new') RETURNING id || name"))
                .containsExactly("3new!");
        assertThatThrownBy(() -> new JdbcTemplate(copy).update("INSERT INTO \"order\" (sensor) VALUES (99)"))
                .isInstanceOf(DataIntegrityViolationException.class);
    }

    @Test
    void canBeRepeatedAfterAnInterruptionLeftEmptyTables() throws IOException, SQLException {
        DataSource copy = migratedTo("1");
        new JdbcTemplate(copy).update("DELETE FROM sensor");
        restore(backup, copy);
        assertThat(column(copy, CONTENTS)).isEqualTo(column(original, CONTENTS));
    }

    @Test
    void overwritesNeitherDataNorAFile() {
        DataSource used = migratedTo("1");
        assertThatThrownBy(() -> restore(backup, used)).hasMessageContaining("not empty");
        assertThat(column(used, "SELECT name FROM sensor")).containsExactly("seeded!");
        assertThatThrownBy(() -> Backup.write(used, backup)).hasMessageContaining("exists already");
    }

    @Test
    void refusesADamagedFile() throws IOException {
        byte[] whole = Files.readAllBytes(backup);
        Path cutOff = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2));
        assertRefused(cutOff, "is damaged");
        assertRefused(
                edited("tables/sensor.copy", rows -> rows.replace("seeded", "seedex")), "sensor fails its checksum");
    }

    @Test
    void refusesTheBackupOfANewerIsotherm() throws IOException {
        assertRefused(edited(Manifest.ENTRY, json -> json.replace("\"format\" : 1", "\"format\" : 2")), "format 2");
        assertRefused(edited(Manifest.ENTRY, json -> json.replace("\"1\"", "\"3\"")), "schema version 3");
    }

    private static void assertRefused(Path file, String reason) {
        DataSource target = postgres.newDatabase();
        assertThatThrownBy(() -> restore(file, target))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining(reason);
        assertThat(column(target, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
                .isEmpty();
    }

    private Path edited(String entry, UnaryOperator<String> edit) throws IOException {
        Path copy = Files.write(Files.createTempFile(folder, "edited", ".zip"), Files.readAllBytes(backup));
        try (FileSystem zip = FileSystems.newFileSystem(copy)) {
            Path path = zip.getPath(entry);
            Files.writeString(path, edit.apply(Files.readString(path, ISO_8859_1)), ISO_8859_1);
        }
        return copy;
    }

    private static DataSource migratedTo(String version) {
        DataSource database = postgres.newDatabase();
        Flyway.configure()
                .dataSource(database)
                .locations(MIGRATIONS)
                .target(version)
                .load()
                .migrate();
        return database;
    }

    private static void restore(Path file, DataSource target) throws IOException, SQLException {
        try (BackupFile opened = BackupFile.open(file)) {
            new Restore(target, MIGRATIONS).from(opened);
        }
    }

    private static List<String> column(DataSource database, String query) {
        return new JdbcTemplate(database).queryForList(query, String.class);
    }
}
