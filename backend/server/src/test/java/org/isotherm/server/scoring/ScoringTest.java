package org.isotherm.server.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.Bridge;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ScoringTest extends ServerTest {
    private final Bridge bridge = Bridge.of(3);
    private String dataset;
    private String model;

    @BeforeEach
    void fit() {
        dataset = api.upload(bridge.csv());
        model = api.run("fit", Bridge.fit(Api.unique("scoring"), dataset))
                .get("model")
                .asString();
    }

    private JsonNode score(Object... rows) {
        Object body = Map.of(
                "rows", Stream.of(rows).map(values -> Map.of("values", values)).toList());
        return api.post("/models/" + model + "/score", body).expect(200).get("results");
    }

    private String run(Map<String, Object> data, boolean leaveOneOut) {
        return "/runs/"
                + api.run("score", Map.of("model", model, "data", data, "leaveOneOut", leaveOneOut))
                        .get("run")
                        .asString();
    }

    private Map<String, Double> changed(String channel, Double value) {
        Map<String, Double> values = bridge.values(7);
        values.put(channel, value);
        return values;
    }

    @Test
    void aRowScoresTheSameAloneInAFileAndInARun() {
        JsonNode inFile = api.post("/models/" + model + "/score", bridge.csv().getBytes(UTF_8))
                .expect(200)
                .get("results");
        List<JsonNode> inRun = api.items(run(Map.of("dataset", dataset), false) + "/rows");

        for (JsonNode row : inRun) {
            assertThat(row.get("statistic")).isEqualTo(row.get("d2"));
            assertThat(row.get("statisticLimit")).isEqualTo(row.get("limit"));
            assertThat(row.get("exceeded")).isEqualTo(row.get("alarm"));
            ((ObjectNode) row).remove(List.of("statistic", "statisticLimit", "exceeded", "drift"));
        }
        assertThat(inFile).containsExactlyElementsOf(inRun).hasSize(Bridge.ROWS);
        JsonNode alone = score(bridge.values(500)).get(0);
        assertThat(alone.get("d2")).isEqualTo(inRun.get(500).get("d2"));
        assertThat(alone.get("contributions")).isEqualTo(inRun.get(500).get("contributions"));
    }

    @Test
    void aRunKeepsEachOutputsBandAndDifference() {
        String run = run(Map.of("dataset", dataset), false);
        List<JsonNode> rows = api.items(run + "/rows?toRow=" + Bridge.HEALTHY);
        DoubleSummaryStatistics differences =
                rows.stream().mapToDouble(ScoringTest::differenceOfA).summaryStatistics();

        assertThat(rows.stream()
                        .filter(row -> Math.abs(differenceOfA(row))
                                > row.at("/bands/a").asDouble()))
                .hasSizeBetween(1, Bridge.HEALTHY / 30);
        JsonNode chart = api.get(run + "/chart?channels=difference:a&points=2&toRow=" + Bridge.HEALTHY);
        assertThat(chart.at("/channels/0/max")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .max())
                .hasValue(differences.getMax());
        assertThat(api.csv(run + "/rows").lines().findFirst().orElseThrow())
                .endsWith("contribution:c,band:a,band:b,band:c");
    }

    private static double differenceOfA(JsonNode row) {
        return row.at("/observed/a").asDouble() - row.at("/expected/a").asDouble();
    }

    @Test
    void durationsAndTheAdaptiveChartNeedTimes() {
        Map<String, Object> data = Map.of("dataset", api.upload("T,a,b,c\n3,1.97,3.94,6\n"));
        assertThat(api.post("/jobs/score", Map.of("model", model, "data", data, "rule", Map.of("lasting", "PT1H")))
                        .problem(422))
                .contains("rule.lasting", "no times");
        assertThat(api.post("/jobs/score", Map.of("model", model, "data", data, "chart", Map.of("type", "adaptive")))
                        .problem(422))
                .contains("adaptive");
    }

    @Test
    void missingValuesAreScoredOnTheRestOrExplained() {
        JsonNode scores =
                score(bridge.values(7), changed("a", null), changed("T", null), Map.of("T", 3), changed("b", 1e300));

        assertThat(scores.at("/1/dof").asInt()).isEqualTo(2);
        assertThat(scores.at("/0/contributions/a").asDouble())
                .isCloseTo(scores.at("/0/d2").asDouble() - scores.at("/1/d2").asDouble(), within(1e-9));
        assertThat(scores.at("/2/d2").isNull()).isTrue();
        assertThat(scores.at("/2/unscored").asString()).contains("'T'");
        assertThat(scores.at("/3/unscored").asString()).contains("output");
        assertThat(scores.at("/4/alarm").asBoolean()).isTrue();
        assertThat(scores.at("/4/d2").isNumber()).isTrue();
    }

    @Test
    void aChannelThatAFileLacksIsPointedOut() {
        byte[] file = "T,a,b,C\n3,1.97,3.94,6\n".getBytes(UTF_8);

        JsonNode answer = api.post("/models/" + model + "/score", file).expect(200);

        assertThat(answer.at("/results/0/dof").asInt()).isEqualTo(2);
        assertThat(answer.at("/warnings/0/message").asString()).contains("[c]");
        assertThat(api.send("POST", "/models/" + model + "/score", file, "Accept", "text/csv")
                        .text())
                .hasLineCount(2);
        assertThat(api.post("/jobs/score", Map.of("model", model, "data", Map.of("dataset", api.upload("a,b\n1,2\n"))))
                        .problem(422))
                .contains("'T'");
    }

    @Test
    void theDamageIsOneEpisodeLedByItsChannel() {
        String run = run(Map.of("dataset", dataset), false);

        List<JsonNode> episodes = api.items(run + "/episodes");
        JsonNode last = episodes.get(episodes.size() - 1);

        assertThat(last.get("startRow").asInt()).isEqualTo(Bridge.HEALTHY + 2);
        assertThat(last.get("open").asBoolean()).isTrue();
        assertThat(last.at("/channels/0/name").asString()).isEqualTo("c");
        assertThat(api.get(run).get("alarms").asLong())
                .isEqualTo(api.items(run + "/rows").stream()
                        .filter(row -> row.get("alarm").asBoolean())
                        .count());
    }

    @Test
    void rowsKeepTheirNumbersInTheDataset() {
        String run = run(
                Map.of("dataset", dataset, "fromRow", 100, "exclude", List.of(Map.of("fromRow", 110, "toRow", 900))),
                false);

        assertThat(api.items(run + "/rows?fromRow=108&toRow=902").stream()
                        .map(row -> row.get("row").asInt()))
                .containsExactly(108, 109, 900, 901);
        JsonNode second = api.get(run + "/rows?limit=10&cursor="
                + api.get(run + "/rows?limit=10").get("next").asString());
        assertThat(second.at("/items/0/time").asString())
                .isEqualTo(Bridge.time(900).toString());
        JsonNode chart = api.get(run + "/chart");
        assertThat(chart.at("/buckets/10/row").asInt()).isEqualTo(900);
        assertThat(chart.at("/buckets/10/gapBefore").asBoolean()).isTrue();
        assertThat(chart.at("/channels/0/max/10")).isEqualTo(second.at("/items/0/d2"));
        assertThat(api.get(run + "/relation").at("/points/0/row").asInt()).isEqualTo(100);
        assertThat(api.csv(run + "/rows"))
                .hasLineCount(71)
                .startsWith("time,row,d2,")
                .contains(",unscored,at:T,observed:");
    }

    @Test
    void leaveOneOutRaisesTheReferenceRowsAndLeavesTheOthers() {
        List<JsonNode> plain = api.items(run(Map.of("dataset", dataset), false) + "/rows");
        List<JsonNode> leftOut = api.items(run(Map.of("dataset", dataset), true) + "/rows");

        assertThat(leftOut.subList(Bridge.HEALTHY, Bridge.ROWS)).isEqualTo(plain.subList(Bridge.HEALTHY, Bridge.ROWS));
        for (int row = 0; row < Bridge.HEALTHY; row++) {
            assertThat(leftOut.get(row).get("d2").asDouble())
                    .isGreaterThan(plain.get(row).get("d2").asDouble());
        }
        Map<String, Object> other = Map.of("dataset", api.upload(Bridge.of(4).csv()));
        assertThat(api.post("/jobs/score", Map.of("model", model, "data", other, "leaveOneOut", true))
                        .problem(422))
                .contains("not fitted on");
    }

    @Test
    void aRunOutlivesItsModelAndDatasetUntilItIsDeleted() {
        String run = run(Map.of("dataset", dataset), false);
        List<JsonNode> before = api.items(run + "/rows");

        api.delete("/models/" + model).expect(204);
        api.delete("/datasets/" + dataset).expect(204);

        assertThat(api.items(run + "/rows")).isEqualTo(before);
        assertThat(api.items("/runs?model=" + model)).hasSize(1);
        api.delete(run).expect(204);
        api.send("GET", run + "/rows", null).problem(404);
    }

    @Test
    void aLaggedModelAsksForTimesInOrder() {
        Map<String, Object> request = Bridge.fit(Api.unique("lagged"), dataset);
        request.put("confounders", List.of(Map.of("channel", "T", "lag", "PT3H")));
        String path = "/models/" + api.run("fit", request).get("model").asString() + "/score";
        Map<String, Object> early = Map.of("time", Bridge.time(1).toString(), "values", bridge.values(1));
        Map<String, Object> late = Map.of("time", Bridge.time(2).toString(), "values", bridge.values(2));

        assertThat(api.post(path, Map.of("rows", List.of(Map.of("values", bridge.values(1)))))
                        .problem(422))
                .contains("'time'");
        assertThat(api.post(path, Map.of("rows", List.of(late, early))).problem(422))
                .contains("time order");
        double before = bridge.values(1).get("T");
        assertThat(api.post(path, Map.of("rows", List.of(early, late)))
                        .expect(200)
                        .at("/results/1/at/0")
                        .asDouble())
                .isCloseTo(before + (1 - Math.exp(-1 / 3.0)) * (bridge.values(2).get("T") - before), within(1e-12));
    }
}
