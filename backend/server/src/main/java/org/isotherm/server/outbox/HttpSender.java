package org.isotherm.server.outbox;

import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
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
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.Timeout;
import org.isotherm.server.outbox.Transport.Outcome;
import org.jspecify.annotations.Nullable;

/** Makes one attempt at one message: a POST, with no proxy, no redirect and no retry of its own. */
public final class HttpSender implements AutoCloseable {
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);

    private final CloseableHttpClient client;
    private final Duration timeout;

    HttpSender(TargetRule rule, Duration timeout) {
        this.timeout = timeout;
        client = HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(rule)
                        // Each destination has one attempt at a time. A bound would let those that hang hold up the
                        // rest.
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

    Duration timeout() {
        return timeout;
    }

    Outcome post(String url, Map<String, String> headers, String json) {
        Instant deadline = Instant.now().plus(timeout);
        try {
            HttpPost request = new HttpPost(url);
            headers.forEach(request::setHeader);
            request.setEntity(new StringEntity(json, ContentType.APPLICATION_JSON));
            return outcomeOf(execute(request));
        } catch (TargetRule.RefusedException e) {
            return Outcome.failed(String.valueOf(e.getMessage()));
        } catch (UnknownHostException e) {
            return Outcome.failed("The host is unknown.");
        } catch (IOException | IllegalArgumentException | IllegalStateException e) {
            return Instant.now().isBefore(deadline)
                    ? Outcome.failed("The request failed", withoutPath(e, URI.create(url)))
                    : Outcome.failed("There was no answer within " + timeout.toMillis() + " ms.");
        }
    }

    private HttpResponse execute(HttpPost request) throws IOException {
        // The socket's own timeout starts anew with each byte that trickles in.
        CompletableFuture.delayedExecutor(timeout.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(request::cancel);
        try {
            return client.executeOpen(null, request, null);
        } finally {
            // Drops the connection. Closing the response would first read its body, however long.
            request.cancel();
        }
    }

    private static Outcome outcomeOf(HttpResponse response) {
        int status = response.getCode();
        if (status / 100 == 2) {
            return new Outcome(status, null, null);
        }
        String error =
                "The receiver answered " + status + (status / 100 == 3 ? ", and redirects are not followed." : ".");
        Header pause = response.getFirstHeader(HttpHeaders.RETRY_AFTER);
        return new Outcome(status, error, pause == null ? null : retryAfter(pause.getValue(), Instant.now()));
    }

    /** Reads seconds or a date, as RFC 9110 allows, and grants up to a day. Null for anything else, and for the past. */
    static @Nullable Duration retryAfter(String header, Instant now) {
        String text = header.strip();
        Duration asked;
        if (text.matches("\\d+")) {
            asked = text.length() > 18 ? LONGEST_PAUSE : Duration.ofSeconds(Long.parseLong(text));
        } else {
            asked = Duration.between(now, Objects.requireNonNullElse(DateUtils.parseStandardDate(text), now));
        }
        if (asked.isNegative() || asked.isZero()) {
            return null;
        }
        return asked.compareTo(LONGEST_PAUSE) > 0 ? LONGEST_PAUSE : asked;
    }

    /** The message may quote the request, and chat services put their key into the path or the query. */
    private static String withoutPath(Exception failure, URI url) {
        String text = Objects.toString(failure.getMessage(), failure.getClass().getSimpleName());
        for (String part : new String[] {url.getRawPath(), url.getRawQuery()}) {
            text = part == null || part.length() < 2 ? text : text.replace(part, "…");
        }
        return text;
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
