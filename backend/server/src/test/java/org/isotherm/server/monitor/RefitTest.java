package org.isotherm.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.csv;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.fit;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.shift;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Refits that keep the reference period, and candidates. */
class RefitTest extends ServerTest {
    private static final List<Row> ROWS = noisy(11, 2400);
    private static final List<Object> LAGGED = List.of(Map.of("channel", "T", "lag", "PT6H"));

    private final String name = Api.unique("span");

    @Test
    void periodsOfTwoDatasetsGiveTheModelThatOneDatasetGives() {
        Map<String, Object> works = period(300, 340);
        String first = fitOn(
                name,
                Map.of(
                        "dataset",
                        upload(ROWS.subList(0, 1000)),
                        "from",
                        hour(50),
                        "to",
                        hour(900),
                        "exclude",
                        List.of(works)));
        TestMonitor monitor = TestMonitor.create(api, name + "@latest");
        // Where both have a time, the reference row counts: these values must not.
        monitor.send(
                shift(shift(ROWS, "f1", 0.02, 800, 900), "f2", 0.02, 1000, 1001).subList(800, 2400));
        Map<String, Object> mend = new HashMap<>(period(1000, 1001));
        mend.putAll(Map.of(
                "channel",
                "f2",
                "action",
                "replace",
                "value",
                ROWS.get(1000).values().get("f2"),
                "comment",
                "Mistyped"));
        api.post("/datasets/" + monitor.get().get("dataset").asString() + "/corrections", mend)
                .expect(201);

        JsonNode second = refit(
                monitor,
                Map.of(
                        "from",
                        hour(800),
                        "to",
                        hour(1300),
                        "exclude",
                        List.of(period(1100, 1150)),
                        "keepReference",
                        true));
        assertSameAsOneFit(second, 1300, List.of(works, period(1100, 1150)));
        assertThat(second.at("/reference/rowsSelected").asInt()).isEqualTo(1250 - 40 - 50);
        assertThat(second.get("description").asString()).contains("version 1", "reference period and a new one");

        JsonNode third = refit(monitor, Map.of("from", hour(1800), "keepReference", true));
        assertSameAsOneFit(third, 2400, List.of(works, period(1100, 1150), period(1300, 1800)));
        assertThat(third.get("sources"))
                .map(source -> source.at("/dataset/id").asString())
                .containsExactly(
                        datasetOf(api.get("/models/" + first)),
                        monitor.get().get("dataset").asString());

        assertThat(third.at("/sources/1/corrections/0/channel").asString()).isEqualTo("f2");

        String id = third.get("id").asString();
        api.run("score", Map.of("model", id, "data", Map.of("dataset", datasetOf(third)), "leaveOneOut", true));
        Map<String, Object> change = Map.of("shifts", Map.of("f1", 0.05));
        api.run("what-if", Map.of("model", id, "change", change));
        Map<String, Object> seen = Map.of("dataset", monitor.get().get("dataset"), "from", hour(1900));
        assertThat(api.post("/jobs/what-if", Map.of("model", id, "change", change, "data", seen))
                        .problem(422))
                .contains("was fitted on");
    }

    @Test
    void periodsOfTheWatchedDatasetNeedNoCopyAndSurviveALateRow() {
        String dataset = upload(ROWS.subList(1, 1500));
        fitOn(name, Map.of("dataset", dataset, "from", hour(50)));
        TestMonitor monitor = TestMonitor.create(api, name + "@latest", "dataset", dataset);
        monitor.send(ROWS);

        JsonNode second = refit(monitor, Map.of("from", hour(2000), "keepReference", true));
        assertThat(datasetOf(second)).isEqualTo(dataset);
        assertSameAsOneFit(second, 2400, List.of(period(1500, 2000)));
    }

    @Test
    void aCandidateShowsItsImpactAndMovesNothingUntilItIsPublished() {
        String first = fitOn(name, Map.of("dataset", upload(ROWS.subList(0, 800))));
        api.put("/models/" + name + "/aliases/live", Map.of("version", 1)).expect(200);
        TestMonitor damaged = TestMonitor.create(api, name + "@latest", "name", "a");
        TestMonitor healthy = TestMonitor.create(api, name + "@latest", "name", "b");
        TestMonitor aliased = TestMonitor.create(api, name + "@live", "name", "c");
        damaged.send(damage(ROWS, 0, 2400).subList(800, 1600));
        healthy.send(ROWS.subList(800, 1000));

        JsonNode candidate = refit(damaged, Map.of("candidate", true));
        String path = "/models/" + candidate.get("id").asString();
        assertThat(healthy.send(ROWS.subList(1000, 1001)).at("/results/0/model").asString())
                .isEqualTo(first);
        assertThat(api.items("/models?latest=true&name=" + name))
                .map(model -> model.get("id").asString())
                .containsExactly(first);
        assertThat(aliased.change(Map.of("model", name + "@2")).problem(422)).contains("Publish it first");
        api.put("/models/" + name + "/aliases/live", Map.of("version", 2)).problem(422);

        List<JsonNode> impact = api.items(path + "/impact");
        assertThat(impact).map(item -> item.get("switches").asBoolean()).containsExactly(true, true, false);
        assertThat(impact).map(item -> item.at("/present/inAlarm").asBoolean()).containsExactly(true, false, false);
        assertThat(impact).map(item -> item.at("/proposed/inAlarm").asBoolean()).containsExactly(false, true, false);
        assertThat(impact.get(1).at("/present/rows").asInt()).isEqualTo(201);
        assertThat(impact.get(1).at("/present/exceeded").asLong())
                .isEqualTo(healthy.scores().stream()
                        .filter(score -> score.get("exceeded").asBoolean())
                        .count());

        assertThat(api.post(path + "/publish", null)
                        .expect(200)
                        .get("candidate")
                        .asBoolean())
                .isFalse();
        assertThat(healthy.get().at("/modelInUse/version").asInt()).isEqualTo(2);
        assertThat(aliased.get().at("/modelInUse/version").asInt()).isEqualTo(1);
        assertThat(api.post(path + "/discard", null).problem(409)).contains("has been published");
    }

