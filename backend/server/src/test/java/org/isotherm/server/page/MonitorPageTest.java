package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MonitorPageTest extends BrowserTest {
    private final String model = Api.unique("watched");

    @BeforeEach
    void fit() {
        SmallBridge.fit(api, model, api.upload(SmallBridge.csv(0, SmallBridge.ROWS)));
    }

    @Test
    void aMonitorFollowsNewReadingsAndItsAlarmIsAcknowledged() {
        String user = signIn("analyst");
        String name = Api.unique("North span");
        page.open("/monitors/new?model=" + model + "@1");
        page.fill("Name", name);
        page.choose("Chart", "MEWMA");
        page.fill("Weight", "0.5");
        page.fill("Stale after", "36");
        page.assertAccessibleEverywhere();
        page.click("Create monitor");
        page.awaitText("Send the first readings");
        String monitor = page.location();
        assertThat(api.get(monitor).get("staleAfter").asString()).isEqualTo("PT36H");
        assertThat(api.get(monitor).at("/chart/lambda").asDouble()).isEqualTo(0.5);

        send(monitor, SmallBridge.DAMAGE - 20, SmallBridge.DAMAGE);
        page.awaitText("no open alarm");
        send(monitor, SmallBridge.DAMAGE, SmallBridge.DAMAGE + 20);
        page.awaitText("ongoing");
        page.until(
                "the new rows",
                () -> page.chart("Control chart").points("MEWMA").size() == 40 ? true : null);
        assertThat(page.chart("Control chart").points("MEWMA"))
                .map(point -> point.get("y").asDouble())
                .isEqualTo(api.items(monitor + "/scores").stream()
                        .map(score -> score.get("statistic").asDouble())
                        .toList());
        page.assertAccessibleEverywhere();

        page.open("/");
        assertThat(page.table("Monitors"))
                .anyMatch(row -> row.get(0).equals(name) && row.get(1).equals("Alarm"));
        assertThat(page.table("Alarms"))
                .anyMatch(row -> row.get(0).equals(name) && row.get(5).startsWith("f2"));
        page.assertAccessibleEverywhere();

        page.click(name);
        page.awaitText("Control chart");
        page.click("Acknowledge");
        page.fill("Comment", "Inspection <b>booked</b>");
        page.click("Acknowledge");
        page.awaitText("“Inspection <b>booked</b>”");
        assertThat(api.items(monitor + "/alarms")
                        .get(0)
                        .at("/acknowledgement/by")
                        .asString())
                .isEqualTo(user);
    }

    @Test
    void aNewMonitorStartsFromTheRecommendationAndItsDriftIsAccepted() {
        JsonNode verdict = api.get("/models/" + model + "@1").get("verdict");
        signIn("analyst");
        page.open("/monitors/new?model=" + model + "@1");
        page.fill("Name", Api.unique("Dam"));
        page.click("Create monitor");
        page.awaitText("Send the first readings");
        String monitor = page.location();
        assertThat(api.get(monitor).get("rule")).isEqualTo(verdict.get("rule"));
        assertThat(api.get(monitor).at("/chart/type")).isEqualTo(verdict.at("/chart/type"));

        page.open(monitor + "/settings");
        page.choose("Chart", "Adaptive");
        page.fill("Memory", "1");
        page.fill("Lasting at least", "");
        page.fill("Back below", "45");
        page.click("Save");
        page.awaitText("Adaptive, memory 1 d");
        assertThat(api.get(monitor).at("/rule/closeBelow").asDouble()).isEqualTo(0.45);
        assertThat(api.get(monitor).get("rule").has("lasting")).isFalse();

        StringBuilder creep = new StringBuilder("time,T,f1,f2\n");
        for (int row = 0; row < 900; row++) {
            double f1 = SmallBridge.value(row, 1) + 0.00005 * row;
            creep.append(SmallBridge.time(row) + "," + SmallBridge.value(row, 0) + "," + f1 + ","
                    + SmallBridge.value(row, 2) + "\n");
        }
        api.post(monitor + "/observations", creep.toString().getBytes(UTF_8)).expect(200);
        page.awaitText("Drift alarm since");
        assertThat(page.text()).containsPattern("The level has moved: f1 \\(\\+0\\.04\\d* Hz\\)");
        assertThat(page.chart("Control chart").points("Drift of the level"))
                .anyMatch(point -> point.get("high").asDouble() > 1);
        page.assertAccessibleEverywhere();

        page.click("Accept the present level");
        page.fill("Reason", "New <b>surfacing</b>");
        page.click("Accept");
        page.awaitText("no open alarm");
        assertThat(page.table("Timeline"))
                .anyMatch(row -> row.get(1).equals("Accepted") && row.get(2).contains("New <b>surfacing</b>"));
    }

    @Test
    void aMonitorIsPausedResumedAndRefittedOnThePeriodShown() {
        JsonNode created = api.post("/monitors", Map.of("name", Api.unique("deck"), "model", model + "@latest"))
                .expect(201);
        String monitor = "/monitors/" + created.get("id").asString();
        send(monitor, 0, 1000);
        signIn("analyst");
        page.open(monitor);
        page.click("Pause");
        page.fill("Reason", "New bearings");
        page.click("Pause");
        page.awaitText("Paused by");
        send(monitor, 1000, 1100);
        page.awaitText("1,100");
        page.click("Resume");
        page.awaitNoText("Paused by");
        page.until(
                "the pause on the chart",
                () -> page.chart("Control chart")
                                .plotted()
                                .get(0)
                                .get("stretches")
                                .toString()
                                .contains("Paused")
                        ? true
                        : null);

        page.open(monitor + "?from=" + SmallBridge.time(100) + "&to=" + SmallBridge.time(900));
        page.click("Refit");
        page.tick("Keep the reference", false);
        page.click("Fit a candidate");
        page.until("the new model", () -> page.location().startsWith("/models/") ? true : null);
        assertThat(api.get("/models/" + model + "@2").at("/reference/rowsUsed").asInt())
                .isEqualTo(800);
    }

    @Test
    void aViewerExportsTheScoresAndChangesNothing() {
        JsonNode created = api.post("/monitors", Map.of("name", Api.unique("deck"), "model", model + "@1"))
                .expect(201);
        String monitor = "/monitors/" + created.get("id").asString();
        send(monitor, SmallBridge.DAMAGE - 20, SmallBridge.DAMAGE + 10);
        signIn("viewer");
        page.open(monitor);
        page.awaitText("Structural alarm since");
        assertThat(new String(page.download("Export scores"), UTF_8).lines()).hasSize(1 + 30);
        assertThat(List.of("Pause", "Refit", "More", "Acknowledge")).noneMatch(page::offers);
    }

    private void send(String monitor, int from, int to) {
        api.post(monitor + "/observations", SmallBridge.csv(from, to).getBytes(UTF_8))
                .expect(200);
    }
}
