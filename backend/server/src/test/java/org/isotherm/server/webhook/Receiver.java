package org.isotherm.server.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/** A receiver of webhooks on loopback, which keeps what it gets. */
public final class Receiver implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Message> messages = new CopyOnWriteArrayList<>();
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private volatile CountDownLatch gate = new CountDownLatch(0);
    private volatile String retryAfter;
    private volatile Duration delay = Duration.ZERO;

    public record Message(String path, String id, String timestamp, String signature, String body) {
        public JsonNode json() {
            return Api.JSON.readTree(body);
        }

        public String type() {
            return json().get("type").asString();
        }

        /** Verifies as the specification tells a receiver to, without the sender's code. */
        public boolean signedWith(String secret) throws GeneralSecurityException {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret.replace("whsec_", "")), "HmacSHA256"));
            byte[] expected = mac.doFinal(String.join(".", id, timestamp, body).getBytes(UTF_8));
            return signature.equals("v1," + Base64.getEncoder().encodeToString(expected))
                    && Math.abs(Long.parseLong(timestamp) - Instant.now().getEpochSecond()) < 300;
        }
    }

    public Receiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(threads);
        server.createContext("/", this::receive);
        server.start();
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return "http://127.0.0.1:" + port() + "/hook";
    }

    /** The statuses of the next answers; after them it answers 204. */
    public void answer(Integer... next) {
        statuses.addAll(List.of(next));
    }

    /** From now on each answer has this {@code Retry-After}. */
    public void askForPause(String header) {
        retryAfter = header;
    }

    /** From now on it takes messages and never answers. */
    public void hang() {
        gate = new CountDownLatch(1);
    }

    /** From now on it takes this long over each answer. */
    public void dawdle(Duration time) {
        delay = time;
    }

    public List<Message> messages() {
        return List.copyOf(messages);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            messages.add(new Message(
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders().getFirst("webhook-id"),
                    exchange.getRequestHeaders().getFirst("webhook-timestamp"),
                    exchange.getRequestHeaders().getFirst("webhook-signature"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            gate.await();
            Thread.sleep(delay.toMillis());
            exchange.getResponseHeaders().add("Location", url() + "/moved");
            if (retryAfter != null) {
                exchange.getResponseHeaders().add("Retry-After", retryAfter);
            }
            exchange.sendResponseHeaders(Objects.requireNonNullElse(statuses.poll(), 204), -1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
