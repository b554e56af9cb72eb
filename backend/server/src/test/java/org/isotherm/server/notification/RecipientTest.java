package org.isotherm.server.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.notification.WatchedStructure.KEY;
import static org.isotherm.server.notification.WatchedStructure.with;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import tools.jackson.databind.JsonNode;

/** The routes of recipients, as an analyst of one structure uses them. Every URL is one of the test's own. */
@ExtendWith(OutputCaptureExtension.class)
class RecipientTest extends ServerTest {
    private Receiver receiver;
    private String structure;
    private String path;
    private Api analyst;

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver();
        structure = structure();
        path = "/structures/" + structure + "/recipients";
        analyst = analystOf(structure);
    }

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void eachTypeCanBeTestedAndNoUrlOrKeyIsShownAgain(CapturedOutput log) {
        String reader = Mailbox.newAddress();
        String url = receiver.url() + "/hidden-path?sig=hidden-query";
        StringBuilder shown = new StringBuilder();
        for (Map<String, String> request : List.of(
                Map.of("type", "email", "email", reader),
                Map.of("type", "slack", "url", url),
                Map.of("type", "teams", "url", url),
                Map.of("type", "pagerduty", "url", url, "key", KEY),
                Map.of("type", "webhook", "url", url))) {
            JsonNode made = analyst.post(path, request).expect(201);
            String own = path + "/" + made.get("id").asString();
            assertThat(analyst.post(own + "/test", null)
                            .expect(200)
                            .get("state")
                            .asString())
                    .as(request.get("type"))
                    .isEqualTo("delivered");
            assertThat(analyst.get(own).has("secret")).isFalse();
            shown.append(made).append(analyst.items(own + "/deliveries"));
            assertThat(api.items("/audit?subject=" + made.get("id").asString()))
                    .hasSize(2)
                    .allSatisfy(shown::append);
            api.send("GET", "/webhooks/" + made.get("id").asString(), null).problem(404);
        }
        assertThat(Mailbox.of(reader).get(0).subject()).startsWith("Test of the alarms");
        assertThat(receiver.messages())
                .map(message -> message.json().path("event_action").asString(""))
                .containsExactly("", "", "trigger", "resolve", "");
        assertThat(shown.toString() + analyst.items(path) + api.items("/webhooks") + log.getAll())
                .doesNotContain("hidden-", KEY);
    }

    @Test
    void aReceiverThatEchoesTheRequestDoesNotBringItsUrlIntoTheLog() throws Exception {
        try (ServerSocket echo = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            CompletableFuture<Void> echoed = CompletableFuture.runAsync(() -> {
                try (Socket client = echo.accept()) {
                    // The request's first line then stands where a header must.
                    client.getOutputStream().write("HTTP/1.1 200 OK\r\n".getBytes(UTF_8));
                    client.getInputStream().transferTo(client.getOutputStream());
                } catch (IOException hungUp) {
                    // The sender drops the connection.
                }
            });
            String own = add("slack", "url", "http://127.0.0.1:" + echo.getLocalPort() + "/hidden-path?hidden-query");
            assertThat(analyst.post(own + "/test", null)
                            .expect(200)
                            .at("/attempts/0/error")
                            .asString())
                    .contains("POST …")
                    .doesNotContain("hidden-");
            echoed.join();
        }
    }

    @Test
    void aChangeKeepsTheSecretsButSendsNoKeyToANewAddress() {
        String own = add("pagerduty", "url", receiver.url(), "key", KEY);
        JsonNode changed = analyst.send("PATCH", own, Map.of("name", "On call", "remindAfter", "PT0S"))
                .expect(200);
        assertThat(changed.get("remindAfter").isNull()).isTrue();
        assertThat(analyst.send("PATCH", own, Map.of("url", receiver.url() + "/new"))
                        .problem(422))
                .contains("'key'");
        analyst.post(own + "/test", null).expect(200);
        assertThat(receiver.messages().get(0).path()).isEqualTo("/hook");
        assertThat(receiver.messages().get(0).json().get("routing_key").asString())
                .isEqualTo(KEY);
    }

    @Test
    void aReceiverThatIsGoneDisablesItsRecipient() {
        String own = add("slack", "url", receiver.url());
        receiver.answer(410);
        analyst.post(own + "/test", null).expect(200);
        assertThat(analyst.get(own).get("disabledReason").asString()).contains("410");
        assertThat(analyst.send("PATCH", own, Map.of("enabled", true))
                        .expect(200)
                        .get("disabledReason")
                        .isNull())
                .isTrue();
    }

    @Test
    void badRequestsNameTheirFieldAndQuoteNoSecret() {
        String url = receiver.url() + "/hidden-path";
        String hook = add("webhook", "url", url).substring(path.length() + 1);
        Map<String, Object> slack = Map.of("type", "slack", "url", url);
        Map<Map<String, Object>, String> refusals = Map.of(
                Map.of("url", url), "'type'",
                Map.of("type", "teams"), "'url'",
                with(slack, "url", url + " hidden-"), "'url'",
                with(slack, "email", "a@b.test"), "'email'",
                Map.of("type", "email", "email", "a@b.test,c@d.test"), "'email'",
                with(slack, "type", "pagerduty", "key", "hidden-key"), "'key'",
                with(slack, "remindAfter", "-PT1H"), "'remindAfter'",
                with(slack, "forwardAfter", "PT1H"), "'forwardTo'",
                with(slack, "forwardTo", hook), "'forwardTo'",
                with(slack, "type", "webhook", "remindAfter", "PT1H"), "'remindAfter'");
        refusals.forEach(
                (request, field) -> assertThat(analyst.post(path, request).problem(422))
                        .contains(field)
                        .doesNotContain("hidden-"));
        assertThat(analyst.items(path)).hasSize(1);
    }

    @Test
    @DisabledOnOs(value = OS.MAC, disabledReason = "Its loopback has only one IPv4 address.")
    void aPrivateAddressIsRefusedUnlessAllowed() throws IOException {
        try (ServerSocket notAllowed = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.2"))) {
            String url = "http://127.0.0.2:" + notAllowed.getLocalPort();
            for (Map<String, String> request : List.of(
                    Map.of("type", "slack", "url", url),
                    Map.of("type", "teams", "url", url),
                    Map.of("type", "pagerduty", "url", url, "key", KEY))) {
                assertThat(analyst.post(path, request).problem(422)).contains("ALLOWEDNETWORKS");
            }
            assertThat(analyst.send("PATCH", add("slack", "url", receiver.url()), Map.of("url", url))
                            .problem(422))
                    .contains("ALLOWEDNETWORKS");
        }
    }

    @Test
    void withoutAMailServerTheAnswerSaysWhatToSet(@Autowired JavaMailSenderImpl sender) {
        Mailbox.withoutServer(
                sender,
                () -> assertThat(analyst.post(path, Map.of("type", "email", "email", "a@isotherm.test"))
                                .problem(409))
                        .contains("SPRING_MAIL_HOST"));
    }

    @Test
    void aSecondRecipientStaysWhileItIsNeededAndAllGoWithTheirStructure() {
        String second = add("slack", "url", receiver.url());
        String first =
                add("teams", "url", receiver.url(), "name", "Office", "forwardTo", second.substring(path.length() + 1));
        assertThat(analyst.delete(second).problem(409)).contains("Office");
        assertThat(analyst.get(first).get("forwardAfter").asString()).isEqualTo("PT1H");
        api.delete("/structures/" + structure).expect(204);
    }

    @Test
    void anotherStructuresAnalystReachesNoRecipientByEitherStructure() {
        String id = add("slack", "url", receiver.url()).substring(path.length() + 1);
        String delivery = analyst.post(path + "/" + id + "/test", null)
                .expect(200)
                .get("id")
                .asString();
        String theirs = structure();
        Api stranger = analystOf(theirs);
        String theirPath = "/structures/" + theirs + "/recipients";
        stranger.send("GET", path, null).problem(404);
        for (String own : List.of(path + "/" + id, theirPath + "/" + id)) {
            stranger.send("GET", own, null).problem(404);
            stranger.send("PATCH", own, Map.of("enabled", false)).problem(404);
            stranger.delete(own).problem(404);
            stranger.post(own + "/test", null).problem(404);
            stranger.send("GET", own + "/deliveries", null).problem(404);
            stranger.post(own + "/deliveries/" + delivery + "/retry", null).problem(404);
        }
        Map<String, Object> slack = Map.of("type", "slack", "url", receiver.url());
        stranger.post(theirPath, with(slack, "forwardTo", id)).problem(422);
        String other = stranger.post(theirPath, slack).expect(201).get("id").asString();
        stranger.post(theirPath + "/" + other + "/deliveries/" + delivery + "/retry", null)
                .problem(404);
        assertThat(receiver.messages()).hasSize(1);
    }

    /** Returns the new recipient's path. */
    private String add(String type, Object... fields) {
        return path + "/"
                + analyst.post(path, with(Map.of("type", type), fields))
                        .expect(201)
                        .get("id")
                        .asString();
    }

    private String structure() {
        return api.post("/structures", Map.of("name", Api.unique("bridge")))
                .expect(201)
                .get("id")
                .asString();
    }

    private Api analystOf(String id) {
        return api.as(
                api.post("/tokens", Map.of("name", Api.unique("analyst"), "role", "analyst", "structures", List.of(id)))
                        .expect(201)
                        .get("token")
                        .asString());
    }
}
