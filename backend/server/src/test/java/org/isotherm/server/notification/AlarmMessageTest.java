package org.isotherm.server.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** What people get. One receiver on loopback stands in for Slack, Teams and PagerDuty, each under a path of its own. */
class AlarmMessageTest extends ServerTest {
    private final String reader = Mailbox.newAddress();
    private Receiver receiver;

    @BeforeEach
    void listen() throws IOException {
        receiver = new Receiver();
    }

    @AfterEach
    void stop() {
        receiver.close();
    }

    @Test
    void aMailSaysWhatWhereSinceWhenHowLargeAndHowFarToTrustTheModel() {
        WatchedStructure bridge = new WatchedStructure(api, "North bridge");
        bridge.add("email", "email", reader);
        bridge.send(12, hour -> hour < 5 ? 0 : 0.2);
        String link = api.url() + "/#/alarms/" + bridge.open("structural");

        Mailbox.Received mail = Mailbox.await(reader, 1).get(0);
        assertThat(mail.subject()).isEqualTo("Action alarm at North bridge: structural change in Second mode");
        JsonNode verdict = api.get("/models/"
                        + api.get("/monitors/" + bridge.monitor)
                                .at("/modelInUse/id")
                                .asString())
                .get("verdict");
        assertThat(mail.text())
                .contains(
                        "Structure: North bridge (Canton)",
                        "Monitor: Deck",
                        "Channel: Second mode (f2), at midspan",
                        "Since: 1 Jul 2024, 09:00 CEST",
                        "modes@1 is rated " + verdict.get("level").asString(),
                        verdict.at("/reasons/0").asString(),
                        link);
        Matcher size = Pattern.compile("read (\\S+) Hz, which is (\\S+) Hz below the expected (\\S+) Hz")
                .matcher(mail.text());
        assertThat(size.find()).as(mail.text()).isTrue();
        assertThat(Double.parseDouble(size.group(2))).isCloseTo(0.2, within(0.005));
        assertThat(Double.parseDouble(size.group(3))).isCloseTo(4.917, within(0.005));
        assertThat(mail.html()).contains("href=\"" + link + "\"", size.group());

        bridge.send(12, 0);
        Mailbox.Received ended = Mailbox.await(reader, 2).get(1);
        assertThat(ended.subject()).isEqualTo("Ended: " + mail.subject());
        assertThat(ended.text()).contains("Ended: 1 Jul 2024");
    }

    @Test
    void eachRecipientGetsItsKindsFromItsLevelOnAndOnlyOfItsStructure() throws Exception {
        Map<String, Object> warning =
                Map.of("channel", "f2", "basis", "measured", "side", "below", "level", "warning", "threshold", 4.85);
        WatchedStructure bridge = new WatchedStructure(api, "Bridge", "limits", List.of(warning));
        WatchedStructure other = new WatchedStructure(api, "Other");
        String limits = bridge.add("email", "email", reader, "kinds", List.of("limit", "sensor"));
        String serious = bridge.add("slack", "url", receiver.url() + "/slack", "leastLevel", "action");
        String off = bridge.add("teams", "url", receiver.url() + "/teams", "enabled", false);
        String stranger = other.add("slack", "url", receiver.url() + "/other");
        String strangeHook = other.add("webhook", "url", receiver.url() + "/other");
        JsonNode signed = api.post(
                        bridge.recipients(),
                        Map.of("type", "webhook", "url", receiver.url() + "/signed", "leastLevel", "action"))
                .expect(201);
        bridge.send(10, 0.2);
        bridge.settle();

        assertThat(bridge.log(limits)).containsExactly("alarm.opened");
        Mailbox.Received mail = Mailbox.of(reader).get(0);
        assertThat(mail.subject()).isEqualTo("Warning at Bridge: Second mode below 4.85 Hz");
        assertThat(mail.text())
                .containsPattern("Second mode reached 4\\.71\\d Hz on 1 Jul 2024, .* 0\\.13\\d Hz below the limit")
                .contains("no bearing");
        assertThat(bridge.log(serious)).containsExactly("alarm.opened");
        assertThat(at("/slack").get(0).json().get("text").asString()).contains("structural change");
        assertThat(at("/signed")).hasSize(1);
        assertThat(at("/signed").get(0).signedWith(signed.get("secret").asString()))
                .isTrue();
        assertThat(at("/signed").get(0).json().at("/data/id").asString()).isEqualTo(bridge.open("structural"));
        assertThat(List.of(bridge.log(off), other.log(stranger), other.log(strangeHook)))
                .allMatch(List::isEmpty);
    }

