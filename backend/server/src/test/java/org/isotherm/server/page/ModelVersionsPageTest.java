package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.page.ModelPageTest.ys;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        page.click("Details");
        page.click("Set an alias: " + name + "@2");
        page.fill("Alias", "production");
        page.click("Set the alias");
        page.awaitText("@production → version 2");
        assertThat(api.get("/models/" + name + "@production").get("tags")).hasSize(2);
        page.assertAccessibleEverywhere();

        page.click("Compare with " + name + "@1");
        assertThat(page.table("Setting"))
                .anySatisfy(row -> assertThat(row).containsExactly("covariance.bandwidth", "1.5", "4"));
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
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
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
