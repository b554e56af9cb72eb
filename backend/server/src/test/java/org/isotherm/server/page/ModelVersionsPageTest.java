package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.page.ModelPageTest.ys;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.isotherm.server.Api;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelVersionsPageTest extends BrowserTest {
    private final String name = Api.unique("shared");

    @Test
    void aRefitIsComparedLabelledAndDeleted() {
        String first = SmallBridge.fit(api, name, api.upload(SmallBridge.csv(0, SmallBridge.ROWS)));
        signIn("analyst");
        page.open("/models/" + name + "@1?tab=details");
        page.click("Refit as a new version");
        page.click("All options");
        page.fill("Covariance bandwidth", "1.5");
        page.click("Fit the model");
        page.awaitText(name + "@2");

        page.click("More");
        page.click("Description and tags");
        page.fill("Description", "<i>narrower</i>");
        page.fill("Tags", "trial, winter");
        page.click("Save");
        page.awaitText("<i>narrower</i>");
        assertThat(page.script("return [...document.links].find((link) => link.hash.startsWith('#/fit?')).hash")
                        .asString())
                .contains("trial")
                .doesNotContain("narrower");
        page.click("Details");
        page.click("Set an alias: " + name + "@2");
        page.fill("Alias", "production");
        page.click("Set the alias");
        page.awaitText("@production → version 2");
        assertThat(api.get("/models/" + name + "@production").get("tags")).hasSize(2);
        page.assertAccessibleEverywhere();

        page.click("Compare with " + name + "@1");
        assertThat(page.table("Setting"))
                .anySatisfy(row -> assertThat(row).containsExactly("Covariance bandwidth", "1.5", "4"));
        assertThat(ys(page.chart("Where they differ")
                        .plotted()
                        .at("/0/series/0/points")
                        .valueStream()
                        .toList()))
                .isEqualTo(api.get("/models/" + name + "@2/compare?with=" + first)
                        .get("points")
                        .valueStream()
                        .map(point -> point.get("divergence").asDouble())
                        .toList());
        page.assertAccessibleEverywhere();

        page.back();
        page.click("Delete the alias production");
        page.click("Delete");
        page.awaitNoText("→ version 2");
        page.click("More");
        page.click("Delete");
        page.awaitText("This cannot be undone");
        page.click("Delete");
        page.fill("Search models", name);
        assertThat(page.table("Models")).map(row -> row.get(0)).containsExactly(name + "@1");
    }

    @Test
    void anExportedModelIsImportedAndOutlivesItsDataset(@TempDir Path folder) throws IOException {
        String csv = SmallBridge.uniqueCsv();
        String dataset = api.upload(csv);
        String original = SmallBridge.fit(api, name, dataset);
        api.delete("/datasets/" + dataset).expect(204);
        signIn("analyst");
        page.open("/models/" + original + "?tab=means");
        var mean = ys(page.chart("f1").points("Mean"));
        page.click("More");
        Path file = Files.write(folder.resolve("model"), page.download("Export the model"));

        page.open("/models");
        page.click("Import");
        page.chooseFile(file);
        page.fill("Name", name + " copy");
        page.click("Import");
        page.awaitText(name + " copy@1");
        page.click("Effects");
        page.click("Means");
        assertThat(ys(page.chart("f1").points("Mean"))).isEqualTo(mean);
        page.awaitText("their dataset is not on this server");
        assertThat(page.offers("Add confidence bands")).isFalse();

        String copy = "/models/" + Api.encode(name + " copy").replace("+", "%20") + "@1";
        String again = api.upload(csv);
        assertThat(api.get(copy).get("referenceDataset").asString()).isEqualTo(again);
        api.post("/datasets/" + again + "/rows", "time,T,f1,f2\n2025-01-01T00:00:00Z,1,2,3\n".getBytes(UTF_8))
                .expect(200);
        String shifted = api.upload(SmallBridge.csv(1, SmallBridge.ROWS));
        assertThat(api.send("PATCH", copy, Map.of("referenceDataset", shifted)).problem(422))
                .contains("does not have the reference rows");
        page.reload();
        page.click("More");
        page.click("Choose its dataset");
        page.script("enter(arguments[0], arguments[1])", page.field("Dataset"), again);
        page.click("Choose");
        page.click("Add confidence bands");
        page.awaitText("95% confidence bands");
    }

    @Test
    void aViewerIsOfferedNoChange() {
        SmallBridge.fit(api, name, api.upload(SmallBridge.csv(0, SmallBridge.ROWS)));
        signIn("viewer");
        page.open("/models?search=" + name);
        assertThat(page.text()).doesNotContain("Fit a model", "Import");
        page.assertAccessibleEverywhere();
        page.click(name + "@1");
        page.click("Details");
        page.click("More");
        page.awaitText("Provenance");
        assertThat(page.text())
                .contains("Export the model")
                .doesNotContain("Refit", "Set an alias", "Delete", "Start a monitor");
    }
}
