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
        assertThat(stretch(statistic, "alarm").get("from").asLong())
                .isBetween(millis(SmallBridge.DAMAGE), millis(SmallBridge.DAMAGE + 2));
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
