package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.server.Api;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What a model's view plots, against what the API says. */
class ModelPageTest extends BrowserTest {
    private static final Map<String, Object> TEMPERATURE = Map.of("channel", "T");

    @Test
    void theVerdictNamesADriftingOutputAndOffersToLeaveItOut() {
        String model = fit(Map.of("dataset", bridge(), "fromRow", 1600), List.of(TEMPERATURE));
        signIn("analyst");
        page.open(model);
        page.awaitText("Outputs drift during the reference period");
        assertThat(page.element(".verdict").getText())
                .contains("the adaptive chart is recommended")
                .doesNotContain("passed its checks");
        JsonNode report = api.get(model).get("report");
        assertThat(ys(page.chart("False alarms by band").points("Held-out false alarms")))
                .isEqualTo(report.at("/heldOut/bands")
                        .valueStream()
                        .map(band -> band.get("falseAlarmRate").asDouble())
                        .toList());
        assertThat(page.chart("Residuals over time")
                        .plotted()
                        .at("/0/series/0/label")
                        .asString())
                .isEqualTo("f2");
        assertThat(ys(page.chart("Residuals over time").points("f2")))
                .isEqualTo(numbers(report.at("/drift/outputs/1/residuals")));
        assertThat(page.table("Drift").get(0)).startsWith("f2");
        assertThat(page.text())
                .contains("most of all those of 'f2'", "judged only if the start has seen its conditions");
        page.assertAccessibleEverywhere();

        page.click("Refit without f2");
        page.awaitText("1 output against T");
        page.click("Fit the model");
        page.awaitText("This model can be used, within limits");
        assertThat(api.get(page.location()).at("/reference/rowsUsed").asInt()).isEqualTo(SmallBridge.ROWS - 1600);
        for (String tab : List.of("Covariance", "Components", "Correlations")) {
            page.click(tab);
            page.settle();
        }
        page.awaitText("One output has no correlations");

        page.click("More");
        page.click("Compare with another model");
        assertThat(page.table("Setting")).contains(List.of("Outputs", "1 in common", "f2 and 1 in common"));
        assertThat(page.table("Figure").toString()).contains("Held-out log-likelihood, not comparable");
    }

    @Test
    void aMarkerInTheConfounderIsNamedAsTheCause() {
        String csv = SmallBridge.csv(0, SmallBridge.REFERENCE).replaceAll("(T07:00:00Z),[^,]*", "$1,-9999");
        String model = fit(Map.of("dataset", api.upload(csv)), List.of(TEMPERATURE));
        assertThat(api.get(model).get("warnings").findValuesAsString("code"))
                .contains("split-confounder")
                .doesNotContain("drift", "forward");
        signIn("viewer");
        page.open(model);
        assertThat(page.element(".verdict").getText())
                .contains("Do not rely", "values lie far apart")
                .doesNotContain("not steady");
    }

    @Test
    void twinConfoundersLeadBackToTheForm() {
        String csv = SmallBridge.csv(0, SmallBridge.REFERENCE)
                .replaceAll("(?m)^([^,]*),([^,]*)(.*)$", "$1,$2$3,$2")
                .replace("f2,T", "f2,twin");
        String model = fit(Map.of("dataset", api.upload(csv)), List.of(TEMPERATURE, Map.of("channel", "twin")));
        signIn("analyst");
        page.open(model);
        page.awaitText("Two confounders say nearly the same");
        page.click("Change the confounders");
        page.awaitText("2 outputs against T");
    }

