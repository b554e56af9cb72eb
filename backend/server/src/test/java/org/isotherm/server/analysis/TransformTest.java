package org.isotherm.server.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TransformTest extends ServerTest {
    private static Bridge bridge;
    private String route;

    @BeforeEach
    void fitOnce() {
        if (bridge == null) {
            bridge = Bridge.on(api, "[{\"channel\": \"T_structure\"}]");
        }
        route = "/models/" + bridge.model() + "/transform";
    }

    @Test
    void aRowsSquaredScoresAddUpToItsDistance() {
        String rows = """
                {"rows": [{"values": {"f1": 2.44, "f2": 3.9, "f3": 5.7, "T_structure": 1}},
                          {"values": {"f1": 2.44, "f3": 5.7, "T_structure": 1}}, {"values": {"f1": 2.4}}]}""";
        JsonNode scores = api.post(route, rows).expect(200).get("results");
        JsonNode distances = api.post("/models/" + bridge.model() + "/score", rows)
                .expect(200)
                .get("results");
        for (int row = 0; row < 2; row++) {
            double squares = scores.get(row)
                    .get("values")
                    .valueStream()
                    .mapToDouble(v -> Math.pow(v.asDouble(), 2))
                    .sum();
            assertThat(squares).isCloseTo(distances.get(row).get("d2").asDouble(), within(1e-6));
        }
        assertThat(scores.at("/2/values/PC1").isNull()).isTrue();
    }

    @Test
    void aFileAPageACsvAndANewDatasetHoldTheSameValues() {
        String query = "?type=reconstruction&pca=ordinary&dropped=2";
        byte[] file = bridge.csv().getBytes(StandardCharsets.UTF_8);
        String csv = api.csv(route + query + "&dataset=" + bridge.dataset());
        assertThat(csv.lines()).hasSize(Bridge.ROWS + 1).first().isEqualTo("time,f1,f2,f3");
        assertThat(api.send("POST", route + query, file, "Accept", "text/csv").text())
                .isEqualTo(csv);
        assertThat(api.send("GET", route + "/export" + query + "&dataset=" + bridge.dataset(), null)
                        .text())
                .isEqualTo(csv);

        String made = api.run(
                        "transform",
                        bridge.request("'name': 'rebuilt', 'data': {'dataset': '" + bridge.dataset()
                                + "'}, 'transform': {'type': 'reconstruction', 'pca': 'ordinary', 'dropped': 2}"))
                .get("dataset")
                .asString();
        assertThat(api.csv("/datasets/" + made + "/rows?channels=f1&channels=f2&channels=f3"))
                .isEqualTo(csv);
        assertThat(api.get("/datasets/" + made).at("/channels/3/name").asString())
                .isEqualTo("T_structure");

        JsonNode page = api.get(route + query + "&fromRow=10&limit=5&cursor=5&dataset=" + bridge.dataset());
        assertThat(page.get("next").asString()).isEqualTo("10");
        assertThat(page.at("/items/0"))
                .isEqualTo(api.post(route + query, file).expect(200).at("/results/15"));
    }

    @Test
    void refusesWhatDoesNotFit() {
        String other = api.upload("f1,x\n1,2\n3,4\n");
        assertThat(api.send("GET", route + "?dataset=" + other, null).problem(422))
                .contains("no channel 'f2'");
        String rows = route + "?dataset=" + bridge.dataset();
        assertThat(api.send("GET", rows + "&type=reconstruction&dropped=4", null)
                        .problem(422))
                .contains("'dropped'");
        assertThat(api.send("GET", rows + "&type=normalised&at=NaN", null).problem(422))
                .contains("'at'");
        assertThat(api.send("GET", rows + "&type=whitened", null).problem(400)).contains("type");
        assertThat(api.get(rows + "&fromRow=99999").get("items")).isEmpty();
    }
}
