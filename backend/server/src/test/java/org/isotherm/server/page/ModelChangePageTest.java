package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.isotherm.server.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/** Watching a dataset, refitting, and deleting a monitor. */
class ModelChangePageTest extends BrowserTest {
    private final String model = Api.unique("deck");
    private String dataset;

    @BeforeEach
    void fit() {
        dataset = api.upload(SmallBridge.csv(0, 1000));
        SmallBridge.fit(api, model, dataset, 1000);
    }

    @Test
    void aMonitorWatchesTheModelsOwnDatasetAndNamesWhatGoesWithIt() {
        signIn("admin");
        page.open("/monitors/new?model=" + model + "@1");
        page.fill("Name", "North span");
        page.field("Readings").sendKeys(Keys.ARROW_DOWN);
        page.awaitText("Its stored rows are scored at once");
        page.assertAccessibleEverywhere();
        page.field("Name").sendKeys(Keys.ENTER);
        page.awaitText("Control chart");
        JsonNode monitor = api.get(page.location());
        assertThat(monitor.get("dataset").asString()).isEqualTo(dataset);
        assertThat(monitor.get("rows").asInt()).isEqualTo(1000);

        api.post("/tokens", Map.of("name", "<b>logger</b>", "role", "ingest", "monitor", monitor.get("id")))
                .expect(201);
        page.click("More");
        page.click("Delete");
        page.awaitText("Deleted with it: the token “<b>logger</b>”.");
        // The page may ask for news of the monitor just as it is deleted.
        page.expectRefusal(404);
        page.click("Delete");
        page.until("the list", () -> page.location().equals("/monitors") ? true : null);
    }

    @Test
    void aRefitKeepsTheReferenceLeavesOutWhatIsDoubtfulAndIsReviewedFirst() {
        String name = Api.unique("South span");
        String monitor = "/monitors/"
                + api.post("/monitors", Map.of("name", name, "model", model + "@latest"))
                        .expect(201)
                        .get("id")
                        .asString();
        send(monitor, 900, 1500);
        api.post(monitor + "/pause", null).expect(200);
        send(monitor, 1500, 1600);
        api.post(monitor + "/resume", null).expect(200);
        send(monitor, 1600, SmallBridge.ROWS);
        signIn("analyst");
        page.open(monitor);
        page.click("Refit");
        page.awaitText("the earlier rows are the old sensor’s");
        assertThat(page.field("Keep the reference").isSelected()).isTrue();
        page.field("Keep the reference").sendKeys(Keys.SPACE);
        page.awaitText("will know only the new period");
        page.field("Keep the reference").sendKeys(Keys.SPACE);
        page.awaitNoText("will know only the new period");

        page.fill("To (", "2025-01-01");
        page.tick("Leave out 1 structural alarm", false);
        page.awaitText("Damage in these alarms will be learnt as normal");
        page.assertAccessibleEverywhere();
        page.tick("Leave out 1 structural alarm", true);
        page.field("Leave out 1 pause").sendKeys(Keys.ENTER);
        page.awaitText("Review " + model + "@2");

        // The alarm starts at the third damaged row, and the eight rows before it are left out too, as is the pause.
        assertThat(api.get("/models/" + model + "@2")
                        .at("/reference/rowsSelected")
                        .asInt())
                .isEqualTo(SmallBridge.DAMAGE + 2 - 8 - 100);
        assertThat(page.table("Monitors")).singleElement().satisfies(row -> {
            assertThat(row.get(0)).startsWith(name);
            assertThat(row.get(1)).isEqualTo("switches");
            assertThat(row.get(3)).contains("in alarm");
        });
        assertThat(page.table("Figure"))
                .anyMatch(row -> row.get(0).equals("Rows used") && row.get(1).equals("1,000"));
        assertThat(api.get(monitor).at("/modelInUse/version").asInt()).isEqualTo(1);
        page.assertAccessibleEverywhere();

        page.find("control", "Publish").sendKeys(Keys.ENTER);
        page.awaitText(name + " will use it from the next row on");
        page.click("Publish");
        page.awaitText("This version is published.");
        page.awaitText("uses it");
        assertThat(api.get(monitor).at("/modelInUse/version").asInt()).isEqualTo(2);

        page.open(monitor + "/refit?from=" + SmallBridge.time(1000) + "&to=" + SmallBridge.time(1400) + "&alone=true");
        page.click("Fit a candidate");
        page.awaitText("Review " + model + "@3");
        page.click("Discard");
        page.awaitText("Every monitor stays as it is");
        page.click("Discard");
        page.until("the list", () -> page.location().equals("/monitors") ? true : null);
        assertThat(api.items("/models?name=" + model)).hasSize(2);

        page.open("/models/" + model + "@2");
        page.click("More");
        page.click("Refit as a new version");
        assertThat(page.location()).startsWith("/fit").doesNotContain("description");
    }

    private void send(String monitor, int from, int to) {
        api.post(
                        monitor + "/observations?results=false",
                        SmallBridge.csv(from, to).getBytes(UTF_8))
                .expect(200);
    }
}
