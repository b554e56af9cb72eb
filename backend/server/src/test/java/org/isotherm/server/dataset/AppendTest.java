package org.isotherm.server.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class AppendTest extends ServerTest {
    private String dataset;

    @BeforeEach
    void upload() {
        dataset = "/datasets/" + api.upload("time,T,f\n2024-01-01T00:00:00Z,1,10\n2024-01-01T02:00:00Z,,30\n");
    }

    @Test
    void addsFillsAndRecognisesRepeats() {
        String batch = """
                {"rows": [{"time": "2024-01-01T03:00:00+01:00", "values": {"T": 3}},
                          {"time": "2024-01-01T01:00:00Z", "values": {"T": 2, "f": null, "wind": 7}},
                          {"time": "2024-01-01T00:00:00Z", "values": {"f": 10}}]}""";
        JsonNode answer = api.post(dataset + "/rows", batch).expect(200);

        assertThat(counts(answer)).containsExactly(2, 1);
        assertThat(answer.at("/warnings/0/message").asString()).contains("wind");
        assertThat(counts(api.post(dataset + "/rows", batch.getBytes(UTF_8)).expect(200)))
                .containsExactly(0, 3);
        assertThat(api.items(dataset + "/rows"))
                .extracting(row -> row.get("values").toString())
                .containsExactly(
                        "{\"T\":1.0,\"f\":10.0,\"wind\":null}",
                        "{\"T\":2.0,\"f\":null,\"wind\":7.0}",
                        "{\"T\":3.0,\"f\":30.0,\"wind\":null}");
        assertThat(api.get(dataset).at("/channels/0/mean").asDouble()).isEqualTo(2);
        assertThat(api.get(dataset).at("/channels/2/missing").asInt()).isEqualTo(2);
    }

    @Test
    void aLoggersMarkerIsMissingInJsonToo() {
        api.post(dataset + "/rows?missing=-9999&missing=ERR", """
                {"rows": [{"time": "2024-01-01T03:00:00Z", "values": {"T": -9999.0, "f": 40}}]}""").expect(200);

        assertThat(api.items(dataset + "/rows").get(2).get("values")).hasToString("{\"T\":null,\"f\":40.0}");
    }

    @Test
    void appendsGiveTheStatisticsOfOneUpload() {
        api.post(
                        dataset + "/rows",
                        "time,T,f,wind\n2024-01-01T02:00:00Z,-5,30,\n2024-01-01T03:00:00Z,4,,\n".getBytes(UTF_8))
                .expect(200);
        api.post(
                        dataset + "/rows",
                        "time,f,T,wind\n2024-01-01T01:00:00Z,50,8,6\n2024-01-01T01:00:00Z,50,,\n2024-01-01T03:00:00Z,2,4,\n"
                                .getBytes(UTF_8))
                .expect(200);

        JsonNode grown = api.get(dataset);
        JsonNode uploaded = api.get("/datasets/" + api.upload("""
                time,T,f,wind
                2024-01-01T00:00:00Z,1,10,
                2024-01-01T01:00:00Z,8,50,6
                2024-01-01T02:00:00Z,-5,30,
                2024-01-01T03:00:00Z,4,2,
                """));
        assertThat(grown.get("channels")).isEqualTo(uploaded.get("channels"));
        assertThat(grown.get("checksum")).isEqualTo(uploaded.get("checksum"));
    }

    @Test
    void aConflictAtTheEndOfALongFileStoresNothing() {
        JsonNode before = api.get(dataset);
        String earlier = IntStream.range(0, 130_000)
                .mapToObj(row -> Instant.ofEpochSecond(1_600_000_000 + row) + "," + row + "\n")
                .collect(Collectors.joining("", "time,f\n", ""));

        assertThat(api.post(dataset + "/rows", (earlier + "2024-01-01T02:00:00Z,31\n").getBytes(UTF_8))
                        .problem(409))
                .contains("'f'", "2024-01-01T02:00:00Z", "30.0", "31.0");
        assertThat(api.get(dataset)).isEqualTo(before);
        assertThat(counts(api.post(dataset + "/rows", earlier.getBytes(UTF_8)).expect(200)))
                .containsExactly(130_000, 0);
        assertThat(api.get(dataset + "/rows?fromRow=129999")
                        .at("/items/0/values/f")
                        .asInt())
                .isEqualTo(129_999);
    }

    @Test
    void clientsThatSendTheSameRowsAtOnceStoreThemOnce() throws Exception {
        List<Callable<JsonNode>> sends = IntStream.range(0, 24)
                .<Callable<JsonNode>>mapToObj(send -> () ->
                        api.post(dataset + "/rows", """
                        {"rows": [{"time": "2024-01-02T0%d:00:00Z", "values": {"T": 5}}]}""".formatted(send / 4)).expect(200))
                .toList();
        ExecutorService clients = Executors.newFixedThreadPool(8);
        int added = 0;
        try {
            for (Future<JsonNode> answer : clients.invokeAll(sends)) {
                added += answer.get().get("added").asInt();
            }
        } finally {
            clients.shutdown();
        }

        assertThat(added).isEqualTo(6);
        assertThat(api.items(dataset + "/rows")).hasSize(8);
        assertThat(api.get(dataset).get("rows").asInt()).isEqualTo(8);
    }

    @Test
    void rowsWithoutTimesArePlacedByNumber() {
        String rows = "/datasets/" + api.upload("a,b\n1.5,2\n3.5,4\n") + "/rows";
        byte[] file = "a,b\n3.5,4\n0.5,6\n".getBytes(UTF_8);

        assertThat(api.post(rows, file).problem(422)).contains("'fromRow'", "2");
        assertThat(counts(api.post(rows + "?fromRow=1", file).expect(200))).containsExactly(1, 1);
        assertThat(counts(api.post(rows + "?fromRow=1", file).expect(200))).containsExactly(0, 2);
        assertThat(api.post(rows + "?fromRow=0", file).problem(409)).contains("row 0");
        assertThat(api.post(rows + "?fromRow=4", file).problem(422)).contains("3");
    }

    @Test
    void aFileIsReadInTheOrderOfDatesOfTheUpload() {
        byte[] file = "time,T\n2022-11-04 12:00:00,1\n".getBytes(UTF_8);
        String id =
                api.post("/datasets?timeFormat=ydm", file).expect(201).get("id").asString();

        assertThat(counts(api.post("/datasets/" + id + "/rows", file).expect(200)))
                .containsExactly(0, 1);
    }

    @Test
    void aFileIsReadInTheZoneOfTheUpload() {
        byte[] file = "time,T\n2024-01-31 12:00:00,1\n2024-01-31 13:00:00,2\n".getBytes(UTF_8);
        String rows = "/datasets/"
                + api.post("/datasets?timeZone=Europe/Berlin", file)
                        .expect(201)
                        .get("id")
                        .asString() + "/rows";

        assertThat(counts(api.post(rows, file).expect(200))).containsExactly(0, 2);
        api.post(rows + "?timeZone=UTC", file).problem(409);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            400 | rows[0].vaules   | {"rows": [{"vaules": {}}]}
            400 | rows[0].time     | {"rows": [{"time": "2024-01-01 00:00", "values": {}}]}
            400 | rows[0].time     | {"rows": [{"time": {}, "values": {}}]}
            400 | rows[0].values.T | {"rows": [{"values": {"T": "1"}}]}
            400 | rows[0].values.T | {"rows": [{"values": {"T": 1e999}}]}
            400 | rows[0]          | {"rows": [null]}
            400 | Duplicate        | {"rows": [{"values": {"T": 1, "T": 2}}]}
            400 | not valid JSON   | {"rows": [{"values": {"T": 1}}
            400 | 'row'            | {"row": []}
            400 | must be          | [{"values": {}}]
            422 | needs a time     | {"rows": [{"values": {"T": 1}}]}
            422 | rows[1].time     | {"rows": [{"time": "2024-01-05T00:00:00Z", "values": {}}, {"values": {}}]}
            422 | years            | {"rows": [{"time": "+99999-01-05T00:00:00Z", "values": {}}]}
            422 | not text         | {"rows": [{"time": "2024-01-05T00:00:00Z", "values": {"\\u0000": 1}}]}
            """)
    void namesWhatIsWrongWithJson(int status, String cause, String body) {
        assertThat(api.post(dataset + "/rows", body).problem(status)).contains(cause);
    }

    private static List<Integer> counts(JsonNode answer) {
        return List.of(answer.get("added").asInt(), answer.get("duplicates").asInt());
    }
}
