package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.page.ModelPageTest.numbers;
import static org.isotherm.server.page.ModelPageTest.ys;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The parts of a model's view that run a job. */
class AnalysisPageTest extends BrowserTest {
    private String model;

    @BeforeEach
    void fitModel() {
        model = SmallBridge.fit(api, Api.unique("bridge"), api.upload(SmallBridge.uniqueCsv()));
        signIn("analyst");
    }

    @Test
    void bandsAndTheTestAreComputedOnceAndThenShownToViewers() {
        page.open("/models/" + model + "?tab=covariance");
        page.click("Add confidence bands");
        page.awaitText("95% confidence bands");
        page.click("Run the test");
        page.awaitText("Corrected p");

        page.leave();
        signIn("viewer");
        page.open("/models/" + model + "?tab=covariance");
        JsonNode bands = result("bands");
        page.awaitText(bands.get("note").asString());
        assertThat(page.chart("Correlation").points("f1 × f2, confidence band"))
                .map(point -> point.get("high").asDouble())
                .isEqualTo(numbers(bands.at("/correlations/0/upper")));
        page.awaitText(result("covariance-test").get("verdict").asString());
        assertThat(page.table("Tests by pair"))
                .map(row -> row.get(0))
                .containsExactlyInAnyOrder("Variance of f1", "Variance of f2", "f1 × f2");
        page.assertAccessibleEverywhere();
    }

    @Test
    void theThreeCorrectionsStandSideBySide() {
        page.open("/models/" + model + "?tab=comparison");
        page.fill("Split at T (°C)", "5");
        LocalDateTime damage = LocalDateTime.ofInstant(SmallBridge.time(SmallBridge.DAMAGE), ZoneOffset.UTC);
        page.fill("Later period from", "soon");
        assertThat(page.offers("Compare the corrections")).isFalse();
        page.fill("Later period from", damage.toString());
        page.click("Compare the corrections");
        page.awaitText("Best here");
        page.reload();
        JsonNode comparison = result("compare");
        assertThat(comparison.get("split").asDouble()).isEqualTo(5);
        page.open("/jobs/" + job("compare"));
        page.click("Open the result");
        assertThat(page.table("Corrections"))
                .map(row -> row.get(5))
                .containsOnly("100%")
                .hasSize(3);

        JsonNode overTime = page.chart("Over time").plotted();
        JsonNode against = page.chart("Against the confounder").plotted();
        for (int index = 0; index < 3; index++) {
            JsonNode chart = comparison.get("corrections").get(index);
            assertThat(overTime.get(index).at("/rules/0/y")).isEqualTo(chart.get("limit"));
            assertThat(overTime.get(index).at("/series/0/points"))
                    .filteredOn(point -> point.hasNonNull("high"))
                    .map(point -> point.get("high").asDouble())
                    .isEqualTo(numbers(chart.at("/overTime/max")));
            assertThat(against.get(index).at("/x/max").asDouble()).isGreaterThan(21);
        }
        page.click("χ² limit");
        assertThat(page.chart("Over time").plotted().at("/2/rules/0/y"))
                .isEqualTo(comparison.at("/corrections/2/chiSquareLimit"));
        page.assertAccessibleEverywhere();
    }

    @Test
    void sensitivityShowsTheSmallestChangeAndTriesOne() {
        page.open("/models/" + model + "?tab=sensitivity");
        page.choose("Probability", "80%");
        page.click("In percent");
        JsonNode change = api.get("/models/" + model + "/detectable-change?probability=0.8&lambda=0.1");
        assertThat(ys(page.chart("f2").points("MEWMA"))).isEqualTo(numbers(change.at("/outputs/1/percent")));

        page.choose("Output", "f2");
        page.fill("Change", "-0.2");
        page.fill("Adaptive memory in days", "2");
        page.click("Try this change");
        page.awaitText("Median delay");
        assertThat(page.table("Detection").get(0)).startsWith("Hotelling", "100%");
        assertThat(ys(page.chart("How soon").points("Hotelling")))
                .isEqualTo(numbers(result("what-if").at("/hotelling/detectedBy")));
        assertThat(page.table("Detection").get(2)).startsWith("Adaptive, 2 d");
        assertThat(ys(page.chart("How soon").points("Adaptive: drift")))
                .isEqualTo(numbers(result("what-if").at("/adaptive/drift/detectedBy")));
        page.assertAccessibleEverywhere();

        String first = job("what-if");
        api.run("what-if", Map.of("model", model, "change", Map.of("percent", Map.of("f1", 3))));
        page.open("/jobs/" + first + "?open");
        page.awaitText("A step of −0.2 Hz in f2");
        api.delete("/models/" + model).expect(204);
        page.expectRefusal(404);
        page.open("/jobs/" + first);
        page.awaitText("Its model has been deleted.");
        assertThat(page.offers("Open the result")).isFalse();
    }

