package org.isotherm.server.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;

/** One run of the jar, started by an {@link Installation}. */
public final class ServerProcess {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Process process;
    private final Path output;
    private final int port;

    ServerProcess(Process process, Path output, int port) {
        this.process = process;
        this.output = output;
        this.port = port;
    }

    public int port() {
        return port;
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** Calls the API as an admin. */
    public Api api() {
        return new Api(url(), ServerTest.ADMIN_TOKEN);
    }

    /** All that the process has printed. */
    public String output() {
        try {
            return new String(Files.readAllBytes(output), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether its port takes connections. */
    public boolean accepts() {
        try (var unused = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return true;
        } catch (IOException refused) {
            return false;
        }
    }

    public HttpResponse<String> health() throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(url() + "/actuator/health"))
                .timeout(Duration.ofSeconds(30))
                .build();
        return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    }

    /** Waits until health answers with this status, and returns the answer's body. */
    public String awaitHealth(int status) {
        return Waiting.patiently()
                .failFast(() -> assertThat(process.isAlive()).as(this::output).isTrue())
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(this::health, health -> health.statusCode() == status)
                .body();
    }

    public ServerProcess awaitReady() {
        awaitHealth(200);
        return this;
    }

    /** Waits for the process to end, and returns its exit status. */
    public int awaitExit() throws InterruptedException {
        assertThat(process.waitFor(Waiting.LONGEST.toSeconds(), TimeUnit.SECONDS))
                .as(this::output)
                .isTrue();
        return process.exitValue();
    }

    /** Sends SIGTERM, without waiting. */
    public void terminate() {
        process.destroy();
    }

    /** Sends SIGTERM, and waits for the orderly shutdown. */
    public void stop() throws InterruptedException {
        terminate();
        awaitExit();
    }

    /** As {@code kill -9}. An embedded PostgreSQL runs on. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }
}
