package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.page.ModelPageTest.numbers;
import static org.isotherm.server.page.ModelPageTest.ys;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import javax.sql.DataSource;
import org.isotherm.server.Api;
import org.isotherm.server.SimulatedDam;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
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
        page.fill("Breakpoint", "80");
        page.awaitText("so the line would not break");
        page.fill("Breakpoint", "8,5");
        page.fill("False-alarm rate (%)", "0,7");
        page.fill("Bandwidth matrix", "2, 3\n3, infinite");
        page.fill("Tags", "it's <b>, paper");
        page.assertAccessibleEverywhere();

        page.click("curl");
        String command = page.element("dialog pre").getText();
        page.click("Close");
        String quoted = command.substring(command.indexOf("-d '") + "-d '".length(), command.lastIndexOf('\''));
        JsonNode request = Api.JSON.readTree(quoted.replace("'\\''", "'"));
        JsonNode model = fit();
        page.awaitText("nothing has checked its rate");
        assertThat(model.at("/mean/breakpoint").asDouble()).isEqualTo(8.5);
        assertThat(model.at("/covariance/bandwidths/1/1").asString()).isEqualTo("infinite");
        assertThat(model.at("/limit/falseAlarmRate").asDouble()).isEqualTo(0.007);
        assertThat(model.get("missing").asString()).isEqualTo("interpolate");
        assertThat(model.get("tags")).map(JsonNode::asString).contains("it's <b>");

        JsonNode again =
                api.get("/models/" + api.run("fit", request).get("model").asString());
        assertThat(again.get("requested")).isEqualTo(model.get("requested"));
        assertThat(again.get("tags")).isEqualTo(model.get("tags"));
        assertThat(again.get("warnings").findValuesAsString("code")).doesNotContain("breakpoint-outside");

        request.withObject("/mean").put("breakpoint", 80);
        request.withObject("/covariance").remove("bandwidths");
        String tuned = api.run("fit", request).get("model").asString();
        page.open("/models/" + tuned);
        page.awaitText("The breakpoint 80 lies outside the reference rows");
        page.open("/models/" + tuned + "?tab=tuning");
        assertThat(page.script("return visible('[heading]').map((chart) => chart.heading)"))
                .map(JsonNode::asString)
                .containsExactlyInAnyOrder("Variance of f1", "Variance of f2", "Covariance of f1 × f2");
        api.run("compare", Map.of("model", tuned));
        page.open("/models/" + tuned + "?tab=comparison");
        page.awaitText("Best here");
        assertThat(page.find("control", "χ² limit").getDomAttribute("aria-pressed"))
                .isEqualTo("true");
    }

    @Test
    void aRefusedRequestIsExplainedAndTunedValuesCanBeTakenOver() {
        page.expectRefusal(422);
        page.click("All options");
        page.fill("Covariance bandwidth", "-1");
        page.click("Fit the model");
        assertThat(page.errorAt("Covariance bandwidth")).startsWith("“Covariance bandwidth” must be positive");
        assertThat(page.hasFocus("Covariance bandwidth")).isTrue();
        page.fill("Mean bandwidth", "1 2 3");
        page.click("Fit the model");
        assertThat(page.errorAt("Mean bandwidth"))
                .isEqualTo("“Mean bandwidth” must have 2 entries, one for each output.");
        page.assertAccessible();
        page.fill("Mean bandwidth", "");
        page.fill("Folds", "1e");
        page.click("Fit the model");
        assertThat(page.errorAt("Folds")).isEqualTo("Write a number.");
        page.fill("Folds", "5");

        page.fill("Covariance bandwidth", "");
        page.click("Tune only");
        page.awaitText("Loss curves");
        List<JsonNode> losses = page.chart("Covariance").points("Likelihood loss");
        JsonNode lowest = losses.stream()
                .min(Comparator.comparing(point -> point.get("y").asDouble()))
                .orElseThrow();
        // The loss of an infinite bandwidth is drawn as a level line.
        double atInfinity =
                page.chart("Covariance").plotted().at("/0/rules/0/y").asDouble();
        page.click("Use these values");
        page.settle();
        String taken = page.field("Covariance bandwidth").getDomProperty("value");
        assertThat(Double.parseDouble(taken.replace("infinite", "Infinity")))
                .isEqualTo(
                        atInfinity <= lowest.get("y").asDouble()
                                ? Double.POSITIVE_INFINITY
                                : lowest.get("x").asDouble());
        assertThat(page.field("Safeguards").isSelected()).isTrue();
        page.awaitText("Loss curves");
        page.fill("To", "2024-05-01");
        page.awaitNoText("Loss curves");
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

        page.awaitText("Gain against lag");
        page.tick("f2", true);
        page.awaitNoText("Gain against lag");
        page.click("Add a confounder");
        page.choose("Lag 2", "Given");
        page.fill("Hours 2", "12");
        page.awaitText("2 outputs against T and T, lag 12 h");
        page.assertAccessibleEverywhere();
        assertThat(Duration.parse(fit().at("/confounders/1/lag").asString())).hasHours(12);
    }

    @Test
    void aDamGoesFromItsSuggestionToItsEffects() {
        page.open("/fit?name=" + name + "&dataset=" + api.upload(SimulatedDam.csv(1500)));
        page.awaitText("3 outputs against level, with 3 covariates and season");
        page.click("Why each channel has its role");
        assertThat(page.table("Suggested roles"))
                .contains(List.of("air", "Covariate", "temperature", "Its unit, °C, is that of a temperature."));
        page.tick("rain", true);
        page.tick("Season", false);
        page.awaitText("4 outputs against level, with 2 covariates");
        page.click("Back to the suggestion");
        page.tick("Trend", true);
        page.click("All options");
        page.fill("Lags of rain", "none");
        page.fill("Lags of air", "a fortnight");
        page.click("Fit the model");
        assertThat(page.errorAt("Lags of air")).startsWith("Write lags as in");
        page.fill("Lags of air", "36 h, 12 d");
        page.reload();
        page.assertAccessibleEverywhere();

        JsonNode model = fit();
        assertThat(model.at("/requested/covariates/0").has("lags")).isFalse();
        assertThat(model.at("/covariates/1/lags")).map(JsonNode::asString).containsExactly("PT36H", "PT288H");
        assertThat(model.at("/covariates/2/lags")).isEmpty();
        assertThat(model.at("/requested/safeguards").asBoolean()).isTrue();
        model.at("/verdict/reasons").forEach(reason -> page.awaitText(reason.asString()));

        JsonNode pendulum = api.get(page.location() + "/effects").at("/outputs/1");
        page.click("Effects");
        List<String> trend = page.table("Trend per year").get(0);
        assertThat(trend).startsWith("pendulum").endsWith("rising");
        assertThat(Double.parseDouble(trend.get(1).replace(" mm", "")))
                .isCloseTo(pendulum.at("/trend/perYear").asDouble(), within(0.001));
        page.choose("Output", "pendulum");
        page.choose("Covariate", "air");
        assertThat(ys(page.chart("Confounder: level").points("Effect")))
                .isEqualTo(numbers(pendulum.at("/confounders/0/effect")));
        assertThat(ys(page.chart("Season").points("Effect"))).isEqualTo(numbers(pendulum.at("/season/effect")));
        assertThat(numbers(pendulum.at("/covariates/1/response")))
                .containsSequence(ys(page.chart("Response to air").points("Effect")));
        page.assertAccessibleEverywhere();

        page.click("Means");
        page.awaitText("held at the average");
        assertThat(page.chart("pendulum").plotted().toString()).doesNotContain("Sample of rows");
        page.click("More");
        page.click("Refit as a new version");
        page.awaitText("3 outputs against level, with 3 covariates, season and trend");
    }

    @Test
    void aDateAloneCountsInTheReadersOrderAndWhatCannotBeReadStopsTheFit() {
        page.speak("de-DE");
        page.reload();
        page.fill("From", "4/3/2024");
        page.awaitText("4 March 2024, 00:00 UTC");
        page.fill("To", "5.4.");
        page.click("Fit the model");
        assertThat(page.errorAt("To")).isEqualTo("Write a whole date, such as 2024-05-31 or 31.05.2024 14:30.");
        assertThat(page.hasFocus("To")).isTrue();
        page.field("To").sendKeys(Keys.END, "2024", Keys.ENTER);
        page.awaitText("To the end of 5 April 2024");

        page.speak("en-US");
        page.reload();
        page.fill("From", "05/04/2024");
        page.click("Fit the model");
        assertThat(page.errorAt("To")).isEqualTo("The period must end after it starts.");
        page.assertAccessibleEverywhere();
        page.fill("From", "03/02/2024");
        page.awaitText("2 March 2024, 00:00 UTC");
        page.script("enter(document.querySelectorAll('.time [type=date]')[1], '2024-05-05')");
        assertThat(page.field("To").getDomProperty("value")).isEqualTo("2024-05-05");

        JsonNode model = fit();
        assertThat(model.at("/provenance/data/from").asString()).isEqualTo("2024-03-02T00:00:00Z");
        assertThat(model.at("/provenance/data/to").asString()).isEqualTo("2024-05-06T00:00:00Z");
        assertThat(model.at("/reference/rowsSelected").asInt()).isEqualTo(65 * 24);
        assertThat(api.items("/models?name=" + name)).hasSize(1);
    }

    @Test
    void aSpikeStopsFlatteningTheChartWhenItIsCutOffOrExcluded() {
        String csv = SmallBridge.csv(0, 1000).replaceAll("(2024-03-21T20:00:00Z,[^,]*),[^,]*", "$1,900");
        page.open("/fit?plot=f1&dataset=" + api.upload(csv));
        DoubleSupplier top =
                () -> page.chart("Reference period").plotted().at("/0/y/max").asDouble();
        assertThat(top.getAsDouble()).isGreaterThan(900);
        page.tick("Cut off spikes", true);
        assertThat(top.getAsDouble()).isBetween(2.5, 2.6);
        page.tick("Cut off spikes", false);
        page.click("Add an exclusion");
        assertThat(top.getAsDouble()).isBetween(2.5, 2.6);
    }

    @Test
    void withoutASuggestionTheConfounderIsLeftToTheUser() {
        String codes = SmallBridge.csv(0, 200).replace("time,T,f1,f2\n,°C", "time,x,f1,f2\n,mm");
        page.open("/fit?dataset=" + api.upload(codes));
        page.awaitText("No fit can be suggested");
        page.awaitText("Choose a confounder.");
        page.choose("Confounder", "x");
        page.awaitText("2 outputs against x");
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