    @Test
    void curvesMatricesAndComponentsAreThoseOfTheModel() {
        String model = "/models/" + SmallBridge.fit(api, Api.unique("bridge"), bridge());
        JsonNode estimate = api.get(model + "/covariance?at=10");
        double correlation = estimate.at("/correlation/0/1").asDouble();
        double variance = estimate.at("/covariance/1/1").asDouble();
        signIn("viewer");

        page.open(model + "?tab=means");
        JsonNode spread = at(10, page.chart("f2").points("± 2 σ"));
        assertThat(spread.get("y")).isEqualTo(estimate.at("/mean/1"));
        assertThat(spread.get("high").asDouble() - spread.get("low").asDouble())
                .isCloseTo(4 * Math.sqrt(variance), within(1e-12));
        // The damaged rows, 0.2 Hz lower, are no reference rows.
        assertThat(ys(page.chart("f2").points("Sample of rows")))
                .hasSizeGreaterThan(500)
                .allMatch(y -> y > 5.8);
        assertThat(page.chart("f2").plotted().at("/0/stretches"))
                .map(stretch -> stretch.get("kind").asString())
                .containsExactly("extrapolated", "extrapolated");

        page.click("Covariance");
        assertThat(at(10, page.chart("Correlation").points("f1 × f2")).get("y").asDouble())
                .isEqualTo(correlation);
        assertThat(at(10, page.chart("Variance").points("f2")).get("y").asDouble())
                .isEqualTo(variance);
        List<String> curve =
                new String(page.download("CSV of Variance"), UTF_8).lines().toList();
        assertThat(curve.get(0)).endsWith(",marks");
        assertThat(curve.get(1)).endsWith(",extrapolated");
        assertThat(curve.get(curve.size() / 4)).endsWith(",");
        assertThat(page.offers("Add confidence bands")).isFalse();
        assertThat(page.offers("Run the test")).isFalse();

        page.click("Correlations");
        JsonNode surface = page.chart("Correlation surface").plotted();
        assertThat(surface.at("/values/0")
                        .get(numbers(surface.at("/x/values")).indexOf(10.0))
                        .asDouble())
                .isEqualTo(correlation);
        assertThat(surface.at("/values/0/0").isNull()).isTrue();
        page.fill("First T (°C)", "10");
        page.fill("Value of: Second T (°C)", "40");
        page.reload();
        assertThat(page.chart("Correlation at 10 °C")
                        .plotted()
                        .at("/values/0/0")
                        .asDouble())
                .isEqualTo(correlation);
        assertThat(page.element("[heading='Correlation at 40 °C']").getText()).contains("extrapolated");
        page.assertAccessibleEverywhere();
        page.fill("Value of: Second T (°C)", "-5.5");
        var matrix = page.downloadNamed("CSV of Correlation at −5.5 °C");
        assertThat(matrix.getKey()).isEqualTo("correlation-at-minus-5.5-c-extrapolated.csv");
        assertThat(new String(matrix.getValue(), UTF_8)).contains("Correlation at −5.5 °C (extrapolated)");

        page.click("Components");
        JsonNode pca = api.get(model + "/pca?at=10");
        assertThat(ys(page.chart("Eigenvalues").points("At 10 °C"))).isEqualTo(numbers(pca.get("eigenvalues")));
        assertThat(ys(page.chart("Eigenvalues").points("Ordinary")))
                .isEqualTo(numbers(pca.at("/ordinary/eigenvalues")));
        assertThat(ys(page.chart("Component 2").points("At 10 °C"))).isEqualTo(numbers(pca.at("/components/1")));

        page.click("Effects");
        page.click("Corrected data");
        page.fill("Value of: As at T (°C)", "10");
        page.settle();
        var corrected = page.downloadNamed("Download CSV");
        assertThat(corrected.getKey()).endsWith("normalised at 10.0.csv");
        List<String> lines = new String(corrected.getValue(), UTF_8).lines().toList();
        assertThat(lines).hasSize(SmallBridge.ROWS + 1);
        assertThat(lines.subList(1, SmallBridge.REFERENCE).stream()
                        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                        .average()
                        .orElseThrow())
                .isCloseTo(6.0, within(0.002));
        assertThat(page.offers("Save as a dataset")).isFalse();

        page.click("Report");
        page.chart("Correlation surface").plotted();
        page.emulatePrint();
        assertThat(page.text())
                .contains("Printed from Isotherm", "False alarms by band", "Means and their spread", "Provenance")
                .doesNotContain("Monitors", "Control chart", "PNG");
        page.prefer("light");
    }

