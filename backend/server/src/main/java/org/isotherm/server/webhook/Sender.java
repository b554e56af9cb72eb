package org.isotherm.server.webhook;

import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.DefaultSchemePortResolver;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.isotherm.server.web.Times;

/** Makes one attempt at one message: a signed POST, with no proxy, no redirect and no retry of its own. */
final class Sender implements AutoCloseable {
    private final CloseableHttpClient client;
    private final Duration timeout;

    Sender(TargetRule rule, Duration timeout) {
        this.timeout = timeout;
        client = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(rule)
                        // Each webhook has one attempt at a time. A bound would let those that hang hold up the rest.
                        .setMaxConnTotal(Integer.MAX_VALUE)
                        .setMaxConnPerRoute(Integer.MAX_VALUE)
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                // Leaves time to try the host's next address.
                                .setConnectTimeout(Timeout.of(timeout.dividedBy(3)))
                                .setSocketTimeout(Timeout.of(timeout))
                                .build())
                        .build())
                // A proxy would resolve the host itself, unchecked.
                .setRoutePlanner(new DefaultRoutePlanner(DefaultSchemePortResolver.INSTANCE))
                .setConnectionReuseStrategy((request, response, context) -> false)
                .setUserAgent("Isotherm")
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .build();
    }

    Delivery.Attempt send(String url, String secret, String messageId, String payload) {
        Instant time = Times.now();
        Integer status = null;
        String error;
        try {
            status = post(signed(url, secret, messageId, time, payload));
            error = switch (status / 100) {
                case 2 -> null;
                case 3 -> "The receiver answered " + status + ", and redirects are not followed.";
                default -> "The receiver answered " + status + ".";
            };
        } catch (TargetRule.RefusedException e) {
            error = e.getMessage();
        } catch (UnknownHostException e) {
            error = "The host is unknown.";
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            error = Instant.now().isBefore(time.plus(timeout))
                    ? "The request failed: " + printable(e)
                    : "There was no answer within " + timeout.toMillis() + " ms.";
        }
        return new Delivery.Attempt(
                time, status, error, Duration.between(time, Instant.now()).toMillis());
    }

    private static HttpPost signed(String url, String secret, String messageId, Instant time, String payload) {
        HttpPost request = new HttpPost(url);
        request.setHeader("webhook-id", messageId);
        request.setHeader("webhook-timestamp", Long.toString(time.getEpochSecond()));
        request.setHeader("webhook-signature", Signatures.sign(secret, messageId, time.getEpochSecond(), payload));
        request.setEntity(new StringEntity(payload, ContentType.APPLICATION_JSON));
        return request;
    }

    private int post(HttpPost request) throws IOException {
        // The socket's own timeout starts anew with each byte that trickles in.
        CompletableFuture.delayedExecutor(timeout.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(request::cancel);
        try {
            return client.executeOpen(null, request, null).getCode();
        } finally {
            // Drops the connection. Closing the response would first read its body, however long.
            request.cancel();
        }
    }

    /** The message may quote what the receiver sent. */
    private static String printable(Exception failure) {
        String text = Objects.toString(failure.getMessage(), failure.getClass().getSimpleName());
        return text.substring(0, Math.min(text.length(), 300)).replaceAll("\\p{C}", "?");
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