    @Test
    void aDiscardedCandidateTakesItsCopyWithIt() {
        fitOn(name, Map.of("dataset", upload(ROWS.subList(0, 800))));
        TestMonitor monitor = TestMonitor.create(api, name + "@latest");
        monitor.send(ROWS.subList(800, 900));
        JsonNode candidate = refit(monitor, Map.of("keepReference", true, "candidate", true));

        api.post("/models/" + name + "@2/discard", null).expect(204);
        api.send("GET", "/models/" + name + "@2", null).problem(404);
        api.send("GET", "/datasets/" + datasetOf(candidate), null).problem(404);
        assertThat(monitor.get().at("/modelInUse/version").asInt()).isEqualTo(1);
    }

    @Test
    void otherUnitsAndAReferenceThatIsGoneAreRefused() {
        // No other test uploads just these rows, which an imported model would recognise.
        String reference = uploadIn("Hz", ROWS.subList(1, 799));
        String model = fitOn(name, Map.of("dataset", reference));
        String other = uploadIn("kHz", ROWS.subList(800, 1600));
        assertThat(api.post("/monitors", TestMonitor.request(model, "dataset", other))
                        .problem(422))
                .contains("'f1' in Hz", "kHz");
        TestMonitor monitor = TestMonitor.create(api, Readings.plainModel(api), "dataset", other);
        monitor.change(Map.of("model", model)).expect(200);
        Map<String, Object> request = Map.of("keepReference", true);
        assertThat(api.post(monitor.path() + "/refit", request).problem(422)).contains("'f1' in Hz", "kHz");

        byte[] file = api.send("GET", "/models/" + model + "/export", null).bytes();
        api.delete("/datasets/" + reference).expect(204);
        assertThat(api.post(monitor.path() + "/refit", request).problem(422)).contains("not on this server");
        JsonNode imported = api.post("/models/import", file).expect(201);
        monitor.change(Map.of("model", imported.get("id"))).expect(200);
        assertThat(api.post(monitor.path() + "/refit", request).problem(422))
                .contains(name + "@2", "not on this server");
    }

    /** To the last bit, so the rows, their order and the lag's warm-up are all the same. */
    private void assertSameAsOneFit(JsonNode refitted, int to, List<Object> exclude) {
        String direct = fitOn(
                Api.unique("direct"),
                Map.of("dataset", upload(ROWS), "from", hour(50), "to", hour(to), "exclude", exclude));
        assertThat(refitted.get("reference"))
                .isEqualTo(api.get("/models/" + direct).get("reference"));
        assertThat(refitted.get("limit")).isEqualTo(api.get("/models/" + direct).get("limit"));
        assertThat(api.get("/models/" + refitted.get("id").asString() + "/covariance?at=12")
                        .get("covariance"))
                .isEqualTo(api.get("/models/" + direct + "/covariance?at=12").get("covariance"));
    }

    private JsonNode refit(TestMonitor monitor, Map<String, Object> request) {
        JsonNode job = api.await(api.post(monitor.path() + "/refit", request).expect(202));
        assertThat(job.get("state").asString()).as(job::toString).isEqualTo("succeeded");
        return api.get("/models/" + job.at("/result/model").asString());
    }

    private String fitOn(String model, Map<String, Object> data) {
        return fit(api, model, Map.of("data", data, "confounders", LAGGED));
    }

    private String upload(List<Row> rows) {
        return api.upload(new String(csv(rows), UTF_8));
    }

    private String uploadIn(String unit, List<Row> rows) {
        return api.upload(new String(csv(rows), UTF_8).replaceFirst("\n", "\n,°C,°C," + unit + ",Hz,Hz\n"));
    }

    private static String datasetOf(JsonNode model) {
        return model.at("/provenance/dataset/id").asString();
    }

    private static Map<String, Object> period(int from, int to) {
        return Map.of("from", hour(from), "to", hour(to));
    }
}
