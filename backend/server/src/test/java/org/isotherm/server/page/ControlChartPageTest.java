package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

class ControlChartPageTest extends BrowserTest {
    @Test
    void aRunShowsItsScoresAndExplainsItsPeak() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
        String model = SmallBridge.fit(api, Api.unique("bridge"), dataset);
        signIn("analyst");
        page.open("/runs/new?model=" + model + "&dataset=" + dataset);
        page.click("Score");
        ChartOnPage chart = page.chart("Control chart");
        JsonNode statistic = chart.plotted().get(0);
        List<JsonNode> scores = api.items(page.location() + "/rows");
        JsonNode peak = scores.stream()
                .max(Comparator.comparing(score -> score.get("d2").asDouble()))
                .orElseThrow();

        double limit = api.get("/models/" + model).at("/limit/value").asDouble();
        assertThat(chart.points("Control limit"))
                .allMatch(point -> point.get("y").asDouble() == limit);
        assertThat(statistic.at("/y/type").asString()).isEqualTo("logarithmic");
        assertThat(stretch(statistic, "reference").get("to").asLong()).isEqualTo(millis(SmallBridge.REFERENCE - 1));
        JsonNode rule = api.get(page.location()).get("rule");
        assertThat(rule).isEqualTo(api.get("/models/" + model).at("/verdict/rule"));
        int latestStart = SmallBridge.DAMAGE + rule.get("exceed").asInt() - 1;
        assertThat(stretch(statistic, "alarm").get("from").asLong())
                .isBetween(millis(SmallBridge.DAMAGE), millis(latestStart));
        assertThat(chart.plotted().get(1).at("/area/left")).isEqualTo(statistic.at("/area/left"));
        assertThat(chart.plotted().get(1).at("/area/right")).isEqualTo(statistic.at("/area/right"));

        JsonNode highest = chart.points("Above the limit").stream()
                .max(Comparator.comparing(point -> point.get("y").asDouble()))
                .orElseThrow();
        assertThat(highest.get("y").asDouble()).isEqualTo(peak.get("d2").asDouble());
        chart.click(highest);
        page.awaitText("Chosen row");
        assertThat(page.location()).endsWith("row=" + peak.get("row").asInt());
        List<String> leading = page.table("Contributions").get(0);
        assertThat(leading.get(0)).isEqualTo("f2 (Hz)");
        assertThat(Double.parseDouble(leading.get(2)))
                .isEqualTo(SmallBridge.value(peak.get("row").asInt(), 2));
        assertThat(Double.parseDouble(leading.get(3)))
                .isCloseTo(peak.at("/expected/f2").asDouble(), within(1e-4));
        assertThat(page.chart("Against T").points("Above the limit")).hasSize((int)
                scores.stream().filter(score -> score.get("alarm").asBoolean()).count());
        page.assertAccessibleEverywhere();

