package org.isotherm.benchmarks.rig;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.UUID;
import org.postgresql.ds.PGSimpleDataSource;

/** The packaged server in a process of its own, with an empty home, a heap of 1 GB and otherwise its defaults. */
public final class Server implements AutoCloseable {
    private static final Path JAR = Path.of("backend", "server", "target", "isotherm.jar");
    private static final Duration LONGEST_START = Duration.ofMinutes(5);

    private final Path home;
    private final Path log;
    private final Process process;
    private final Api api;

    Server(Path folder) throws IOException {
        if (!Files.exists(JAR)) {
            throw new IOException("There is no " + JAR + ". Use backend/benchmarks/run.sh, which builds it.");
        }
        home = folder.resolve("home");
        log = folder.resolve("server.log");
        int port = freePort();
        String token = UUID.randomUUID().toString();
        // A copy, so that a build during the run cannot change the server's classes.
        Path jar = Files.copy(JAR, folder.resolve("isotherm.jar"));
        ProcessBuilder builder = new ProcessBuilder(tool("java"), "-Xmx1g", "-jar", jar.toString());
        // Above all, the address of somebody's real database must not reach this server.
        builder.environment().keySet().removeIf(name -> name.matches("(ISOTHERM|SPRING|SERVER)_.*"));
        builder.environment().put("ISOTHERM_HOME", home.toString());
        builder.environment().put("ISOTHERM_ADMIN_TOKEN", token);
        builder.environment().put("SERVER_PORT", String.valueOf(port));
        builder.directory(folder.toFile()).redirectErrorStream(true).redirectOutput(log.toFile());
        process = builder.start();
        api = new Api(port, token);
    }

    void awaitStart() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + LONGEST_START.toNanos();
        while (!api.healthy()) {
            if (!process.isAlive() || System.nanoTime() > deadline) {
                throw new IOException("The server did not start.");
            }
            Thread.sleep(200);
        }
    }

    public Api api() {
        return api;
    }

    /** A connection to the embedded PostgreSQL, with the binary transfer that the server uses too. */
    public PlainSql sql() throws IOException, SQLException {
        PGSimpleDataSource source = new PGSimpleDataSource();
        source.setServerNames(new String[] {"127.0.0.1"});
        source.setPortNumbers(new int[] {
            Integer.parseInt(
                    Files.readAllLines(home.resolve("postgres/postmaster.pid")).get(3))
        });
        source.setDatabaseName("postgres");
        source.setUser("isotherm");
        source.setPassword(Files.readString(home.resolve("postgres.password")).strip());
        source.setPrepareThreshold(-1);
        return new PlainSql(source.getConnection());
    }

    /** The bytes that remain in the heap after a full collection, which this forces. */
    public double liveHeap() throws IOException, InterruptedException {
        Process collection = new ProcessBuilder(tool("jcmd"), String.valueOf(process.pid()), "GC.run")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (collection.waitFor() != 0) {
            throw new IOException("jcmd could not reach the server.");
        }
        return api.metric("jvm_gc_live_data_size_bytes");
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        api.close();
    }

    private static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
