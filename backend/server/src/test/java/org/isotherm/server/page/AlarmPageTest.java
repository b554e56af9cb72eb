package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** Handling a monitor's alarms. Its model has seen only ten weeks, and so is in doubt. */
class AlarmPageTest extends BrowserTest {
    private String monitor;

    @BeforeEach
    void watch() {
        String model = SmallBridge.fit(api, Api.unique("handled"), api.upload(SmallBridge.csv(0, SmallBridge.ROWS)));
        JsonNode created = api.post("/monitors", Map.of("name", Api.unique("deck"), "model", model))
                .expect(201);
        monitor = "/monitors/" + created.get("id").asString();
    }

    /** Sends healthy rows, with each output moved by so many standard deviations. */
    private void send(int from, int to, double f1, double f2) {
        StringBuilder text = new StringBuilder("time,T,f1,f2\n");
        for (int row = from; row < to; row++) {
            text.append("%s,%s,%s,%s\n"
                    .formatted(
                            SmallBridge.time(row),
                            SmallBridge.value(row, 0),
                            SmallBridge.value(row, 1) + 0.005 * f1,
                            SmallBridge.value(row, 2) + 0.01 * f2));
        }
        api.post(monitor + "/observations", text.toString().getBytes(UTF_8)).expect(200);
    }

    @Test
    void severalAlarmsAreAcknowledgedByKeyboardAndDiscussed() {
        for (int start = 0; start < 150; start += 50) {
            send(start, start + 10, 0, 8);
            send(start + 10, start + 50, 0, 0);
        }
        signIn("analyst");
        page.open(monitor);
        page.field("Select all 3").sendKeys(Keys.SPACE);
        page.element("iso-alarm-table td input").sendKeys(Keys.SPACE);
        page.find("control", "Acknowledge 2 selected").sendKeys(Keys.ENTER);
        page.awaitText("Acknowledge 2 alarms");
        page.element("dialog :focus").sendKeys("Crane <b>on</b> deck", Keys.TAB, "Wo", Keys.TAB, Keys.TAB, Keys.ENTER);
        page.awaitText("1 unacknowledged, open or ended");
        assertThat(page.table("Alarms")).map(row -> row.get(5)).containsExactly("–", "Works", "Works");

        page.click("1 comment: Structural alarm of 2024-03-01 02:00 UTC");
        page.fill("Comment", "It was the frost");
        page.choose("Cause", "Weather");
        page.click("Save");
        page.click("2 comments: Structural alarm of 2024-03-01 02:00 UTC");
        page.settle();
        assertThat(page.element(".thread").getText()).containsSubsequence("Crane <b>on</b> deck", "It was the frost");
        page.assertAccessibleEverywhere();
        page.click("Cancel");
        assertThat(page.table("Alarms")).map(row -> row.get(5)).containsExactly("–", "Works", "Weather");
        assertThat(page.table("Timeline").get(0).get(2)).contains("It was the frost");
    }

    @Test
    void aLimitIsSetByKeyboardAndItsAlarmSaysWhatPassedIt() {
        send(0, 20, 0, 0);
        signIn("analyst");
        page.open(monitor);
        page.find("control", "Set limits…").sendKeys(Keys.ENTER);
        page.choose("Channel", "T");
        page.field("Warning above").sendKeys("-40", Keys.TAB, "-50", Keys.ENTER);
        page.expectRefusal(422);
        page.awaitText("would reach its action level before its warning level");
        page.fill("Action above", "90");
        page.assertAccessibleEverywhere();
        page.field("Action above").sendKeys(Keys.ENTER);
        page.awaitNoText("A blank level is off");
        page.settle();
        assertThat(page.table("Limits").get(0)).containsSubsequence("T (°C)", "Measured", "−40", "90");

        send(20, 22, 0, 0);
        page.awaitText("above its warning level of −40");
        assertThat(page.text()).contains("a channel is past its warning level");

        String label = Api.unique("Deck");
        List<Object> labels = List.of(Map.of("name", "T", "label", label), Map.of("name", "f1", "label", "Sway"));
        api.send("PATCH", "/datasets/" + api.get(monitor).get("dataset").asString(), Map.of("channels", labels))
                .expect(200);
        assertThat(api.items(monitor + "/alarms?kind=limit").get(0).get("labels"))
                .hasToString("{\"T\":\"" + label + "\"}");
        String structure = api.post("/structures", Map.of("name", label))
                .expect(201)
                .get("id")
                .asString();
        api.post("/structures/" + structure + "/move", Map.of("monitor", monitor.substring("/monitors/".length())))
                .expect(200);
        page.open("/structures/" + structure);
        page.awaitText(label + " reached");
    }