    @Test
    void scoresAreCheckedAndAReconstructionBecomesADataset() {
        page.open("/models/" + model + "?tab=components");
        page.click("Check the scores");
        page.awaitText("Conditional scores: mean");
        JsonNode diagnostics = result("pca-diagnostics");
        assertThat(ys(page.chart("Ordinary scores: mean").points("Mean")))
                .isEqualTo(numbers(diagnostics.at("/ordinary/components/0/mean")));
        assertThat(ys(page.chart("Conditional scores: standard deviation").points("Component 2")))
                .isEqualTo(numbers(diagnostics.at("/conditional/components/1/sd")));
        page.assertAccessibleEverywhere();

        page.click("Effects");
        page.click("Corrected data");
        page.choose("Result", "Reconstruction");
        page.choose("Components", "Ordinary");
        List<String> first = page.table("First rows").get(0);
        page.click("Save as a dataset");
        page.click("Save");
        page.awaitText("2,400 rows · 3 channels");
        JsonNode saved = api.get(page.location() + "/rows?limit=1").at("/items/0/values/f1");
        assertThat(saved.asDouble()).isCloseTo(Double.parseDouble(first.get(2)), within(1e-5));
    }

    @Test
    void anImportedModelShowsItsFindingsWithoutItsDataset(@TempDir Path folder) throws IOException {
        page.open("/models/" + model + "?tab=covariance&level=0.9");
        page.click("Add confidence bands");
        page.awaitText("90% confidence bands");
        page.click("Details");
        page.click("Tuning");
        page.click("Rank the candidates");
        page.awaitText("Suggested: T");
        JsonNode bands = result("bands");
        JsonNode ranking = result("rank-confounders");
        JsonNode test = api.run("covariance-test", Map.of("model", model));
        JsonNode trials = api.run("what-if", Map.of("model", model, "change", Map.of("percent", Map.of("f2", -0.5))));

        // No job has the page's default choices, so the kept result stands in until others are wanted.
        page.click("Sensitivity");
        page.awaitText("A step of −0.5% in f2");
        page.click("Choose other settings");
        page.awaitText("Try this change");

        page.click("More");
        Path file = Files.write(folder.resolve("model"), page.download("Export the model"));
        api.delete("/datasets/"
                        + api.get("/models/" + model)
                                .at("/provenance/dataset/id")
                                .asString())
                .expect(204);
        page.open("/models");
        page.click("Import");
        page.chooseFile(file);
        page.click("Import");
        page.click("Covariance");
        page.awaitText("90% confidence bands");
        assertThat(page.location()).doesNotContain(model);
        assertThat(page.chart("Correlation").points("f1 × f2, confidence band"))
                .map(point -> point.get("low").asDouble())
                .isEqualTo(numbers(bands.at("/correlations/0/lower")));
        page.awaitText(test.get("verdict").asString());
        page.click("Sensitivity");
        assertThat(ys(page.chart("How soon").points("Hotelling")))
                .isEqualTo(numbers(trials.at("/hotelling/detectedBy")));
        page.click("Details");
        page.click("Tuning");
        assertThat(ys(page.chart("Gain against lag").points("T")))
                .contains(ranking.at("/first/0/gain").asDouble());
        assertThat(page.offers("Use the suggestion")).isFalse();
    }

    private JsonNode result(String type) {
        return api.get("/jobs/" + job(type)).get("result");
    }

    /** The id of the only job of this type. */
    private String job(String type) {
        List<JsonNode> jobs = api.items("/jobs?type=" + type + "&subject=" + model);
        assertThat(jobs).hasSize(1);
        return jobs.get(0).get("id").asString();
    }
}
