package org.isotherm.server.notification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.structure.Site;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The first recipient is reminded after an hour, and passes an alarm on two hours later. Time passes in the database. */
class ReminderTest extends ServerTest {
    private final String backup = Mailbox.newAddress();

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private Notifier notifier;

    @Autowired
    private Notices notices;

    private WatchedStructure bridge;
    private String first;
    private String second;

    @BeforeEach
    void raiseAnAlarm() {
        bridge = new WatchedStructure(api, "Bridge");
        second = bridge.add("email", "email", backup, "kinds", List.of(), "remindAfter", "PT0S");
        first = bridge.add("email", "email", Mailbox.newAddress(), "forwardTo", second, "forwardAfter", "PT2H");
        bridge.send(20, 0.08);
        bridge.settle();
    }

    @Test
    void anAlarmIsSentAgainOnceThenPassedOnOnceAndAnewAfterAnEscalation() {
        pass(50);
        assertThat(bridge.log(first)).containsExactly("alarm.opened");
        pass(11);
        assertThat(bridge.log(first)).containsExactly("alarm.opened", "alarm.reminder");
        pass(110);
        assertThat(bridge.log(second)).isEmpty();
        pass(11);
        pass(10_000);
        assertThat(bridge.log(first)).hasSize(2);
        assertThat(Mailbox.of(backup)).singleElement().satisfies(mail -> {
            assertThat(mail.subject()).startsWith("Unanswered: Action alarm at Bridge");
            assertThat(mail.text()).contains(bridge.open("structural"));
        });

        bridge.acknowledge(bridge.open("structural"));
        bridge.send(20, 0.3);
        bridge.settle();
        pass(61);
        pass(121);
        bridge.send(12, 0);
        bridge.settle();
        assertThat(bridge.log(first))
                .containsExactly("alarm.opened", "alarm.reminder", "alarm.escalated", "alarm.reminder", "alarm.closed");
        assertThat(bridge.log(second))
                .containsExactly("alarm.forwarded", "alarm.escalated", "alarm.forwarded", "alarm.closed");
    }

    @Test
    void notAfterAnAcknowledgement() {
        bridge.acknowledge(bridge.open("structural"));
        assertNothingFollows("alarm.opened");
    }

    @Test
    void notAfterItsEnd() {
        bridge.send(12, 0);
        assertNothingFollows("alarm.opened", "alarm.closed");
    }

    @Test
    void notAfterItsWithdrawal() {
        api.post(
                        "/datasets/" + bridge.readings() + "/corrections",
                        Map.of(
                                "channel",
                                "f2",
                                "action",
                                "offset",
                                "value",
                                0.08,
                                "from",
                                "2024-07-01T00:00:00Z",
                                "comment",
                                "New gauge"))
                .expect(201);
        assertNothingFollows("alarm.opened", "alarm.closed");
        assertThat(api.items(bridge.recipients() + "/" + first + "/deliveries")
                        .get(0)
                        .at("/payload/subject")
                        .asString())
                .startsWith("Withdrawn: ");
    }

    @Test
    void aReminderThatStillWaitsForItsReceiverIsTakenBack() throws Exception {
        try (Receiver chat = new Receiver()) {
            String slack = bridge.add("slack", "url", chat.url());
            bridge.settle();
            chat.answer(503);
            chat.askForPause("3600");
            age(61);
            await().atMost(Duration.ofSeconds(90)).until(() -> chat.messages().size() == 2);
            bridge.acknowledge(bridge.open("structural"));
            bridge.settle();
            assertThat(bridge.log(slack)).containsExactly("alarm.opened");
        }
    }

    @Test
    void aDisabledRecipientsAlarmsGoToItsSecondAtOnceAndToItselfOnceItIsBack() {
        bridge.send(12, 0);
        bridge.settle();
        age(11);
        enable(first, false);
        bridge.send(20, 0.08);
        bridge.settle();
        assertThat(bridge.log(second)).containsExactly("alarm.opened");
        assertThat(bridge.log(first)).containsExactly("alarm.opened", "alarm.closed");

        enable(first, true);
        bridge.settle();
        assertThat(bridge.log(first)).containsExactly("alarm.opened", "alarm.closed", "alarm.opened");
        assertThat(bridge.log(second)).hasSize(1);
    }

    @Test
    void anAlarmIsPassedOnBeyondADisabledSecondRecipient() {
        String third = bridge.add("email", "email", Mailbox.newAddress(), "kinds", List.of());
        api.send("PATCH", bridge.recipients() + "/" + second, Map.of("enabled", false, "forwardTo", third))
                .expect(200);
        pass(61);
        pass(121);
        assertThat(bridge.log(third)).containsExactly("alarm.forwarded");
    }

    @Test
    void anUnansweredAlarmFollowsItsMonitorToTheRecipientsOfAnotherStructure() {
        String elsewhere = "/structures/" + Site.emptyStructure(api, "Elsewhere");
        String onCall = Mailbox.newAddress();
        api.post(elsewhere + "/recipients", Map.of("type", "email", "email", onCall))
                .expect(201);
        api.post(elsewhere + "/move", Map.of("monitor", bridge.monitor)).expect(200);
        assertThat(Mailbox.await(onCall, 1).get(0).subject()).startsWith("Action alarm at Elsewhere");
        bridge.settle();
        assertThat(bridge.log(first)).containsExactly("alarm.opened", "alarm.closed");
    }

    private void enable(String recipient, boolean enabled) {
        api.send("PATCH", bridge.recipients() + "/" + recipient, Map.of("enabled", enabled))
                .expect(200);
    }

    private void assertNothingFollows(String... log) {
        pass(61);
        pass(121);
        assertThat(bridge.log(first)).containsExactly(log);
        assertThat(bridge.log(second)).isEmpty();
    }

    /** Then several threads look for work at once, as several servers would. */
    private void pass(int minutes) {
        age(minutes);
        Stream.of(first, first, first, second, second)
                .map(id -> CompletableFuture.runAsync(() -> notifier.serve(id), work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        await().pollDelay(Duration.ZERO)
                .atMost(Duration.ofSeconds(90))
                .until(() -> Stream.of(first, second).noneMatch(notices.recipientsWithWork()::contains));
        bridge.settle();
    }

    private void age(int minutes) {
        String ours = " in (select id from destination where structure = ?)";
        jdbc.sql("update delivery set created_at = created_at - ? * interval '1 minute' where destination" + ours)
                .params(minutes, bridge.id)
                .update();
        jdbc.sql("update told_alarm set waiting_since = waiting_since - ? * interval '1 minute' where recipient" + ours)
                .params(minutes, bridge.id)
                .update();
    }
}
