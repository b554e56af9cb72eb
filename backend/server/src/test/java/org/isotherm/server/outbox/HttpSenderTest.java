package org.isotherm.server.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single attempts. The stubbed resolver knows one address, that of the test's own receiver. */
class HttpSenderTest {
    private static final List<String> LOOPBACK = List.of("127.0.0.1");

    private Receiver receiver;

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver();
    }

    @AfterEach
    void stop() {
        receiver.close();
    }

    private Transport.Outcome send(String host, List<String> allowed, Duration timeout) {
        TargetRule rule = new TargetRule(name -> new InetAddress[] {InetAddress.getLoopbackAddress()}, allowed);
        try (HttpSender sender = new HttpSender(rule, timeout)) {
            return sender.post(
                    "http://" + host + ":" + receiver.port() + "/hook",
                    Map.of("webhook-id", "msg_1"),
                    "{\"at\":\"−3 °C\"}");
        }
    }

    @Test
    void connectsToTheAddressThatWasChecked() {
        Transport.Outcome attempt = send("receiver.test", LOOPBACK, Duration.ofMinutes(1));
        assertThat(attempt.error()).isNull();
        assertThat(attempt.status()).isEqualTo(204);
        Receiver.Message message = receiver.messages().get(0);
        assertThat(message.json().get("at").asString()).isEqualTo("−3 °C");
        assertThat(message.id()).isEqualTo("msg_1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"receiver.test", "127.0.0.1"})
    void sendsNothingToLoopbackUnlessAllowed(String host) {
        assertThat(send(host, List.of(), Duration.ofMinutes(1)).error()).contains("127.0.0.1", "loopback");
        assertThat(receiver.messages()).isEmpty();
    }

    @Test
    void attemptsThatHangHoldUpNoOther() {
        receiver.hang();
        int webhooks = 30;
        ExecutorService threads = Executors.newFixedThreadPool(webhooks);
        try (HttpSender sender =
                new HttpSender(new TargetRule(InetAddress::getAllByName, LOOPBACK), Duration.ofMinutes(5))) {
            for (int i = 0; i < webhooks; i++) {
                threads.execute(() -> sender.post(receiver.url(), Map.of(), "{}"));
            }
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> receiver.messages().size() == webhooks);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void followsNoRedirect() {
        receiver.answer(307);
        assertThat(send("receiver.test", LOOPBACK, Duration.ofMinutes(1)).error())
                .contains("307", "not followed");
        assertThat(receiver.messages()).extracting(Receiver.Message::path).containsExactly("/hook");
    }

    @Test
    void readsRetryAfterAsSecondsOrADateAndGrantsADayAtMost() {
        Instant now = Instant.parse("2025-03-02T10:00:00Z");
        assertThat(HttpSender.retryAfter("120", now)).hasSeconds(120);
        assertThat(HttpSender.retryAfter("Sun, 02 Mar 2025 11:00:00 GMT", now)).hasHours(1);
        assertThat(HttpSender.retryAfter("9".repeat(18), now)).hasDays(1);
        assertThat(HttpSender.retryAfter("9".repeat(30), now)).hasDays(1);
        for (String useless : List.of("", "0", "-5", "soon", "Sun, 02 Mar 2025 09:00:00 GMT")) {
            assertThat(HttpSender.retryAfter(useless, now)).as(useless).isNull();
        }
    }

    @Test
    void givesUpOnAReceiverThatNeverAnswers() {
        receiver.hang();
        Transport.Outcome attempt = send("receiver.test", LOOPBACK, Duration.ofMillis(600));
        assertThat(attempt.status()).isNull();
        assertThat(attempt.error()).isNotNull();
    }
}
