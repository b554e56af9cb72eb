package org.isotherm.server.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** The embedded PostgreSQL's data folder, with its one user and its one database. */
final class DataFolder {
    static final String USER = "isotherm";
    static final String DATABASE = "postgres";

    /** Written to postgresql.conf once. The large write-ahead log buffers suit megabyte values. */
    private static final List<String> INITIAL_SETTINGS = List.of(
            "shared_buffers=256MB",
            "wal_buffers=32MB",
            "max_wal_size=2GB",
            "timezone=UTC",
            "log_timezone=UTC",
            "log_checkpoints=off",
            "jit=off");

    private DataFolder() {}

    static Path of(Home home) {
        return home.folder().resolve("postgres");
    }

    static Path passwordFile(Home home) {
        return home.folder().resolve("postgres.password");
    }

    /**
     * Makes the folder elsewhere and moves it into place, so that a kill never leaves half of one.
     *
     * @param utf8 false leaves the encoding to {@link #ensureUtf8}. initdb writes the programs' path into SQL in the
     *     machine's own encoding, which on Windows a UTF-8 database refuses unless the path is ASCII.
     */
    static void create(Home home, PostgresPrograms programs, boolean utf8) throws IOException {
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        Path password = Files.createTempFile(home.scratch(), "password", "");
        Files.writeString(password, HexFormat.of().formatHex(secret), StandardOpenOption.SYNC);
        Files.move(password, passwordFile(home), StandardCopyOption.ATOMIC_MOVE);

        Path partial = home.scratch().resolve("postgres");
        List<String> arguments = new ArrayList<>(List.of(
                "--pgdata=" + partial,
                "--username=" + USER,
                "--pwfile=" + passwordFile(home),
                "--auth=scram-sha-256",
                "--locale=C",
                "--data-checksums"));
        // The built-in locale sorts the same for ever, whereas an update of the C library can invalidate indexes.
        arguments.addAll(
                utf8
                        ? List.of("--encoding=UTF8", "--locale-provider=builtin", "--builtin-locale=C.UTF-8")
                        : List.of("--encoding=SQL_ASCII"));
        INITIAL_SETTINGS.forEach(setting -> arguments.add("--set=" + setting));
        programs.run("initdb", arguments);
        Files.move(partial, of(home), StandardCopyOption.ATOMIC_MOVE);
    }

    /**
     * Puts a UTF-8 database in place of the unused one that {@link #create} made without an encoding. Every start asks,
     * so a kill between the steps does no harm.
     *
     * @param server connections to another of the server's databases
     */
    static void ensureUtf8(DataSource server) throws IOException {
        var sql = new JdbcTemplate(server);
        try {
            List<String> encoding = sql.queryForList(
                    "SELECT pg_encoding_to_char(encoding) FROM pg_database WHERE datname = ?", String.class, DATABASE);
            boolean unused = encoding.contains("SQL_ASCII");
            if (unused) {
                sql.execute("ALTER DATABASE " + DATABASE + " RENAME TO unused");
            }
            if (unused || encoding.isEmpty()) {
                sql.execute("CREATE DATABASE " + DATABASE
                        + " TEMPLATE template0 ENCODING 'UTF8' LOCALE_PROVIDER builtin BUILTIN_LOCALE 'C.UTF-8'");
            }
        } catch (DataAccessException e) {
            throw new IOException(e.getMostSpecificCause().getMessage(), e);
        }
    }
}
