package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import javax.sql.DataSource;
import org.isotherm.server.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

class FitPageTest extends BrowserTest {
    private final String name = Api.unique("fitted");

    @BeforeEach
    void openForm() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
        signIn("analyst");
        page.open("/fit?dataset=" + dataset);
        page.fill("Name", name);
    }

    @Test
    void theDraggedPeriodIsFittedWithTheSuggestedChannels() {
        page.awaitText("2 outputs against T");
        ChartOnPage series = page.chart("Reference period");
        series.drag(0.1, 0.7);
        page.click("Exclude");
        series.drag(0.3, 0.4);
        page.reload();
        JsonNode stretches = series.plotted().get(0).get("stretches");
        assertThat(stretches).map(stretch -> stretch.get("kind").asString()).containsExactly("reference", "excluded");
        page.assertAccessibleEverywhere();

        JsonNode model = fit();
        assertThat(model.get("outputs")).map(JsonNode::asString).containsExactly("f1", "f2");
        assertThat(millis(model.at("/provenance/data/from")))
                .isEqualTo(stretches.at("/0/from").asLong());
        assertThat(millis(model.at("/provenance/data/exclude/0/to")))
                .isEqualTo(stretches.at("/1/to").asLong());
        assertThat(model.at("/reference/rowsUsed").asInt()).isCloseTo(SmallBridge.ROWS / 2, within(20));

        page.click("Details");
        page.click("Tuning");
        ChartOnPage losses = page.chart("Mean of f1");
        JsonNode curve = api.get("/models/" + name + "@1/tuning").at("/meanCurves/0");
        assertThat(losses.points("Squared error"))
                .map(point -> point.get("y").asDouble())
                .isNotEmpty()
                .isSubsetOf(curve.get("losses")
                        .valueStream()
                        .map(JsonNode::asDouble)
                        .toList());
    }

    @Test
    void thePapersPresetIsSentAsItsCurlShows() {
        page.choose("Method", "Paper: KW51");
        page.click("All options");
        page.fill("Breakpoint", "8");
        page.fill("False-alarm rate (%)", "0.7");
        page.fill("Bandwidth matrix", "2, 3\n3, infinite");
        page.fill("Tags", "it's <b>, paper");
        page.assertAccessibleEverywhere();

        page.click("curl");
        String command = page.element("dialog pre").getText();
        page.click("Close");
        String quoted = command.substring(command.indexOf("-d '") + "-d '".length(), command.lastIndexOf('\''));
        JsonNode request = Api.JSON.readTree(quoted.replace("'\\''", "'"));
        JsonNode model = fit();
        page.awaitText("has not been checked");
        assertThat(model.at("/mean/breakpoint").asDouble()).isEqualTo(8);
        assertThat(model.at("/covariance/bandwidths/1/1").asString()).isEqualTo("infinite");
        assertThat(model.at("/limit/falseAlarmRate").asDouble()).isEqualTo(0.007);
        assertThat(model.get("missing").asString()).isEqualTo("interpolate");
        assertThat(model.get("tags")).map(JsonNode::asString).contains("it's <b>");

        JsonNode again =
                api.get("/models/" + api.run("fit", request).get("model").asString());
        assertThat(again.get("requested")).isEqualTo(model.get("requested"));
        assertThat(again.get("tags")).isEqualTo(model.get("tags"));
    }

    @Test
    void aRefusedRequestIsExplainedAndTunedValuesCanBeTakenOver() {
        page.expectRefusal(422);
        page.click("All options");
        page.fill("Covariance bandwidth", "-1");
        page.click("Fit the model");
        page.awaitText("covariance.bandwidth must be positive");

        page.fill("Covariance bandwidth", "");
        page.click("Tune only");
        page.awaitText("Loss curves");
        List<JsonNode> losses = page.chart("Covariance").points("Likelihood loss");
        JsonNode lowest = losses.stream()
                .min(Comparator.comparing(point -> point.get("y").asDouble()))
                .orElseThrow();
        page.click("Use these values");
        page.settle();
        assertThat(Double.parseDouble(page.field("Covariance bandwidth").getDomProperty("value")))
                .isEqualTo(lowest.get("x").asDouble());
    }

    @Test
    void theRankingFindsTheTemperatureAndASecondConfounderTakesALag() {
        page.tick("f2", false);
        page.click("Which confounder?");
        page.awaitText("Suggested: T");
        assertThat(page.table("Alone")).map(row -> row.get(0)).containsExactly("T");
        page.click("Other candidates or lags");
        page.tick("f2", true);
        page.fill("Lags in hours", "0, 1.5");
        page.assertAccessible();
        page.click("Use these");
        page.until("the second ranking", () -> page.table("Alone").size() == 2 ? true : null);
        assertThat(page.chart("Gain against lag").points("f2"))
                .map(point -> point.get("x").asDouble())
                .containsExactly(0.0, 1.5);
        page.click("Use: T");

        page.tick("f2", true);
        page.click("Add a confounder");
        page.choose("Lag 2", "Given");
        page.fill("Hours 2", "12");
        page.awaitText("2 outputs against T and T, lag 12 h");
        page.assertAccessibleEverywhere();
        assertThat(Duration.parse(fit().at("/confounders/1/lag").asString())).hasHours(12);
    }

    @Test
    void conditionsAreNotSuggestedAsOutputs() {
        page.open("/fit?dataset=" + api.upload("""
                T_deck,strain_1,T1_tilt,RelHumidity,WindSpeed,pyranometer,ch7,ch8,ch9,BattV,spare,crack
                °C,µm/m,mrad,%,m/s,W/m²,,,,V,,mm
                10,101,-3,60,2,300,10.5,0,-4,12.1,1,0
                20,105,4,70,3,500,19.5,0,-2,12.3,1,0
                15,99,1,65,9,400,15.2,0,-3,12.2,1,0
                12,98,2,61,4,350,12.4,8,-1,12.4,1,1
                """));
        page.awaitText("4 outputs against T_deck");
        assertThat(page.script("return visible('.choices label').filter((label) => label.control.checked).map(words)"))
                .map(JsonNode::asString)
                .containsExactly("strain_1 (µm/m)", "T1_tilt (mrad)", "ch9", "crack (mm)");
        assertThat(page.text())
                .contains("ch7 like a temperature", "ch8 bursts", "WindSpeed (m/s) weather", "spare constant");
    }

    @Test
    void aCancelledFitStoresNothingAndCanBeStartedAgain(@Autowired DataSource database) throws SQLException {
        try (Connection holder = database.getConnection();
                Statement statement = holder.createStatement()) {
            // The fit is too quick to catch, unless it has to wait for its rows.
            holder.setAutoCommit(false);
            page.settle();
            statement.execute("lock table series_column");
            page.click("Fit the model");
            page.click("Cancel");
            page.awaitText("The job was cancelled. Nothing was stored.");
            holder.rollback();
        }
        assertThat(api.items("/models?name=" + name)).isEmpty();
        assertThat(fit().get("version").asInt()).isEqualTo(1);
    }

    private JsonNode fit() {
        page.click("Fit the model");
        page.awaitText(name + "@1");
        return api.get(page.location());
    }

    private static long millis(JsonNode time) {
        return Instant.parse(time.asString()).toEpochMilli();
    }
}