    @Test
    void aCorrelationOverTwoConfoundersIsBlankWhereThereAreNoData() {
        String model = fit(
                Map.of("dataset", bridge(), "toRow", SmallBridge.REFERENCE),
                List.of(TEMPERATURE, Map.of("channel", "T", "lag", "PT3H", "scale", 1)));
        signIn("viewer");
        page.open(model + "?tab=correlations");
        JsonNode map = page.chart("Correlation over two confounders").plotted();
        List<Double> xs = numbers(map.at("/x/values"));
        List<Double> ys = numbers(map.at("/y/values"));
        assertThat(map.at("/y/label").asString()).isEqualTo("T (°C), lag 3 h");
        assertThat(map.get("values").get(ys.indexOf(9.0)).get(xs.indexOf(10.0)))
                .isEqualTo(api.get(model + "/covariance?at=10,9").at("/correlation/0/1"));
        assertThat(map.get("values").get(ys.indexOf(1.0)).get(xs.indexOf(20.0)).isNull())
                .isTrue();

        page.click("Effects");
        page.click("Means");
        page.choose("Against", "T, lag 3 h");
        // Along the usual values of the other confounder, f1 follows the line that it was simulated with.
        for (double lagged : List.of(3.0, 10.0, 17.0)) {
            assertThat(at(lagged, page.chart("f1").points("Mean")).get("y").asDouble())
                    .isCloseTo(2.5 - 0.004 * lagged, within(0.006));
        }
        page.tick("Keep the others fixed", true);
        page.fill("Value of: Hold T (°C)", "10");
        assertThat(at(9, page.chart("f1").points("Mean")).get("y"))
                .isEqualTo(api.get(model + "/covariance?at=10,9").at("/mean/0"));
        page.assertAccessibleEverywhere();
    }

    @Test
    void sixtyFourLongNamesStayDistinct() {
        List<String> outputs = IntStream.range(0, 64)
                .mapToObj(j -> "Span_%d_strain_gauge_%d_lower_flange_Avg".formatted(j / 8, j % 8))
                .toList();
        Random random = new Random(3);
        String rows = IntStream.range(0, 600)
                .mapToObj(row -> random.doubles(65).mapToObj(Double::toString).collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
        String dataset = api.upload("T," + String.join(",", outputs) + "\n" + rows);
        String model = api.run(
                        "fit",
                        Map.of(
                                "name",
                                Api.unique("wide"),
                                "data",
                                Map.of("dataset", dataset),
                                "outputs",
                                outputs,
                                "confounders",
                                List.of(TEMPERATURE),
                                "mean",
                                Map.of("method", "constant"),
                                "covariance",
                                Map.of("bandwidth", 0.5),
                                "limit",
                                Map.of("method", "chi-square")))
                .get("model")
                .asString();
        signIn("viewer");
        page.open("/models/" + model + "?tab=correlations");
        page.choose("Pairs", "All 2,016");
        JsonNode surface = page.chart("Correlation surface").plotted();
        assertThat(surface.at("/layout/rowNames")).hasSize(2016).doesNotHaveDuplicates();
        assertThat(surface.at("/y/fullNames/0").asString()).isEqualTo(outputs.get(0) + " × " + outputs.get(1));
        page.choose("Pairs", "The 45");
        page.resize(390, 800);
        page.assertAccessible();
        assertThat(page.chart("Correlation at").plotted().at("/layout/columnNames"))
                .hasSize(63)
                .doesNotHaveDuplicates();
    }

    private String bridge() {
        return api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
    }

    /** The path of a new model, which is the same in the API and on the page. */
    private String fit(Map<String, Object> data, List<Map<String, Object>> confounders) {
        Map<String, Object> request = Map.of(
                "name", Api.unique("bridge"),
                "data", data,
                "outputs", List.of("f1", "f2"),
                "confounders", confounders,
                "mean", Map.of("bandwidth", 2),
                "covariance", Map.of("bandwidth", 4));
        return "/models/" + api.run("fit", request).get("model").asString();
    }

    private static JsonNode at(double x, List<JsonNode> points) {
        return points.stream()
                .filter(point -> point.get("x").asDouble() == x)
                .findFirst()
                .orElseThrow();
    }

    static List<Double> ys(List<JsonNode> points) {
        return points.stream().map(point -> point.get("y").asDouble()).toList();
    }

    /** Without the nulls, which no chart draws. */
    static List<Double> numbers(JsonNode array) {
        return array.valueStream()
                .filter(JsonNode::isNumber)
                .map(JsonNode::asDouble)
                .toList();
    }
}
