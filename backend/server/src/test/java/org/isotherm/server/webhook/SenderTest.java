package org.isotherm.server.webhook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single attempts. The stubbed resolver knows one address, that of the test's own receiver. */
class SenderTest {
    private static final String SECRET = Signatures.newSecret();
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

    private Delivery.Attempt send(String host, List<String> allowed, Duration timeout) {
        TargetRule rule = new TargetRule(name -> new InetAddress[] {InetAddress.getLoopbackAddress()}, allowed);
        try (Sender sender = new Sender(rule, timeout)) {
            return sender.send(
                    "http://" + host + ":" + receiver.port() + "/hook", SECRET, "msg_1", "{\"at\":\"−3 °C\"}");
        }
    }

    @Test
    void connectsToTheAddressThatWasCheckedAndSigns() throws Exception {
        Delivery.Attempt attempt = send("receiver.test", LOOPBACK, Duration.ofMinutes(1));
        assertThat(attempt.error()).isNull();
        assertThat(attempt.status()).isEqualTo(204);
        Receiver.Message message = receiver.messages().get(0);
        assertThat(message.json().get("at").asString()).isEqualTo("−3 °C");
        assertThat(message.signedWith(SECRET)).isTrue();
        assertThat(message.signedWith(Signatures.newSecret())).isFalse();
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
        try (Sender sender = new Sender(new TargetRule(InetAddress::getAllByName, LOOPBACK), Duration.ofMinutes(5))) {
            for (int i = 0; i < webhooks; i++) {
                threads.execute(() -> sender.send(receiver.url(), SECRET, "msg_1", "{}"));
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
    void givesUpOnAReceiverThatNeverAnswers() {
        receiver.hang();
        Delivery.Attempt attempt = send("receiver.test", LOOPBACK, Duration.ofMillis(600));
        assertThat(attempt.status()).isNull();
        assertThat(attempt.error()).isNotNull();
    }
}
