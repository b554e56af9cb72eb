package org.isotherm.server.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Scope;
import org.isotherm.server.series.Window;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class DatasetRoutesTest extends ServerTest {
    private static final String FILE = """
            time,"Temp, air",=f1
            2024-01-01T02:00:00Z,3,
            2024-01-01T00:00:00Z,1,0.25
            2024-01-01T01:00:00.000001Z,2,0.75
            2024-01-01T03:00:00Z,6,0.5
            """;

    @Autowired
    Datasets datasets;

    @Autowired
    JdbcTemplate jdbc;

    @Test
    void describesListsRenamesAndDeletes() {
        String path = "/datasets/" + api.upload(FILE);
        JsonNode dataset = api.get(path);
        assertThat(dataset.get("rows").asInt()).isEqualTo(4);
        assertThat(dataset.get("start").asString()).isEqualTo("2024-01-01T00:00:00Z");
        assertThat(dataset.get("end").asString()).isEqualTo("2024-01-01T03:00:00Z");
        assertThat(dataset.at("/channels/1")).isEqualTo(Api.JSON.readTree("""
                {"name": "=f1", "label": null, "unit": null, "location": null,
                 "missing": 1, "min": 0.25, "max": 0.75, "mean": 0.5}"""));

        String name = Api.unique("100%_span");
        api.send("PATCH", path, Map.of("name", name)).expect(200);
        assertThat(api.items("/datasets?search=" + Api.encode(name.toUpperCase(Locale.ROOT))))
                .containsExactly(api.get(path));
        assertThat(api.items("/datasets?search=" + Api.encode(name.replace("span", "sp_n"))))
                .isEmpty();
        assertThat(api.send("PATCH", path, Map.of("name", " ")).problem(422)).contains("'name'");

        api.delete(path).expect(204);
        api.delete(path).problem(404);
        api.send("GET", path + "/rows", null, "Accept", "text/csv").problem(404);
    }

    @Test
    void pagesThroughRowsInTimeOrder() {
        String rows = "/datasets/" + api.upload(FILE) + "/rows?from=2024-01-01T00:30:00Z&limit=2";
        JsonNode first = api.get(rows + "&channels=" + Api.encode("Temp, air"));
        assertThat(first.at("/items/0")).isEqualTo(Api.JSON.readTree("""
                {"row": 1, "time": "2024-01-01T01:00:00.000001Z", "values": {"Temp, air": 2.0}}"""));
        assertThat(api.get(rows).at("/items/1/values/=f1").isNull()).isTrue();

        JsonNode second = api.get(rows + "&cursor=" + first.get("next").asString());
        assertThat(second.get("items"))
                .extracting(row -> row.get("row").asInt())
                .containsExactly(3);
        assertThat(second.get("next").isNull()).isTrue();
        assertThat(api.get(rows + "&cursor=999999999999999999").get("items")).isEmpty();
        assertThat(api.send("GET", rows + "&channels=f2", null).problem(422)).contains("'f2'");
        assertThat(api.send("GET", rows + "&to=2023-01-01T00:00:00Z", null).problem(422))
                .contains("lies after");
    }

    @Test
    void anExportReadsBackAsTheSameDataset() {
        String path = "/datasets/" + api.upload(FILE);
        String csv = api.csv(path + "/rows?limit=1");

        assertThat(csv).startsWith("time,\"Temp, air\",\"'=f1\"\r\n");
        assertThat(api.send("GET", path + "/export", null).text()).isEqualTo(csv);
        assertThat(api.get("/datasets/" + api.upload(csv)).get("checksum"))
                .isEqualTo(api.get(path).get("checksum"));
    }

    @Test
    void anExportKeepsTheUnitsOnRequest() {
        String path = "/datasets/" + api.upload("time,T,n,F\n,degC,,kN\n2024-01-01T00:00:00Z,1,2,3\n");
        String csv = api.send("GET", path + "/export?units=true", null).text();

        assertThat(api.send("GET", path + "/export", null).text()).hasLineCount(2);
        assertThat(csv).startsWith("time,T,n,F\r\n,\"[degC]\",,\"[kN]\"\r\n");
        assertThat(api.get("/datasets/" + api.upload(csv)).get("channels"))
                .isEqualTo(api.get(path).get("channels"));
    }

    @Test
    void chartsByTimeOrByRow() {
        String timed = "/datasets/" + api.upload(FILE);
        String untimed = "/datasets/" + api.upload("a,b\n1.5,2\n3.5,4\n2.5,6\n");

        assertThat(api.get(timed + "/chart?to=2024-01-01T02:00:00Z").at("/channels/0/max"))
                .hasToString("[1.0,2.0]");
        assertThat(api.get(timed + "/chart?from=2030-01-01T00:00:00Z").get("buckets"))
                .isEmpty();
        assertThat(api.get(untimed + "/chart?points=2&channels=b,a").at("/channels/0/min"))
                .hasToString("[2.0,6.0]");
        assertThat(api.get(untimed + "/relation?against=a&channels=b&bins=2").at("/channels/0/mean"))
                .hasToString("[2.0,5.0]");
        assertThat(api.get(untimed + "/relation?against=a&fromRow=9").get("bins"))
                .isEmpty();
        assertThat(api.send("GET", untimed + "/chart?from=2024-01-01T00:00:00Z", null)
                        .problem(422))
                .contains("fromRow");
        assertThat(api.send("GET", timed + "/chart?points=1", null).problem(422))
                .contains("points");
    }

    @Test
    void selectsAPeriodLessItsExclusions() {
        String id = api.upload(FILE);
        Instant two = Instant.parse("2024-01-01T02:00:00Z");
        List<Window> exclude =
                List.of(new Window(two, two.plusSeconds(1), null, null), new Window(null, null, null, 1L));

        assertThat(datasets.select(Scope.ALL, new DataSelection(id, null, null, null, 99L, exclude))
                        .ranges())
                .isEqualTo(RowRanges.of(1, 4).without(2, 3));
        assertThatThrownBy(() -> datasets.select(Scope.ALL, new DataSelection(id, two, null, null, 2L, null)))
                .hasMessageContainingAll("no rows", "2024-01-01T03:00:00Z");
        assertThatThrownBy(() ->
                        datasets.select(Scope.ALL, new DataSelection(id, null, null, null, null, List.of(Window.ALL))))
                .hasMessageContaining("data.exclude");
    }

    @Test
    void previewsWithoutStoring() {
        JsonNode preview = api.post("/datasets/preview?rows=1&missing=-9,9", "a;b\n1,5;-9,9\n2,5;3\n".getBytes(UTF_8))
                .expect(200);

        assertThat(preview.get("rows")).hasSize(1);
        assertThat(preview.at("/rows/0/values")).hasToString("{\"a\":1.5,\"b\":null}");
    }

    @Test
    void reportsADamagedChunkInsteadOfItsRows() {
        String id = api.upload(FILE);
        jdbc.update("""
                update series_column set data = set_byte(data, 0, get_byte(data, 0) # 1)
                where position = 1 and chunk_id in
                (select c.id from series_chunk c join dataset d using (series_id) where d.id = ?)""", id);

        for (String type : List.of("application/json", "text/csv")) {
            assertThat(api.send("GET", "/datasets/" + id + "/rows", null, "Accept", type)
                            .problem(500))
                    .contains("'Temp, air'", "checksum");
        }
        api.delete("/datasets/" + id).expect(204);
    }
}
