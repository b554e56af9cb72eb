package org.isotherm.server.database;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The PostgreSQL server in the home folder: durable, on the loopback address only, and behind a random password. */
final class EmbeddedPostgres implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String ADDRESS = "127.0.0.1";
    private static final String WAIT_SECONDS = "600";
    private static final int EXIT_SECONDS = 30;
    private static final long LOG_BYTES = 10 << 20;

    /** Given at every start, so that no edit of postgresql.conf can weaken them. */
    private static final String FIXED_SETTINGS = "-c listen_addresses=" + ADDRESS
            + " -c unix_socket_directories= -c fsync=on -c synchronous_commit=on -c full_page_writes=on"
            + " -c wal_sync_method=" + Platform.CURRENT.walSyncMethod();

    private final Home home;
    private final Path data;
    private final FolderLock lock;
    private final PostgresPrograms programs;
    private final PGSimpleDataSource connections;
    private boolean closed;

    private EmbeddedPostgres(Home home, FolderLock lock, Path programsFolder) throws IOException {
        this.home = home;
        this.lock = lock;
        data = DataFolder.of(home);
        requireSpellable(home.folder(), "ISOTHERM_HOME");
        requireSpellable(programsFolder, "ISOTHERM_POSTGRESPROGRAMS");
        programs = PostgresPrograms.unpackedIn(programsFolder, home.folder().resolve("postgres.out"));
        if (!Files.exists(data)) {
            DataFolder.create(home, programs, programs.hasAsciiPath());
        }
        connections = connections(home);
        if (Postmaster.serving(data).isPresent()) {
            LOG.info("Stopping the PostgreSQL that a killed server left running");
            stop();
        }
        launch();
        PGSimpleDataSource template = connections(home);
        template.setPortNumbers(connections.getPortNumbers());
        template.setDatabaseName("template1");
        DataFolder.ensureUtf8(template);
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
        Postmaster running = Postmaster.serving(DataFolder.of(home))
                .orElseThrow(() -> new IOException("another Isotherm is starting or stopping it; try again"));
        PGSimpleDataSource connections = connections(home);
        connections.setPortNumbers(new int[] {running.port()});
        return connections;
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

    /** PostgreSQL for Windows gets a question mark for each letter that the machine's code page lacks. */
    private static void requireSpellable(Path folder, String setting) {
        if (!PostgresPrograms.NATIVE_ENCODING.newEncoder().canEncode(folder.toString())) {
            throw new SetupException("PostgreSQL cannot open " + folder + ", since this machine's encoding "
                    + PostgresPrograms.NATIVE_ENCODING + " lacks one of its letters. Set " + setting
                    + " to a folder whose path is ASCII.");
        }
    }

    private static PGSimpleDataSource connections(Home home) throws IOException {
        var connections = new PGSimpleDataSource();
        connections.setServerNames(new String[] {ADDRESS});
        connections.setDatabaseName(DataFolder.DATABASE);
        connections.setUser(DataFolder.USER);
        connections.setPassword(Files.readString(DataFolder.passwordFile(home)).strip());
        connections.setSslMode("disable");
        return connections;
    }

    private void launch() throws IOException {
        // No server is alive, but PostgreSQL would believe in one if the old process id is in use again.
        Files.deleteIfExists(Postmaster.pidFile(data));
        Path log = home.folder().resolve("postgres.log");
        if (Files.exists(log) && Files.size(log) > LOG_BYTES) {
            Files.move(log, log.resolveSibling("postgres.log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        long logged = Files.exists(log) ? Files.size(log) : 0;
        int port = freePort();
        try {
            control("start", "--log=" + log, "--options=-p " + port + " " + FIXED_SETTINGS);
        } catch (IOException e) {
            throw new IOException(lastFailure(log, logged).orElse(e.getMessage()) + " (see " + log + ")", e);
        }
        connections.setPortNumbers(new int[] {port});
        LOG.info("The embedded PostgreSQL serves {} on port {}", data, port);
    }

    private void stop() throws IOException {
        List<ProcessHandle> holders =
                Postmaster.serving(data).map(Postmaster::fileHolders).orElse(List.of());
        control("stop", "--mode=fast");
        holders.forEach(process -> process.onExit()
                .completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS)
                .join());
    }

    private void control(String... command) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of("--pgdata=" + data, "--wait", "--timeout=" + WAIT_SECONDS));
        programs.run("pg_ctl", arguments);
    }

    /** Only what was logged {@code from} that byte on, since an older failure is not why this start failed. */
    private static Optional<String> lastFailure(Path log, long from) throws IOException {
        if (!Files.exists(log)) {
            return Optional.empty();
        }
        byte[] bytes = Files.readAllBytes(log);
        return new String(bytes, (int) from, bytes.length - (int) from, PostgresPrograms.NATIVE_ENCODING)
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
