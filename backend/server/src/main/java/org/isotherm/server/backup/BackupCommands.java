package org.isotherm.server.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import org.flywaydb.core.api.FlywayException;
import org.isotherm.server.database.Database;
import org.isotherm.server.database.Home;
import org.isotherm.server.database.SetupException;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.PropertyResolver;
import org.springframework.dao.DataAccessException;

/** Backup and restore of the database that the service would use with the same settings. */
public final class BackupCommands {
    static final String MIGRATIONS = "classpath:db/migration";

    private BackupCommands() {}

    /** Writes a backup, whether or not the service is running, and returns a line for the operator. */
    public static String backup(PropertyResolver settings, Path file) {
        try (Home home = Home.open(settings);
                Database database = Database.open(home, settings, Database.Use.VISIT)) {
            return "Backed up " + contents(Backup.write(database.connections(), file)) + " to " + file + ".";
        } catch (IOException | SQLException | DataAccessException e) {
            throw failure("backup", e);
        }
    }

    /** Fills an empty database from a backup, and returns a line for the operator. */
    public static String restore(PropertyResolver settings, Path file) {
        try (BackupFile backup = BackupFile.open(file);
                Home home = Home.open(settings);
                Database database = Database.open(home, settings, Database.Use.OWN)) {
            new Restore(database.connections(), MIGRATIONS).from(backup);
            return "Restored " + contents(backup.manifest()) + " from " + file + ".";
        } catch (IOException | SQLException | DataAccessException | FlywayException e) {
            throw failure("restore", e);
        }
    }

    private static String contents(Manifest manifest) {
        return manifest.rows() + " records in " + manifest.tables().size() + " tables (schema version "
                + manifest.schemaVersion() + ", as of " + manifest.created() + ")";
    }

    private static SetupException failure(String command, Exception e) {
        return new SetupException("The " + command + " failed: " + NestedExceptionUtils.getMostSpecificCause(e), e);
    }
}
