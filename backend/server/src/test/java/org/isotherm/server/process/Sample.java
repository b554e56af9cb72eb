package org.isotherm.server.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A little of everything that the service stores, and a way to read it all back. */
final class Sample {
    /** Lets a server store the sample without a long wait for its sweep. */
    static final String SWEEP_OFTEN = "--isotherm.series.sweep-every=1s";

    static final String ALLOW_RECEIVER = "--isotherm.webhooks.allowed-networks=127.0.0.1";

    /** In the middle of an alarm, so that the monitor's state matters to what follows. */
    private static final int OBSERVED_UNTIL = Bridge.REFERENCE_ROWS + 93;

    private static final Map<String, String> USER = Map.of("name", "analyst", "password", "a password for tests");

    private Sample() {}

    static void store(Api api, DataSource database) throws IOException {
        String dataset = Bridge.uploadReference(api);
        api.run("fit", Bridge.fit("bridge", dataset));
        api.put("/models/bridge/aliases/live", Map.of("version", 1)).expect(200);
        api.run("score", Map.of("model", "bridge@live", "data", Map.of("dataset", dataset, "toRow", 40)));
        String monitor = Bridge.monitor(api, "bridge@live").get("id").asString();
        api.post("/monitors/" + monitor + "/observations", Bridge.file(Bridge.REFERENCE_ROWS, OBSERVED_UNTIL))
                .expect(200);
        api.run("bands", Map.of("model", "bridge@live", "points", 5));
        storePackedAndSummarised(api, new JdbcTemplate(database));
        api.post("/tokens", Map.of("name", "logger", "role", "ingest")).expect(201);
        addUser(api);
        try (var receiver = new Receiver()) {
            String webhook = "/webhooks/"
                    + api.post("/webhooks", Map.of("url", receiver.url()))
                            .expect(201)
                            .get("id")
                            .asString();
            api.post(webhook + "/test", null).expect(200);
            // Its port will belong to something else by the time that a backup is restored.
            api.send("PATCH", webhook, Map.of("enabled", false)).expect(200);
        }
    }

    /** The answers of the routes that show the sample, by route. Nothing is changed. */
    static ObjectNode read(Api api) {
        ObjectNode answers = Api.JSON.createObjectNode();
        for (String list : List.of("/users", "/tokens", "/jobs", "/webhooks", "/alarms")) {
            answers.putArray(list).addAll(api.items(list));
        }
        readEach(api, answers, "/datasets", "/rows?fromRow=0&toRow=40");
        readCharts(api, answers);
        readEach(api, answers, "/runs", "/rows");
        readEach(api, answers, "/monitors", "/scores");
        answers.set("model", api.get("/models/bridge@live"));
        answers.set("findings", api.get("/models/bridge@live/findings"));
        answers.set("surface", api.get("/models/bridge@live/surface?from=2&to=18&step=4"));
        answers.set(
                "new scores",
                api.post("/models/bridge@live/score", Bridge.file(620, 640)).expect(200));
        return answers;
    }

    /** Signs the user in and sends the monitor its next rows. Returns what the monitor makes of them. */
    static JsonNode carryOn(Api api) {
        asBrowser(api, "/session", USER).expect(200);
        String monitor = api.items("/monitors").get(0).get("id").asString();
        return api.post("/monitors/" + monitor + "/observations", Bridge.file(OBSERVED_UNTIL, OBSERVED_UNTIL + 20))
                .expect(200);
    }

    private static void readEach(Api api, ObjectNode answers, String list, String rows) {
        List<JsonNode> items = api.items(list);
        assertThat(items).as(list).isNotEmpty();
        answers.putArray(list).addAll(items);
        for (JsonNode item : items) {
            String route = list + "/" + item.get("id").asString() + rows;
            answers.putArray(route).addAll(api.items(route));
        }
    }

    private static void readCharts(Api api, ObjectNode answers) {
        for (JsonNode dataset : api.items("/datasets")) {
            String route = "/datasets/" + dataset.get("id").asString() + "/chart?points=4";
            answers.set(route, api.get(route));
        }
    }

    /** Two decimal places are stored packed. Batches that shrink this fast stay four chunks, which make a span. */
    private static void storePackedAndSummarised(Api api, JdbcTemplate sql) {
        String dataset = api.upload(loggerFile(0, 200));
        for (int[] rows : new int[][] {{200, 290}, {290, 330}, {330, 345}}) {
            api.post(
                            "/datasets/" + dataset + "/rows",
                            loggerFile(rows[0], rows[1]).getBytes(UTF_8))
                    .expect(200);
        }
        Waiting.patiently()
                .until(() -> sql.queryForObject(
                        "SELECT EXISTS (SELECT FROM series_span JOIN dataset d USING (series_id) WHERE d.id = ?)",
                        Boolean.class,
                        dataset));
        assertThat(sql.queryForObject("""
                SELECT count(*) FROM series_column JOIN series_chunk c ON c.id = chunk_id JOIN dataset d USING (series_id)
                WHERE d.id = ? AND position = 1 AND length(data) < 4 * c.row_count""", Integer.class, dataset))
                .as("packed chunks")
                .isEqualTo(4);
    }

    private static String loggerFile(int from, int to) {
        var text = new StringBuilder("time,T\n");
        for (int row = from; row < to; row++) {
            String value = row % 17 == 5
                    ? ""
                    : BigDecimal.valueOf(row * 37L % 900 - 300, 2).toString();
            text.append(Instant.ofEpochSecond(1_700_000_000L + 600L * row) + "," + value + "\n");
        }
        return text.toString();
    }

    private static void addUser(Api api) {
        String link = api.post("/invitations", Map.of("name", USER.get("name"), "role", "analyst"))
                .expect(201)
                .get("link")
                .asString();
        Map<String, String> acceptance =
                Map.of("token", link.replaceAll(".*token=", ""), "password", USER.get("password"));
        asBrowser(api, "/links/accept", acceptance).expect(200);
    }

    private static Api.Answer asBrowser(Api api, String route, Object body) {
        return api.as(null).send("POST", route, body, "Cookie", "XSRF-TOKEN=same", "X-XSRF-TOKEN", "same");
    }
}