    @Test
    void anOpenAlarmStaysAboveTheModelsDoubtsAndIsEscalated() {
        send(0, 40, 0, 0);
        signIn("analyst");
        page.open(monitor);
        assertThat(page.text()).containsSubsequence("The model ", "Control chart");
        send(40, 70, 0, 15);
        page.click("Acknowledge");
        page.click("Acknowledge");
        page.awaitText("Acknowledged by");
        assertThat(page.element(".callout").getText()).contains("Structural alarm since", "Acknowledged by");
        assertThat(page.text()).containsSubsequence("Timeline", "The model has limits");

        send(70, 100, 60, 15);
        page.awaitText("f1 took over, at");
        assertThat(page.element(".callout").getText()).contains("Escalated on").doesNotContain("Acknowledged by");
        page.until(
                "the mark",
                () -> page.chart("Control chart")
                                .plotted()
                                .get(0)
                                .get("rules")
                                .toString()
                                .contains("Escalated")
                        ? true
                        : null);
        page.assertAccessibleEverywhere();
    }

    @Test
    void aSwappedSensorAndAStuckOneAreMendedFromTheirBanners() {
        send(0, 200, 0, 0);
        send(200, 300, 0, 15);
        signIn("analyst");
        page.open(monitor);
        page.awaitText("f2 alone explains it");
        page.click("This sensor was replaced…");
        page.awaitText("100 rows after");
        page.settle();
        page.click("Save offset");
        page.awaitText("no open alarm");

        StringBuilder stuck = new StringBuilder("time,T,f1,f2\n");
        for (int row = 300; row < 400; row++) {
            stuck.append("%s,%s,2.4567,%s\n"
                    .formatted(SmallBridge.time(row), SmallBridge.value(row, 0), SmallBridge.value(row, 2) + 0.15));
        }
        api.post(monitor + "/observations", stuck.toString().getBytes(UTF_8)).expect(200);
        page.awaitText("f1 is stuck at one value");
        page.assertAccessibleEverywhere();
        page.click("Mute…");
        page.awaitText("Mute this channel");
        page.click("Mute");
        page.awaitNoText("Sensor alarm since");
        page.awaitText("f1: invalid");
        assertThat(api.items(monitor + "/alarms")).isEmpty();
        assertThat(api.items(monitor + "/timeline?type=correction")
                        .get(0)
                        .get("time")
                        .asString())
                .isEqualTo(SmallBridge.time(300).toString());
        assertThat(page.table("Timeline")).anyMatch(row -> row.get(2).startsWith("f2: offset by -0.1"));
    }

    @Test
    void aViewerSeesAPauseThatIsOverAndItsRows() {
        send(0, 30, 0, 0);
        api.post(monitor + "/pause", Map.of("comment", "New gauge")).expect(200);
        send(30, 50, 0, 8);
        api.post(monitor + "/resume", null).expect(200);
        send(50, 80, 0, 0);
        signIn("viewer");
        page.open(monitor);
        assertThat(page.table("Timeline")).map(row -> row.get(1)).containsExactly("Resumed", "Paused");
        assertThat(page.table("Timeline").get(1).get(2)).contains("New gauge");

        List<JsonNode> drawn = page.chart("Control chart").points("d² while paused");
        assertThat(drawn)
                .map(point -> point.get("y").asDouble())
                .isEqualTo(api.items(monitor + "/scores").subList(30, 50).stream()
                        .map(score -> score.get("d2").asDouble())
                        .toList());
        page.chart("Control chart").click(drawn.get(10));
        page.awaitText("Chosen row");
        page.settle();
        assertThat(page.element(".detail .card").getText())
                .contains("above the limit", "paused")
                .doesNotContain("within the limit");
    }
}