    @Test
    void newConditionsFaultsAndSilenceAreToldInTheirOwnWords() {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        List<String> kinds = List.of("out-of-range", "sensor", "stale");
        kinds.forEach(kind -> bridge.add("email", "email", kind + reader, "kinds", List.of(kind)));
        String hot = IntStream.range(10, 20)
                .mapToObj(hour -> "2024-07-01T" + hour + ":00:00Z,30." + hour + ",3.88" + hour + ",-9999\n")
                .collect(Collectors.joining("", "time,T,f1,f2\n", ""));
        api.post("/monitors/" + bridge.monitor + "/observations", hot.getBytes(UTF_8))
                .expect(200);
        api.send("PATCH", "/monitors/" + bridge.monitor, Map.of("staleAfter", "PT0.01S"))
                .expect(200);

        assertThat(kinds)
                .map(kind -> Mailbox.await(kind + reader, 1).get(0).text())
                .satisfiesExactly(
                        text -> assertThat(text).contains("beyond the model's range", "T was 30."),
                        text -> assertThat(text).contains("Second mode sends impossible values", "no bearing"),
                        text -> assertThat(text).contains("no readings arrive for Deck", "last readings arrived on"));
    }

    @Test
    void theRecipientsOfAMovedMonitorLearnOnlyThatItHasGone() {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        bridge.add("email", "email", reader);
        bridge.send(20, 0.08);
        bridge.settle();
        JsonNode elsewhere =
                api.post("/structures", Map.of("name", "Elsewhere")).expect(201);
        api.post("/structures/" + elsewhere.get("id").asString() + "/move", Map.of("monitor", bridge.monitor))
                .expect(200);
        bridge.send(20, 0.3);
        Mailbox.Received last = Mailbox.await(reader, 2).get(1);
        assertThat(last.subject()).isEqualTo("No longer watched at Bridge: structural alarm of Deck");
        assertThat(last.text()).doesNotContain("Elsewhere", "Hz");
    }

    @Test
    void usersTextStaysTextEverywhere() throws Exception {
        String name = "Мост 大桥 <!channel> & <b>";
        String label = "[click](http://x.test) *bold* <@U1> {{DATE(2024-01-01T00:00:00Z)}}";
        WatchedStructure bridge = new WatchedStructure(api, name);
        bridge.describeReadings(label, "\"><script>" + "&".repeat(150));
        bridge.add("email", "email", reader);
        bridge.add("slack", "url", receiver.url() + "/slack");
        bridge.add("teams", "url", receiver.url() + "/teams");
        bridge.add("pagerduty", "url", receiver.url() + "/pager", "key", WatchedStructure.KEY);
        bridge.send(10, 0.2);
        bridge.settle();
        String alarm = bridge.open("structural");
        String link = api.url() + "/#/alarms/" + alarm;
        String title = "Action alarm at " + name + ": structural change in " + label;

        Mailbox.Received mail = Mailbox.of(reader).get(0);
        assertThat(mail.subject()).isEqualTo(title);
        assertThat(mail.mime().getHeader("Subject")[0]).matches("\\p{ASCII}+");
        assertThat(mail.html())
                .contains("Мост 大桥 &lt;!channel&gt; &amp; &lt;b&gt;", "&quot;&gt;&lt;script&gt;")
                .doesNotContain("<script", "<b>");

        JsonNode slack = at("/slack").get(0).json();
        assertThat(slack.get("mrkdwn").asBoolean()).isFalse();
        assertThat(slack.get("text").asString()).contains("Мост 大桥 &lt;!channel&gt; &amp; &lt;b&gt;");
        assertThat(slack.at("/blocks/0/text/text").asString()).hasSizeLessThanOrEqualTo(150);
        assertThat(slack.toString().replace("<" + link + "|Open the alarm>", ""))
                .doesNotContain("<", ">");
        assertThat(withChildren(slack))
                .filteredOn(node -> node.path("type").asString("").equals("mrkdwn"))
                .extracting(node -> node.get("text").asString())
                .containsExactly("<" + link + "|Open the alarm>");

        Receiver.Message teams = at("/teams").get(0);
        assertThat(teams.type()).isEqualTo("message");
        assertThat(teams.json().at("/attachments/0/contentType").asString())
                .isEqualTo("application/vnd.microsoft.card.adaptive");
        JsonNode card = teams.json().at("/attachments/0/content");
        assertThat(withChildren(card))
                .filteredOn(node -> node.has("text"))
                .isNotEmpty()
                .allMatch(node -> node.get("type").asString().equals("TextRun"));
        assertThat(card.at("/body/0/inlines/0/text").asString()).isEqualTo(title.replace("{{", "{ {"));
        assertThat(card.at("/actions/0/url").asString()).isEqualTo(link);

        JsonNode page = at("/pager").get(0).json();
        assertThat(List.of(
                        "/routing_key",
                        "/event_action",
                        "/dedup_key",
                        "/payload/summary",
                        "/payload/source",
                        "/payload/severity",
                        "/links/0/href"))
                .map(field -> page.at(field).asString())
                .containsExactly(WatchedStructure.KEY, "trigger", alarm, title, name, "critical", link);
    }

