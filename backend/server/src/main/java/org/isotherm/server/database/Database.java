package org.isotherm.server.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.core.env.PropertyResolver;

/** The PostgreSQL that holds all state: the one at {@code spring.datasource.url}, or else the embedded one. */
public final class Database implements Closeable {
    private static final String URL = "spring.datasource.url";

    /** For options that the URL does not give. The threshold -1 means binary transfer, since a bytea as text is slow. */
    private static final Map<PGProperty, String> DEFAULTS = Map.of(
            PGProperty.PREPARE_THRESHOLD, "-1",
            PGProperty.TCP_KEEP_ALIVE, "true",
            PGProperty.LOGIN_TIMEOUT, "10",
            PGProperty.APPLICATION_NAME, "isotherm");

    private final PGSimpleDataSource connections;
    private final @Nullable EmbeddedPostgres embedded;

    /** What a process wants of the embedded database, which only one process can be in charge of. */
    public enum Use {
        /** To run it, creating it if need be. */
        OWN,
        /** To read an existing one, whether or not a service is running it. */
        VISIT
    }

    private Database(PGSimpleDataSource connections, Properties given, @Nullable EmbeddedPostgres embedded) {
        this.connections = connections;
        this.embedded = embedded;
        DEFAULTS.forEach(
                (option, value) -> connections.setProperty(option, given.getProperty(option.getName(), value)));
    }

    /** Opens the database that the settings name, or throws a {@link SetupException} that says why it cannot. */
    public static Database open(Home home, PropertyResolver settings, Use use) {
        String url = settings.getProperty(URL, "");
        if (!url.isBlank()) {
            return external(url, settings);
        }
        String programs = settings.getProperty("isotherm.postgres-programs", "");
        try {
            return embedded(home, programs.isBlank() ? home.folder().resolve("programs") : Path.of(programs), use);
        } catch (IOException e) {
            throw new SetupException(
                    "The embedded PostgreSQL in " + home.folder() + " is not available: " + e.getMessage(), e);
        }
    }

    /** Refuses at once what {@link #open} would refuse for a service, but starts nothing. */
    public static void check(Home home, PropertyResolver settings) throws IOException {
        String url = settings.getProperty(URL, "");
        if (!url.isBlank()) {
            external(url, settings).close();
        } else {
            EmbeddedPostgres.claim(home).orElseThrow(() -> inUse(home)).close();
        }
    }

    /** Connections outside the pool. */
    public DataSource connections() {
        return connections;
    }

    /** Restarts the embedded server if it has died. An external one is its operator's to restart. */
    public void revive() throws IOException {
        if (embedded != null) {
            embedded.restartIfDead();
        }
    }

    @Override
    public void close() throws IOException {
        if (embedded != null) {
            embedded.close();
        }
    }

    private static Database embedded(Home home, Path programs, Use use) throws IOException {
        if (use == Use.VISIT && !Files.exists(DataFolder.of(home))) {
            throw new SetupException("There is no database in " + home.folder()
                    + ". Set ISOTHERM_HOME or SPRING_DATASOURCE_URL as for the service.");
        }
        Optional<EmbeddedPostgres> started = EmbeddedPostgres.start(home, programs.toAbsolutePath());
        if (started.isPresent()) {
            return new Database(started.get().connections(), new Properties(), started.get());
        }
        if (use == Use.VISIT) {
            return new Database(EmbeddedPostgres.join(home), new Properties(), null);
        }
        throw inUse(home);
    }

    private static SetupException inUse(Home home) {
        return new SetupException("Another Isotherm is already using the home folder " + home.folder()
                + ". Stop it, or set ISOTHERM_HOME to another folder.");
    }

    private static Database external(String url, PropertyResolver settings) {
        var connections = new PGSimpleDataSource();
        // What follows the question mark may hold a password.
        String shown = url.replaceFirst("\\?.*", "");
        try {
            connections.setUrl(url);
        } catch (IllegalArgumentException e) {
            throw new SetupException("SPRING_DATASOURCE_URL must have the form jdbc:postgresql://host:5432/database.");
        }
        Optional.ofNullable(settings.getProperty("spring.datasource.username")).ifPresent(connections::setUser);
        Optional.ofNullable(settings.getProperty("spring.datasource.password")).ifPresent(connections::setPassword);
        var database = new Database(connections, Objects.requireNonNull(Driver.parseURL(url, null)), null);
        try (Connection unused = connections.getConnection()) {
            return database;
        } catch (SQLException e) {
            throw new SetupException(
                    "The database " + shown + " cannot be opened: " + e.getMessage()
                            + " (check SPRING_DATASOURCE_URL, _USERNAME and _PASSWORD).",
                    e);
        }
    }
}
