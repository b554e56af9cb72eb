package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.TestPostgres;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.util.FileSystemUtils;

/**
 * The packaged jar as an operator has it: copied out of the checkout, run from an empty folder, with a home folder of
 * its own. Closing it ends every process that it started and deletes its files.
 */
public final class Installation implements AutoCloseable {
    private static final List<String> JAVA = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Xmx1g");

    private final Path folder =
            Files.createTempDirectory("isotherm-installation").toRealPath();
    private final Path jar = folder.resolve("isotherm.jar");
    private final Path workingFolder = Files.createDirectory(folder.resolve("empty"));
    private final Map<String, String> variables = new HashMap<>();
    private final List<ServerProcess> started = new ArrayList<>();

    /** An installation on its embedded PostgreSQL. */
    public Installation() throws IOException {
        this(Map.of());
    }

    /** An installation with these environment variables. */
    public Installation(Map<String, String> more) throws IOException {
        this(Path.of("target/isotherm.jar"), more);
    }

    /** An installation of this jar. */
    public Installation(Path build, Map<String, String> more) throws IOException {
        Files.copy(build, jar);
        variables.put("ISOTHERM_HOME", home().toString());
        variables.put("ISOTHERM_ADMIN_TOKEN", ServerTest.ADMIN_TOKEN);
        variables.put("ISOTHERM_POSTGRESPROGRAMS", TestPostgres.PROGRAMS.toString());
        variables.putAll(more);
    }

    public Path home() {
        return folder.resolve("home");
    }

    /** Starts the service on a free port, and waits until it is ready. */
    public ServerProcess start(String... arguments) throws IOException {
        return launch(arguments).awaitReady();
    }

    /** Runs the jar with these arguments, without waiting for anything. */
    public ServerProcess launch(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(JAVA);
        command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-jar", jar.toString()));
        command.addAll(List.of(arguments));
        Path output = Files.createTempFile(folder, "output", ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(workingFolder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        // A developer's own settings must never point a test at their real database.
        builder.environment().keySet().removeIf(name -> name.matches("(ISOTHERM|SPRING|SERVER|_?J\\w+_OPTIONS).*"));
        builder.environment().putAll(variables);
        int port = freePort();
        builder.environment().put("SERVER_PORT", Integer.toString(port));
        var process = new ServerProcess(builder.start(), output, port);
        started.add(process);
        return process;
    }

    /** Runs a command that must succeed, and returns what it printed. */
    public String run(String... arguments) throws IOException, InterruptedException {
        ServerProcess command = launch(arguments);
        assertThat(command.awaitExit()).as(command::output).isZero();
        return command.output();
    }

    /** Runs the jar in a way that it must refuse, and returns the one line that it printed. */
    public String refusal(String... arguments) throws IOException, InterruptedException {
        ServerProcess command = launch(arguments);
        assertThat(command.awaitExit()).as(command::output).isEqualTo(1);
        assertThat(command.output()).hasLineCount(1);
        return command.output().strip();
    }

    /** The external or the running embedded PostgreSQL, reached behind the service's back. */
    public DataSource database() throws IOException {
        var database = new PGSimpleDataSource();
        if (variables.containsKey("SPRING_DATASOURCE_URL")) {
            database.setUrl(variables.get("SPRING_DATASOURCE_URL"));
            database.setUser(variables.get("SPRING_DATASOURCE_USERNAME"));
            database.setPassword(variables.get("SPRING_DATASOURCE_PASSWORD"));
            return database;
        }
        database.setUrl(
                "jdbc:postgresql://127.0.0.1:" + Files.readAllLines(pidFile()).get(3) + "/postgres");
        database.setUser("isotherm");
        database.setPassword(Files.readString(home().resolve("postgres.password")));
        return database;
    }

    /** The main process of the embedded PostgreSQL, if it runs. */
    public Optional<ProcessHandle> postmaster() throws IOException {
        if (!Files.exists(pidFile())) {
            return Optional.empty();
        }
        return ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile()).get(0)))
                .filter(process -> process.info().commandLine().orElse("").contains(home().toString()));
    }

    /** As {@code kill -9} of every process of the embedded PostgreSQL. */
    public void killDatabase() throws IOException {
        ProcessHandle postmaster = postmaster().orElseThrow();
        List<ProcessHandle> children = postmaster.children().toList();
        postmaster.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() throws IOException {
        started.forEach(ServerProcess::kill);
        // In good order, since a killed PostgreSQL leaves its shared memory behind.
        postmaster().ifPresent(postmaster -> {
            postmaster.destroy();
            postmaster.children().forEach(ProcessHandle::destroy);
            Waiting.patiently().until(() -> postmaster.info().commandLine().isEmpty());
        });
        FileSystemUtils.deleteRecursively(folder);
    }

    private Path pidFile() {
        return home().resolve("postgres/postmaster.pid");
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
