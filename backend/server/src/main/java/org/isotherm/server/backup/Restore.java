package org.isotherm.server.backup;

import static org.isotherm.server.backup.Schema.quoted;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationVersion;
import org.isotherm.server.database.SetupException;

/**
 * Fills an empty database from a backup: migrates it to the backup's schema version, loads all rows in one transaction,
 * and then runs the later migrations over them, as an upgrade would.
 */
final class Restore {
    private final DataSource database;
    private final String migrations;

    /** Restores into {@code database}, with the migrations at the Flyway location {@code migrations}. */
    Restore(DataSource database, String migrations) {
        this.database = database;
        this.migrations = migrations;
    }

    void from(BackupFile backup) throws IOException, SQLException {
        MigrationVersion version =
                MigrationVersion.fromVersion(backup.manifest().schemaVersion());
        try (Connection connection = database.getConnection()) {
            var schema = new Schema(connection);
            requireEmpty(schema, version);
            requireKnown(version);
            flyway(version).migrate();
            connection.setAutoCommit(false);
            load(backup, schema);
            connection.commit();
        }
        flyway(MigrationVersion.LATEST).migrate();
    }

    /** Tables without rows are accepted, since an interrupted restore leaves just that. */
    private static void requireEmpty(Schema schema, MigrationVersion version) {
        boolean newer = schema.version()
                .filter(present -> MigrationVersion.fromVersion(present).compareTo(version) > 0)
                .isPresent();
        if (newer || schema.tables().stream().anyMatch(schema::hasRows)) {
            throw new SetupException("The database is not empty, and a restore never overwrites data."
                    + " Restore into a new home folder or a new database, before the service first starts on it.");
        }
    }

    private void requireKnown(MigrationVersion version) {
        if (Arrays.stream(flyway(MigrationVersion.LATEST).info().all())
                .noneMatch(migration -> version.equals(migration.getVersion()))) {
            throw new SetupException("The backup has schema version " + version + ", and needs a newer Isotherm.");
        }
    }

    private static void load(BackupFile backup, Schema schema) throws IOException, SQLException {
        // Without foreign keys the tables load in any order. Adding the keys back checks every reference.
        List<Schema.ForeignKey> keys = schema.foreignKeys();
        for (Schema.ForeignKey key : keys) {
            schema.execute("ALTER TABLE " + quoted(key.table()) + " DROP CONSTRAINT " + quoted(key.name()));
        }
        for (Manifest.Table table : backup.manifest().tables()) {
            loadTable(backup, table, schema);
        }
        for (Schema.ForeignKey key : keys) {
            schema.execute("ALTER TABLE " + quoted(key.table()) + " ADD CONSTRAINT " + quoted(key.name()) + " "
                    + key.definition());
        }
        backup.manifest().sequences().forEach(schema::setSequence);
    }

    private static void loadTable(BackupFile backup, Manifest.Table table, Schema schema)
            throws IOException, SQLException {
        String name = quoted(table.name());
        schema.execute("ALTER TABLE " + name + " DISABLE TRIGGER USER");
        // Rows that a migration has just inserted are in the backup too.
        schema.execute("TRUNCATE " + name);
        try (InputStream rows = backup.rowsOf(table)) {
            schema.copier()
                    .copyIn("COPY " + name + " (" + quoted(table.columns()) + ") FROM STDIN (FORMAT binary)", rows);
        }
        schema.execute("ALTER TABLE " + name + " ENABLE TRIGGER USER");
        schema.execute("ANALYZE " + name);
    }

    private Flyway flyway(MigrationVersion target) {
        return Flyway.configure()
                .dataSource(database)
                .locations(migrations)
                .target(target)
                .load();
    }
}