    @Test
    void pagerDutyFollowsAnAlarmAndPagesAgainWhenItGetsWorse() {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        bridge.add("pagerduty", "url", receiver.url(), "key", WatchedStructure.KEY);
        bridge.send(20, 0.08);
        bridge.settle();
        String alarm = bridge.open("structural");
        bridge.acknowledge(alarm);
        bridge.settle();
        bridge.send(20, 0.3);
        bridge.settle();
        bridge.send(12, 0);
        bridge.settle();

        List<JsonNode> events =
                receiver.messages().stream().map(Receiver.Message::json).toList();
        String second = events.get(2).get("dedup_key").asString();
        assertThat(second).isNotEqualTo(alarm);
        assertThat(events)
                .map(event -> event.get("event_action").asString() + " "
                        + event.get("dedup_key").asString())
                .containsExactly(
                        "trigger " + alarm,
                        "acknowledge " + alarm,
                        "trigger " + second,
                        "resolve " + alarm,
                        "resolve " + second);
        assertThat(events).allMatch(event -> event.get("routing_key").asString().equals(WatchedStructure.KEY));
        assertThat(events.get(2).at("/payload/summary").asString()).startsWith("Worse: ");
    }

    @Test
    void aHistoryGivesPeopleOneSummaryAndWebhooksEachEventAndNewDamageStillComesThrough() {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        String mailed = bridge.add("email", "email", reader);
        String paged = bridge.add("pagerduty", "url", receiver.url() + "/pager", "key", WatchedStructure.KEY);
        bridge.add("teams", "url", receiver.url() + "/teams");
        bridge.add("webhook", "url", receiver.url() + "/signed", "kinds", List.of("structural"));
        bridge.send(12 * 30, hour -> hour % 30 < 8 ? 0.1 : 0);
        bridge.settle();

        assertThat(at("/signed")).hasSize(24);
        assertThat(bridge.log(mailed)).containsExactly("alarm.summary");
        assertThat(bridge.log(paged)).containsExactly("alarm.summary", "incident.resolve");
        assertThat(at("/pager").get(0).json().at("/payload/severity").asString())
                .isEqualTo("info");
        assertThat(at("/teams").get(0).body().getBytes(UTF_8)).hasSizeLessThan(28_000);
        Mailbox.Received summary = Mailbox.of(reader).get(0);
        assertThat(summary.subject()).isEqualTo("12 alarms at Bridge: all ended");
        assertThat(summary.text()).contains("12 structural", "Hz below the expected", "/#/structures/" + bridge.id);

        bridge.send(10, 0.2);
        assertThat(Mailbox.await(reader, 2).get(1).text()).contains("/#/alarms/" + bridge.open("structural"));
    }

    @Test
    void aSummaryLeadsWithWhatIsOpenAndItsIncidentEndsWithThat() {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        bridge.add("email", "email", reader);
        String paged = bridge.add("pagerduty", "url", receiver.url(), "key", WatchedStructure.KEY);
        bridge.send(5 * 30 + 8, hour -> hour % 30 < 8 ? 0.1 : 0);
        bridge.settle();
        Mailbox.Received summary = Mailbox.of(reader).get(0);
        assertThat(summary.subject()).isEqualTo("6 alarms at Bridge: 1 open, 1 at action level");
        assertThat(summary.text().split("/#/alarms/", 2)[1]).startsWith(bridge.open("structural"));
        assertThat(bridge.log(paged)).containsExactly("alarm.summary");

        api.delete("/monitors/" + bridge.monitor).expect(204);
        await().atMost(Duration.ofSeconds(90)).until(() -> receiver.messages().size() == 2);
        assertThat(receiver.messages().get(1).json().get("event_action").asString())
                .isEqualTo("resolve");
        assertThat(receiver.messages().get(1).json().get("dedup_key"))
                .isEqualTo(receiver.messages().get(0).json().get("dedup_key"));
    }

    @Test
    void anAlarmIsToldEvenIfItsScoresCannotBeRead(@Autowired JdbcClient jdbc) {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        bridge.send(10, 0.2);
        String alarm = bridge.open("structural");
        jdbc.sql("update alarm set peak_time = 0 where id = ?").param(alarm).update();
        bridge.add("email", "email", reader);
        assertThat(Mailbox.await(reader, 1).get(0).text())
                .contains("structural change in f2", "times its limit", alarm);
    }

    private List<Receiver.Message> at(String path) {
        return receiver.messages().stream()
                .filter(message -> message.path().endsWith(path))
                .toList();
    }

    private static List<JsonNode> withChildren(JsonNode node) {
        List<JsonNode> all = new ArrayList<>(List.of(node));
        node.forEach(child -> all.addAll(withChildren(child)));
        return all;
    }
}
