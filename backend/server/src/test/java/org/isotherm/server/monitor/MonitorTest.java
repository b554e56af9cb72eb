package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.plainModel;
import static org.isotherm.server.monitor.Readings.shift;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class MonitorTest extends ServerTest {
    @Test
    void aLastingChangeMakesOneEpisodeThatNamesItsChannel() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        assertThat(monitor.status()).isEqualTo("waiting");
        List<Row> rows = damage(damage(calm(100), 20, 60), 33, 34);
        monitor.send(rows.subList(0, 22));
        assertThat(monitor.status()).isEqualTo("ok");
        monitor.send(rows.subList(22, 50));
        assertThat(monitor.status()).isEqualTo("alarm");
        assertThat(api.items("/alarms?open=true"))
                .anyMatch(alarm -> alarm.get("monitor").asString().equals(monitor.id()));

        monitor.send(rows);
        assertThat(monitor.spans("structural")).containsExactly("22-65");
        assertThat(monitor.status()).isEqualTo("ok");
        JsonNode alarm = monitor.alarms("structural").get(0);
        assertThat(alarm.at("/peak/time").asString()).isEqualTo(hour(33));
        assertThat(alarm.at("/peak/statistic"))
                .isEqualTo(monitor.scores().get(33).get("d2"));
        assertThat(alarm.at("/channels/0/name").asString()).isEqualTo("f2");
        assertThat(alarm.at("/channels/0/share").asDouble()).isGreaterThan(0.95);
        assertThat(alarm.get("flaggedRows").asInt()).isEqualTo(38);
        assertThat(alarm.get("extrapolated").asBoolean()).isFalse();
    }

    @Test
    void answersInTheOrderGivenAndIsSafeToRepeat() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        List<Row> rows = noisy(2, 10);
        monitor.send(rows.subList(0, 6));
        JsonNode answer = monitor.send(List.of(rows.get(7), rows.get(2), rows.get(6)));
        assertThat(List.of(answer.get("added").asInt(), answer.get("duplicates").asInt()))
                .containsExactly(2, 1);
        List<JsonNode> scores = monitor.scores();
        assertThat(answer.get("results")).containsExactly(scores.get(7), scores.get(2), scores.get(6));

        Map<String, Object> conflicting =
                Map.of("rows", List.of(rows.get(8), rows.get(0).plus("f1", 1)));
        assertThat(api.post(monitor.path() + "/observations", conflicting).problem(409))
                .contains("f1");
        assertThat(monitor.scores()).isEqualTo(scores);

        JsonNode file =
                api.post(monitor.path() + "/observations", Readings.csv(rows)).expect(200);
        assertThat(List.of(file.get("added").asInt(), file.get("duplicates").asInt()))
                .containsExactly(2, 8);
        assertThat(file.get("results")).containsExactlyElementsOf(monitor.scores());
    }

    @Test
    void scoresAreThoseOfTheModel() {
        String model = Readings.laggedModel(api);
        TestMonitor monitor = TestMonitor.create(api, model);
        List<Row> rows = new ArrayList<>(noisy(3, 40));
        rows.set(9, rows.get(9).only("T", "Tair", "f1"));
        rows.set(11, rows.get(11).only("T", "Tair"));
        rows.set(13, rows.get(13).outputs());
        rows.forEach(row -> monitor.send(List.of(row)));
        JsonNode direct = api.post("/models/" + model + "/score", Map.of("rows", rows))
                .expect(200)
                .get("results");
        List<JsonNode> stored = monitor.scores();
        for (int row = 0; row < rows.size(); row++) {
            for (String field :
                    List.of("time", "d2", "dof", "limit", "alarm", "extrapolated", "contributions", "unscored")) {
                assertThat(stored.get(row).get(field))
                        .as("%s of row %d", field, row)
                        .isEqualTo(direct.get(row).get(field));
            }
            assertThat(stored.get(row).get("statistic"))
                    .isEqualTo(direct.get(row).get("d2"));
            assertThat(stored.get(row).get("model").asString()).isEqualTo(model);
        }
    }

    @Test
    void aMewmaCatchesAShiftThatHotellingMisses() {
        List<Row> rows = shift(calm(80), "f2", -0.02, 30, 80);
        TestMonitor hotelling = TestMonitor.create(api, plainModel(api));
        TestMonitor mewma = TestMonitor.create(api, plainModel(api), "chart", TestMonitor.MEWMA);
        hotelling.send(rows);
        JsonNode first = mewma.send(rows).at("/results/0");
        assertThat(first.get("statistic").asDouble())
                .isCloseTo(0.2 * 1.8 * first.get("d2").asDouble(), within(1e-9));
        assertThat(hotelling.spans("structural")).isEmpty();
        assertThat(mewma.spans("structural")).singleElement().asString().matches("3\\d-");
    }

    @Test
    void aRowBeyondTheRangeIsScoredAndItsEpisodeSaysSo() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        List<Row> rows = shift(shift(calm(60), "T", -40, 10, 20), "f2", 0.5, 15, 20);
        monitor.send(rows);
        assertThat(monitor.scores().get(10).get("d2").isNumber()).isTrue();
        assertThat(monitor.spans("out-of-range")).containsExactly("12-25");
        assertThat(monitor.alarms("structural"))
                .singleElement()
                .matches(alarm -> alarm.get("extrapolated").asBoolean());
    }

    @Test
    void anErrorCodeThatWouldOverflowRaisesASensorAlarmAndBreaksNothing() {
        TestMonitor hotelling = TestMonitor.create(api, plainModel(api));
        TestMonitor mewma = TestMonitor.create(api, plainModel(api), "chart", TestMonitor.MEWMA);
        List<Row> rows = shift(calm(30), "f1", 1e307, 5, 9);
        for (TestMonitor monitor : List.of(hotelling, mewma)) {
            monitor.send(rows.subList(0, 8));
            monitor.send(rows);
            api.get(monitor.path() + "/chart?points=4");
            api.get(monitor.path() + "/relation");
            assertThat(monitor.faults()).containsExactly("f1 range open");
            assertThat(monitor.spans("structural")).isEmpty();
        }
    }

    @Test
    void anAlarmIsAcknowledgedWithAComment() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        List<Row> rows = damage(calm(30), 5, 30);
        monitor.send(rows.subList(0, 20));
        assertThat(monitor.get().get("unacknowledgedAlarms").asInt()).isEqualTo(1);
        String alarm =
                "/alarms/" + monitor.alarms("structural").get(0).get("id").asString();
        api.post(alarm + "/acknowledge", Map.of("comment", "Crew <b>sent</b>")).expect(200);
        monitor.send(rows);
        assertThat(api.get(alarm).at("/acknowledgement/comment").asString()).isEqualTo("Crew <b>sent</b>");
        assertThat(monitor.get().get("unacknowledgedAlarms").asInt()).isZero();
        assertThat(monitor.status()).isEqualTo("alarm");
        assertThat(api.items(monitor.path() + "/alarms?acknowledged=false")).isEmpty();
    }

    @Test
    void scoresArePagedExportedAndCharted() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        assertThat(api.get(monitor.path() + "/chart").get("rows").asInt()).isZero();
        monitor.send(noisy(4, 300));
        String range = monitor.path() + "/scores?from=" + hour(10) + "&to=" + hour(15);
        JsonNode page = api.get(range + "&limit=3");
        JsonNode rest = api.get(range + "&cursor=" + page.get("next").asString());
        assertThat(page.get("items")).containsExactlyElementsOf(monitor.scores().subList(10, 13));
        assertThat(rest.get("items")).containsExactlyElementsOf(monitor.scores().subList(13, 15));
        assertThat(api.csv(range).lines()).hasSize(6).first().asString().contains("time", "model", "statistic", "d2");
        assertThat(api.send("GET", range.replace("/scores", "/export"), null).text())
                .isEqualTo(api.csv(range));

        JsonNode chart = api.get(monitor.path() + "/chart?points=20");
        assertThat(chart.get("buckets").size()).isBetween(1, 20);
        assertThat(chart.get("channels").findValuesAsString("name")).contains("statistic", "statisticLimit", "at:0");
        assertThat(api.get(monitor.path() + "/relation").get("rows").asInt()).isEqualTo(300);
    }

    @Test
    void deletingAMonitorKeepsItsObservations() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        monitor.send(calm(10));
        String dataset = "/datasets/" + monitor.get().get("dataset").asString();
        assertThat(api.delete(dataset).problem(409))
                .contains(monitor.get().get("name").asString());
        api.delete(monitor.path()).expect(204);
        api.send("GET", monitor.path() + "/alarms", null).problem(404);
        assertThat(api.get(dataset).get("rows").asInt()).isEqualTo(10);
        api.delete(dataset).expect(204);
    }

    @Test
    void aTokenTiedToAMonitorSendsOnlyThere() {
        TestMonitor own = TestMonitor.create(api, plainModel(api));
        TestMonitor other = TestMonitor.create(api, plainModel(api));
        Map<String, String> request = Map.of("name", Api.unique("logger"), "role", "ingest", "monitor", own.id());
        Api logger =
                api.as(api.post("/tokens", request).expect(201).get("token").asString());
        assertThat(new TestMonitor(logger, own.id()).send(calm(1)).get("added").asInt())
                .isEqualTo(1);
        logger.post(other.path() + "/observations", Map.of("rows", calm(1))).problem(403);
    }

    @Test
    void namesWhatIsWrongWithARequest() {
        String model = plainModel(api);
        Map<String, Map<String, Object>> refused = Map.of(
                "name", TestMonitor.request(model, "name", " "),
                "nothing", TestMonitor.request("nothing@latest"),
                "rule.exceed", TestMonitor.request(model, "rule", Map.of("exceed", 5, "of", 4)),
                "lambda", TestMonitor.request(model, "chart", Map.of("type", "hotelling", "lambda", 0.1)),
                "0.02", TestMonitor.request(model, "chart", Map.of("type", "mewma", "lambda", 7.0)),
                "staleAfter", TestMonitor.request(model, "staleAfter", "-PT1H"),
                "holdConfounder", TestMonitor.request(model, "holdConfounder", "P999999999D"));
        refused.forEach((word, request) ->
                assertThat(api.post("/monitors", request).problem(422)).contains(word));

        String observations = TestMonitor.create(api, model).path() + "/observations";
        Map<String, Object> untimed = Map.of("rows", List.of(Map.of("values", Map.of("T", 1.0))));
        assertThat(api.post(observations, untimed).problem(422)).contains("time");
        api.post("/monitors/none/observations", Map.of("rows", calm(1))).problem(404);
    }

    @Test
    void gaugesFollowTheChart() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        JsonNode last = monitor.send(damage(calm(10), 5, 10)).at("/results/9");
        String metrics = new Api(api.url() + "/actuator/prometheus#", api.token())
                .send("GET", "", null)
                .text();
        Map<String, Double> gauges = metrics.lines()
                .filter(line -> line.contains(monitor.id())
                        && !line.matches(".*kind=\"(stale|out-of-range|drift|sensor|limit)\".*"))
                .collect(Collectors.toMap(
                        line -> line.substring(0, line.indexOf('{')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ')))));
        assertThat(gauges)
                .containsEntry(
                        "isotherm_monitor_statistic", last.get("statistic").asDouble())
                .containsEntry(
                        "isotherm_monitor_limit", last.get("statisticLimit").asDouble())
                .containsEntry("isotherm_monitor_open_alarms", 1.0)
                .containsEntry("isotherm_monitor_paused", 0.0);
        assertThat(gauges.get("isotherm_monitor_data_age_seconds"))
                .isGreaterThan(gauges.get("isotherm_monitor_silence_seconds"));
    }

    @Test
    void theListOpensNoModelAndCanPutTheUrgentFirst(@Autowired JdbcClient jdbc) {
        String structure = api.post("/structures", Map.of("name", Api.unique("span")))
                .expect(201)
                .get("id")
                .asString();
        String model = Readings.fit(
                api,
                Api.unique("listed"),
                Map.of(
                        "data",
                        Map.of(
                                "dataset",
                                api.send(
                                                "POST",
                                                "/datasets?structure=" + structure,
                                                Readings.csv(Readings.noisy(1, 3000)))
                                        .expect(201)
                                        .get("id")
                                        .asString())));
        TestMonitor.create(api, model, "name", "a", "chart", Map.of("type", "adaptive"));
        TestMonitor.create(api, model, "name", "b").send(damage(calm(10), 5, 10));
        // A copy has an id of its own, so no cache holds it, and it has no file to open.
        jdbc.sql("""
                with copy as (
                    insert into model select (jsonb_populate_record(m, '{"id": "fileless", "version": 2}')).*
                    from model m where id = ?),
                setups as (update monitor_setup set model = 'fileless' where model = ?)
                update monitor set model_ref = 'fileless' where model_ref = ?""").params(model, model, model).update();

        List<JsonNode> listed = api.items("/monitors?urgentFirst=true&structure=" + structure);
        assertThat(listed).map(monitor -> monitor.get("name").asString()).containsExactly("b", "a");
        assertThat(listed.get(1).at("/chart/memory"))
                .isEqualTo(api.get("/models/" + model).at("/limit/adaptive/memory"));
        jdbc.sql("insert into model_file select 'fileless', content from model_file where model_id = ?")
                .param(model)
                .update();
    }
}
