package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.change;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.plainModel;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Failed sensors and wrong clocks, in a monitor and in its dataset's findings. */
class SensorFaultTest extends ServerTest {
    private final List<Row> rows = calm(200);
    private final Row ahead = rows.get(0).at(Instant.now().plus(Duration.ofDays(3650)));
    private TestMonitor monitor;
    private String dataset;

    @BeforeEach
    void createMonitor() {
        monitor = TestMonitor.create(api, plainModel(api));
        dataset = "/datasets/" + monitor.get().get("dataset").asString();
    }

    private void mute(String channel, int from) {
        api.post(dataset + "/corrections", Map.of("channel", channel, "action", "invalid", "from", hour(from)))
                .expect(201);
    }

    @Test
    void aStuckGaugeRaisesNoStructuralAlarmRowByRowAndHidesNoDamage() {
        List<Row> stuck = damage(change(rows, 50, 200, row -> row.with("f1", 0)), 100, 200);
        monitor.send(stuck.subList(0, 50));
        stuck.subList(50, 58).forEach(row -> monitor.send(List.of(row)));
        assertThat(monitor.status()).isEqualTo("degraded");
        assertThat(monitor.faults()).containsExactly("f1 stuck open");
        assertThat(api.items(monitor.path() + "/alarms?withdrawn=true&kind=structural"))
                .isEmpty();
        JsonNode first = monitor.scores().get(50);
        assertThat(first.get("leftOut")).hasToString("{\"f1\":\"stuck\"}");
        assertThat(first.get("dof").asInt()).isEqualTo(2);

        monitor.send(stuck);
        assertThat(monitor.status()).isEqualTo("alarm");
        assertThat(monitor.get().get("openAlarms").asInt()).isEqualTo(2);
        assertThat(monitor.alarms("structural").get(0).get("explainedBy").asString())
                .isEqualTo("f2");
    }

    @Test
    void aMutedOutputIsNotMissedButAMonitorThatScoresNothingStaysDegraded() {
        monitor.send(change(rows, 50, 200, row -> row.only("T", "f1", "f2")).subList(0, 100));
        assertThat(monitor.faults()).containsExactly("f3 missing open");
        mute("f3", 80);
        assertThat(monitor.faults()).containsExactly("f3 missing");
        assertThat(monitor.status()).isEqualTo("ok");

        mute("T", 60);
        assertThat(monitor.get().get("openAlarms").asInt()).isZero();
        assertThat(monitor.status()).isEqualTo("degraded");
        assertThat(monitor.get().at("/latest/time").asString()).isEqualTo(hour(59));
    }

    @Test
    void aRowFromTheFutureSteersNeitherAPauseNorAChangeOfModel() {
        monitor.send(rows.subList(0, 50));
        JsonNode score = monitor.send(List.of(ahead)).at("/results/0");
        assertThat(score.get("misdated").asBoolean()).isTrue();
        assertThat(score.get("statistic").isNull()).isTrue();
        assertThat(monitor.faults()).containsExactly("clock open");
        assertThat(monitor.status()).isEqualTo("degraded");
        assertThat(monitor.get().at("/latest/time").asString()).isEqualTo(hour(49));
        String alarm = monitor.alarms("sensor").get(0).get("id").asString();

        monitor.post("pause");
        monitor.send(damage(rows, 50, 60).subList(50, 60));
        monitor.post("resume");
        String next = Readings.laggedModel(api);
        monitor.change(Map.of("model", next)).expect(200);
        monitor.send(damage(rows, 70, 80).subList(60, 80));

        List<JsonNode> scores = monitor.scores();
        assertThat(scores).hasSize(81);
        assertThat(scores.get(55).get("paused").asBoolean()).isTrue();
        assertThat(scores.get(55).get("alarm").asBoolean()).isTrue();
        assertThat(scores.get(60).get("model").asString()).isEqualTo(next);
        assertThat(monitor.spans("structural")).containsExactly("72-");
        assertThat(monitor.faults()).containsExactly("clock");
        assertThat(monitor.alarms("sensor").get(0).get("id").asString()).isEqualTo(alarm);
    }

    @Test
    void aLoneRowDecadesEarlyIsAFaultButOldHistoryAndARealGapAreNone() {
        Duration decades = Duration.ofDays(8000);
        monitor.send(rows.subList(0, 50));
        monitor.send(List.of(moved(rows.get(50), Duration.ofDays(500))));
        assertThat(monitor.faults()).isEmpty();
        assertThat(monitor.get().at("/latest/time").asString()).isEqualTo(hour(50 + 500 * 24));

        List<Row> old = change(rows, 0, 50, row -> moved(row, decades.negated()));
        monitor.send(old.subList(0, 1));
        assertThat(monitor.faults()).containsExactly("clock");
        assertThat(monitor.status()).isEqualTo("ok");
        monitor.send(old.subList(0, 50));
        assertThat(monitor.faults()).isEmpty();
        assertThat(monitor.scores()).noneMatch(score -> score.get("misdated").asBoolean());
    }

    @Test
    void anyNumberOfRowsFromAnUnsetClockAreAFaultAndLeaveChartsAndWarningsAsTheyWere() {
        Duration back = Duration.between(Instant.parse("2000-01-01T00:00:00Z"), Readings.START);
        monitor.send(change(rows, 0, 30, row -> moved(row, back.negated())).subList(0, 30));
        monitor.send(rows.subList(30, 200));

        assertThat(monitor.faults()).containsExactly("clock");
        assertThat(monitor.scores())
                .filteredOn(score -> score.get("misdated").asBoolean())
                .hasSize(30);
        String dataset = monitor.get().get("dataset").asString();
        assertThat(api.get("/datasets/" + dataset).at("/datedPeriod/start").asString())
                .isEqualTo(hour(30));
        assertThat(api.items("/datasets/" + dataset + "/findings")
                        .get(0)
                        .get("rows")
                        .asInt())
                .isEqualTo(30);
        for (boolean safeguards : List.of(true, false)) {
            String model = Readings.fit(
                    api,
                    Api.unique("reset"),
                    Map.of(
                            "data",
                            Map.of("dataset", dataset),
                            "safeguards",
                            safeguards,
                            "limit",
                            Map.of("method", "chi-square")));
            assertThat(api.get("/models/" + model).get("warnings").findValuesAsString("code"))
                    .contains("misdated", "short-reference");
        }
    }

    private static Row moved(Row row, Duration by) {
        return row.at(Instant.parse(row.time()).plus(by));
    }

    @Test
    void eachFindingsCorrectionMendsItAndWithdrawsItsAlarm() {
        List<Row> faulty = change(rows, 50, 80, row -> row.with("f1", 3.96));
        monitor.send(change(faulty, 120, 121, row -> row.with("T", -9999)));
        assertThat(monitor.faults()).containsExactly("f1 stuck", "T range");
        List<JsonNode> findings = api.items(dataset + "/findings");
        assertThat(findings)
                .map(finding -> finding.get("message").asString())
                .containsExactly(
                        "The value 3.96 repeats 30 times, for much longer than usual.",
                        "The value -9999 is impossibly far out.");
        assertThat(findings.get(0).get("to").asString()).isEqualTo(hour(79));

        findings.forEach(finding ->
                api.post(dataset + "/corrections", finding.get("correction")).expect(201));
        assertThat(api.items(dataset + "/findings")).isEmpty();
        assertThat(monitor.faults()).isEmpty();
        assertThat(monitor.scores().get(80).get("dof").asInt()).isEqualTo(3);
    }
}