        List<List<String>> episodes = page.table("Episodes");
        assertThat(episodes.get(episodes.size() - 1)).contains("ongoing");
        page.click(episodes.get(episodes.size() - 1).get(0));
        assertThat(chart.points("d²")).hasSizeBetween(290, 310);
    }

    @Test
    void outputsAreShownInTheirUnitAndZoomWithTheControlChart() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
        String model = SmallBridge.fit(api, Api.unique("bridge"), dataset);
        String run = "/runs/"
                + api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset)))
                        .get("run")
                        .asString();
        signIn("viewer");
        page.open(run);
        ChartOnPage outputs = page.chart("Measured against expected");
        page.awaitText("ongoing");
        assertThat(outputs.points("Difference").stream()
                        .mapToDouble(point -> point.get("low").asDouble())
                        .min())
                .hasValue(api.items(run + "/rows").stream()
                        .mapToDouble(score -> difference(score, "f2"))
                        .min()
                        .orElseThrow());
        page.chart("Control chart").drag(0.9, 0.93);
        page.until("the zoom", () -> page.location().contains("from=") ? true : null);
        assertThat(outputs.plotted().at("/0/x/min"))
                .isEqualTo(page.chart("Control chart").plotted().at("/0/x/min"));

        String window = "?from=" + SmallBridge.time(2190) + "&to=" + SmallBridge.time(2210);
        List<JsonNode> scores = api.items(run + "/rows" + window);
        page.open(run + window);
        page.choose("Output", "f1");
        assertThat(outputs.points("Measured"))
                .map(point -> point.get("y").asDouble())
                .isEqualTo(scores.stream()
                        .map(score -> score.at("/observed/f1").asDouble())
                        .toList());
        assertThat(outputs.points("Healthy band"))
                .map(point -> point.get("high").asDouble())
                .isEqualTo(scores.stream()
                        .map(score -> score.at("/expected/f1").asDouble()
                                + score.at("/bands/f1").asDouble())
                        .toList());

        page.click("All differences");
        assertThat(outputs.plotted()).hasSize(2);
        assertThat(outputs.plotted().at("/1/series/1/points"))
                .map(point -> point.get("y").asDouble())
                .isEqualTo(scores.stream().map(score -> difference(score, "f2")).toList());
    }

    private static double difference(JsonNode score, String output) {
        return score.at("/observed/" + output).asDouble()
                - score.at("/expected/" + output).asDouble();
    }

    @Test
    void rowsWithoutTimesAreChartedByNumberAndChosenByKeyboard() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS).replaceAll("(?m)^[^,\n]*,", ""));
        String model = SmallBridge.fit(api, Api.unique("untimed"), dataset);
        String run = api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset)))
                .get("run")
                .asString();
        signIn("viewer");
        page.open("/runs/" + run + "?fromRow=2190&toRow=2210&scale=linear");
        ChartOnPage chart = page.chart("Control chart");
        assertThat(chart.plotted().get(0).at("/y/type").asString()).isEqualTo("linear");
        assertThat(chart.points("d²"))
                .map(point -> point.get("y").asDouble())
                .isEqualTo(api.items("/runs/" + run + "/rows?fromRow=2190&toRow=2210").stream()
                        .map(score -> score.get("d2").asDouble())
                        .toList());

        chart.canvas().sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ENTER);
        page.awaitText("Row 2,192");
        assertThat(page.offers("More")).isFalse();
    }

    @Test
    void theSimulatedBridgePrintsAsAReportWithoutControls() {
        String run = api.run("example", null).get("run").asString();
        signIn("viewer");
        page.open("/runs/" + run);
        assertThat(page.chart("Control chart").points("Above the limit")).isNotEmpty();
        page.emulatePrint();
        assertThat(page.text())
                .contains("simulated", "Printed from Isotherm", "Control chart", "Episodes")
                .doesNotContain("Monitors", "Export CSV", "PNG");
        page.prefer("light");
    }

    @Test
    void aWiderWindowLoadsMoreDetail() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
        String model = SmallBridge.fit(api, Api.unique("bridge"), dataset);
        JsonNode scored = api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset)));
        signIn("viewer");
        page.resize(390, 800);
        page.open("/runs/" + scored.get("run").asString());
        int coarse = page.chart("Control chart").points("Mean d²").size();
        page.resize(1400, 1000);
        page.until(
                "finer detail",
                () -> page.chart("Control chart").points("Mean d²").size() > 2 * coarse ? true : null);
    }

    @Test
    void aLimitTooHighForSmallDamageIsPointedOut() {
        // Gross faults in one week only, which the other weeks do not lead the model to expect.
        String dataset = api.upload(
                SmallBridge.csv(0, SmallBridge.REFERENCE).replaceAll("(?m)^(2024-04-0[23]T[^,]*,[^,]*),2", "$1,3"));
        String model = SmallBridge.fit(api, Api.unique("faulty"), dataset);
        signIn("analyst");
        page.open("/models/" + model);
        page.click("Control chart");
        page.awaitText("A quiet chart does not rule out damage");
        page.awaitText("These are the rows that the model was fitted on");
    }

    @Test
    void everyOneOfManyEpisodesIsShadedAndListed() {
        String model = SmallBridge.fit(api, Api.unique("bridge"), api.upload(SmallBridge.csv(0, SmallBridge.ROWS)));
        String dataset = api.upload("T,f1,f2\n" + "10,2.46,6\n10,2.46,7\n10,2.46,6\n".repeat(1200));
        var rule = Map.of("exceed", 1, "of", 1, "quiet", 1);
        String run = api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset), "rule", rule))
                .get("run")
                .asString();
        signIn("viewer");
        page.open("/runs/" + run + "?fromRow=3591&toRow=3600");
        assertThat(page.chart("Control chart").plotted().at("/0/stretches"))
                .map(stretch -> stretch.get("from").asInt())
                .endsWith(3592, 3595, 3598);
        page.choose("Episodes", "1101 to 1200");
        assertThat(page.table("Episodes").get(99).get(0)).isEqualTo("Row 3,598");
    }

    /** The last of this kind. */
    private static JsonNode stretch(JsonNode plot, String kind) {
        return plot.get("stretches")
                .valueStream()
                .filter(stretch -> stretch.get("kind").asString().equals(kind))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    private static long millis(int row) {
        return SmallBridge.time(row).toEpochMilli();
    }
}
