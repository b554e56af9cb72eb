package org.isotherm.server.correction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.Bridge;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CorrectionTest extends ServerTest {
    private String id;
    private String dataset;

    @BeforeEach
    void upload() {
        use(api.upload("time,a,b\n%s,1,10\n%s,2,20\n%s,,30\n%s,4,40\n".formatted(time(0), time(1), time(2), time(3))));
    }

    private void use(String datasetId) {
        id = datasetId;
        dataset = "/datasets/" + id;
    }

    private static String time(int row) {
        return Bridge.time(row).toString();
    }

    private static Map<String, Object> request(String channel, String action, int from, Integer to, Double value) {
        Map<String, Object> request = new HashMap<>(Map.of("channel", channel, "action", action, "from", time(from)));
        request.put("to", to == null ? null : time(to));
        request.put("value", value);
        return request;
    }

    private String correct(String channel, String action, int from, Integer to, Double value) {
        return api.post(dataset + "/corrections", request(channel, action, from, to, value))
                .expect(201)
                .get("id")
                .asString();
    }

    private void undo(String correction) {
        api.delete(dataset + "/corrections/" + correction).expect(204);
    }

    private String values(String query) {
        return api.items(dataset + "/rows" + query).stream()
                .map(row -> row.at("/values/a"))
                .toList()
                .toString();
    }

    private Api.Answer append(int row, double value) {
        return api.post(
                dataset + "/rows", Map.of("rows", List.of(Map.of("time", time(row), "values", Map.of("a", value)))));
    }

    private List<String> audited(String action) {
        return api.items("/audit?subject=" + id).stream()
                .filter(entry -> entry.get("action").asString().equals(action))
                .map(entry -> entry.get("detail").asString())
                .toList();
    }

    @Test
    void eachActsOnTheResultOfThoseBeforeItAndCanBeUndone() {
        JsonNode before = api.get(dataset);
        String invalid = correct("a", "invalid", 0, 2, null);
        String replace = correct("a", "replace", 1, 3, 7.0);
        String offset = correct("a", "offset", 0, null, 0.5);

        assertThat(values("")).isEqualTo("[null, 7.5, 7.5, 4.5]");
        assertThat(values("?raw=true")).isEqualTo("[1.0, 2.0, null, 4.0]");
        assertThat(api.get(dataset + "/chart").at("/channels/0/max")).hasToString("[null,7.5,7.5,4.5]");
        assertThat(api.get(dataset + "/chart?raw=true").at("/channels/0/max")).hasToString("[1.0,2.0,null,4.0]");
        assertThat(api.csv(dataset + "/export")).contains(time(3) + ",4.5,40");
        assertThat(api.csv(dataset + "/export?raw=true")).doesNotContain(".5");
        assertThat(api.get(dataset).at("/channels/0/mean").asDouble()).isEqualTo(6.5);
        assertThat(api.get(dataset).get("corrections").asInt()).isEqualTo(3);

        undo(replace);
        assertThat(values("")).isEqualTo("[null, null, null, 4.5]");
        undo(invalid);
        undo(offset);
        undo(offset);
        assertThat(api.get(dataset).get("channels")).isEqualTo(before.get("channels"));
        assertThat(api.items(dataset + "/corrections")).isEmpty();
        assertThat(api.items(dataset + "/corrections?undone=true"))
                .allMatch(entry -> entry.get("undoneBy").equals(entry.get("createdBy")))
                .map(entry -> entry.get("id").asString())
                .containsExactly(invalid, replace, offset);
        assertThat(audited("dataset.correct")).hasSize(3).contains("a: offset by 0.5 from " + time(0) + " on");
        assertThat(audited("dataset.undo-correction")).hasSize(3);
        api.delete(dataset).expect(204);
    }

    @Test
    void laterRowsAreCorrectedAndJudgedAsTheyWereSent() {
        correct("a", "offset", 3, null, 100.0);

        assertThat(append(3, 4).expect(200).get("duplicates").asInt()).isEqualTo(1);
        append(3, 104).problem(409);
        append(4, 5).expect(200);
        append(2, 3).expect(200);

        assertThat(values("")).isEqualTo("[1.0, 2.0, 3.0, 104.0, 105.0]");
        assertThat(api.get(dataset).at("/channels/0/max").asDouble()).isEqualTo(105);
        assertThat(api.get(dataset).at("/channels/0/mean").asDouble()).isEqualTo(43);
        JsonNode joined = api.run("join", Map.of("name", "copy", "step", "PT1H", "base", Map.of("dataset", id)));
        use(joined.get("dataset").asString());
        assertThat(values("?raw=true")).isEqualTo("[1.0, 2.0, 3.0, 104.0, 105.0]");
    }

    @Test
    void aFaultyCorrectionIsRefusedAndChangesNothing() {
        String route = dataset + "/corrections";
        JsonNode before = api.get(dataset);
        Map<Object, String> faults = Map.of(
                Map.of(), "needs a 'channel'",
                request("a", "invalid", 1, 1, null), "empty",
                request("a", "invalid", 2, 1, null), "lies after",
                request("c", "invalid", 1, 2, null), "no channel 'c'",
                request("a", "invalid", 1, 2, 3.0), "takes no 'value'",
                request("a", "offset", 1, 2, 0.0), "corrects nothing",
                request("a", "replace", 1, 2, null), "finite number",
                request("a", "offset", 1, 2, Double.MAX_VALUE), "finite number");
        faults.forEach(
                (body, words) -> assertThat(api.post(route, body).problem(422)).contains(words));
        String infinite = "{\"channel\": \"a\", \"action\": \"offset\", \"from\": \"%s\", \"value\": 1e999}";
        assertThat(api.send("POST", route, infinite.formatted(time(0)), "Content-Type", "application/json")
                        .problem(422))
                .contains("finite number");

        assertThat(api.get(dataset)).isEqualTo(before);
        assertThat(api.items(route)).isEmpty();
        assertThat(audited("dataset.correct")).isEmpty();

        String ofAnother = correct("a", "invalid", 0, null, null);
        use(api.upload("a,b\n1,2\n3,4\n"));
        api.delete(dataset + "/corrections/" + ofAnother).problem(404);
        assertThat(api.post(dataset + "/corrections", request("a", "invalid", 0, 1, null))
                        .problem(422))
                .contains("has no times");
    }

    @Test
    void aFitSeesCorrectionsAndLaterWorkOnItsRowsNoticesOtherOnes() {
        use(api.upload(Bridge.of(1).csv()));
        String plain = fit();
        String seen = correct("a", "offset", 0, null, 1.0);
        correct("b", "invalid", Bridge.HEALTHY, null, null);
        String model = fit();

        assertThat(api.get("/models/" + plain).at("/provenance/corrections")).isEmpty();
        assertThat(api.get("/models/" + model).at("/provenance/corrections").findValuesAsString("id"))
                .containsExactly(seen);
        assertThat(meanOfA(model) - meanOfA(plain)).isBetween(1 - 1e-9, 1 + 1e-9);
        api.run("score", leaveOneOut(model));
        assertThat(api.post("/jobs/score", leaveOneOut(plain)).problem(422)).contains("other corrections");
        assertThat(api.post("/jobs/bands", Map.of("model", plain)).problem(422)).contains("other corrections");

        undo(seen);
        api.post("/jobs/score", leaveOneOut(model)).problem(422);
        correct("a", "offset", 0, null, 1.0);
        api.run("score", leaveOneOut(model));
    }

    private String fit() {
        return api.run("fit", Bridge.fit(Api.unique("corrected"), id))
                .get("model")
                .asString();
    }

    private double meanOfA(String model) {
        Map<String, Object> row = Map.of("values", Bridge.of(1).values(0));
        return api.post("/models/" + model + "/score", Map.of("rows", List.of(row)))
                .expect(200)
                .at("/results/0/expected/a")
                .asDouble();
    }

    private Map<String, Object> leaveOneOut(String model) {
        return Map.of("model", model, "data", Map.of("dataset", id), "leaveOneOut", true);
    }

    @Test
    void aChannelKeepsItsNameAndWhatWasSaidOfIt() {
        describe(Map.of("name", "a", "label", " Deck, north ", "unit", "mm", "location", "Pier 2"))
                .expect(200);
        describe(Map.of("name", "a", "location", "")).expect(200);
        append(9, 1).expect(200);
        correct("a", "invalid", 0, 1, null);

        assertThat(api.get(dataset).at("/channels/0").toString())
                .startsWith("{\"name\":\"a\",\"label\":\"Deck, north\",\"unit\":\"mm\",\"location\":null,");
        assertThat(describe(Map.of("name", "c", "label", "x")).problem(422)).contains("no channel 'c'");
        assertThat(describe(Map.of("name", "a", "label", "x\ny")).problem(422)).contains("one line");
        assertThat(describe(Map.of("label", "x")).problem(422)).contains("'name'");
        assertThat(audited("dataset.describe-channel")).hasSize(2).contains("a: location ''");
    }

    private Api.Answer describe(Map<String, String> channel) {
        return api.send("PATCH", dataset, Map.of("channels", List.of(channel)));
    }
}
