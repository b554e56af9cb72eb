package org.isotherm.server.database;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The PostgreSQL server in the home folder: durable, on the loopback address only, and behind a random password. */
final class EmbeddedPostgres implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String ADDRESS = "127.0.0.1";
    private static final String USER = "isotherm";
    private static final String WAIT_SECONDS = "600";
    private static final long LOG_BYTES = 10 << 20;

    /** Given at every start, so that no edit of postgresql.conf can weaken them. */
    private static final String FIXED_SETTINGS = "-c listen_addresses=" + ADDRESS
            + " -c unix_socket_directories= -c fsync=on -c synchronous_commit=on -c full_page_writes=on";

    /** Written to postgresql.conf once. The large write-ahead log buffers suit megabyte values. */
    private static final List<String> INITIAL_SETTINGS = List.of(
            "shared_buffers=256MB",
            "wal_buffers=32MB",
            "max_wal_size=2GB",
            "timezone=UTC",
            "log_timezone=UTC",
            "log_checkpoints=off",
            "jit=off");

    private final Home home;
    private final Path data;
    private final FolderLock lock;
    private final PostgresPrograms programs;
    private final PGSimpleDataSource connections;
    private boolean closed;

    private EmbeddedPostgres(Home home, FolderLock lock, Path programsFolder) throws IOException {
        this.home = home;
        this.lock = lock;
        data = dataFolder(home);
        programs = PostgresPrograms.unpackedIn(programsFolder, home.scratch());
        if (!Files.exists(data)) {
            initialise();
        }
        connections = connections(home);
        if (Postmaster.serving(data).isPresent()) {
            LOG.info("Stopping the PostgreSQL that a killed server left running");
            stop();
        }
        launch();
    }

    /** Starts the home folder's server, or gives nothing if another process is in charge of it. */
    static Optional<EmbeddedPostgres> start(Home home, Path programsFolder) throws IOException {
        Optional<FolderLock> lock = claim(home);
        if (lock.isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new EmbeddedPostgres(home, lock.get(), programsFolder));
        } catch (IOException | RuntimeException e) {
            lock.get().close();
            throw e;
        }
    }

    static Optional<FolderLock> claim(Home home) throws IOException {
        return FolderLock.tryAcquire(home.folder().resolve("postgres.lock"));
    }

    /** Connections to the server that another process runs in this home folder. */
    static PGSimpleDataSource join(Home home) throws IOException {
        Postmaster running = Postmaster.serving(dataFolder(home))
                .orElseThrow(() -> new IOException("another Isotherm is starting or stopping it; try again"));
        PGSimpleDataSource connections = connections(home);
        connections.setPortNumbers(new int[] {running.port()});
        return connections;
    }

    static Path dataFolder(Home home) {
        return home.folder().resolve("postgres");
    }

    /** Unpooled connections, which follow the server to its new port when it is restarted. */
    PGSimpleDataSource connections() {
        return connections;
    }

    synchronized void restartIfDead() throws IOException {
        if (!closed && Postmaster.serving(data).isEmpty()) {
            launch();
        }
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        try (lock) {
            if (Postmaster.serving(data).isPresent()) {
                stop();
            }
        }
    }

    private static Path passwordFile(Home home) {
        return home.folder().resolve("postgres.password");
    }

    private static PGSimpleDataSource connections(Home home) throws IOException {
        var connections = new PGSimpleDataSource();
        connections.setServerNames(new String[] {ADDRESS});
        connections.setDatabaseName("postgres");
        connections.setUser(USER);
        connections.setPassword(Files.readString(passwordFile(home)).strip());
        connections.setSslMode("disable");
        return connections;
    }

    /** Makes the data folder elsewhere and moves it into place, so that a kill never leaves half of one. */
    private void initialise() throws IOException {
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        Path password = Files.createTempFile(home.scratch(), "password", "");
        Files.writeString(password, HexFormat.of().formatHex(secret), StandardOpenOption.SYNC);
        Files.move(password, passwordFile(home), StandardCopyOption.ATOMIC_MOVE);

        Path partial = home.scratch().resolve("postgres");
        // The built-in locale sorts the same for ever, whereas an update of the C library can invalidate indexes.
        List<String> arguments = new ArrayList<>(List.of(
                "--pgdata=" + partial,
                "--username=" + USER,
                "--pwfile=" + passwordFile(home),
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8",
                "--data-checksums"));
        INITIAL_SETTINGS.forEach(setting -> arguments.add("--set=" + setting));
        programs.run("initdb", arguments);
        Files.move(partial, data, StandardCopyOption.ATOMIC_MOVE);
    }

    private void launch() throws IOException {
        // No server is alive, but PostgreSQL would believe in one if the old process id is in use again.
        Files.deleteIfExists(Postmaster.pidFile(data));
        Path log = home.folder().resolve("postgres.log");
        if (Files.exists(log) && Files.size(log) > LOG_BYTES) {
            Files.move(log, log.resolveSibling("postgres.log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        int port = freePort();
        try {
            control("start", "--log=" + log, "--options=-p " + port + " " + FIXED_SETTINGS);
        } catch (IOException e) {
            throw new IOException(lastFailure(log).orElse(e.toString()) + " (see " + log + ")", e);
        }
        connections.setPortNumbers(new int[] {port});
        LOG.info("The embedded PostgreSQL serves {} on port {}", data, port);
    }

    private void stop() throws IOException {
        control("stop", "--mode=fast");
    }

    private void control(String... command) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of("--pgdata=" + data, "--wait", "--timeout=" + WAIT_SECONDS));
        programs.run("pg_ctl", arguments);
    }

    private static Optional<String> lastFailure(Path log) throws IOException {
        if (!Files.exists(log)) {
            return Optional.empty();
        }
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.contains("FATAL:") || line.contains("PANIC:"))
                .reduce((earlier, later) -> later);
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
