package org.isotherm.server.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isotherm.server.report.Footbridge.APRIL;
import static org.isotherm.server.report.Footbridge.F1;
import static org.isotherm.server.report.Footbridge.F2;
import static org.isotherm.server.report.Footbridge.MAY;
import static org.isotherm.server.report.Footbridge.hour;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.web.Times;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** What a report says, read from its PDF and compared with the API. */
class ReportTest extends ServerTest {
    private static final double HOURS_A_YEAR = 365.25 * 24;

    @Test
    void everyFigureIsForItsPeriodAndAgreesWithTheApi() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        int damage = APRIL - 50;
        site.send(0, MAY, (values, hour) -> {
            values[F1] += hour >= 100 && hour < 172 ? Double.NaN : 0.1 * hour / HOURS_A_YEAR;
            values[F2] -= hour < damage || hour >= APRIL + 200 ? 0 : hour < APRIL ? 0.1 : 0.4;
        });
        api.send(
                        "PATCH",
                        "/datasets/" + site.dataset(),
                        Map.of("channels", List.of(Map.of("name", "f2", "label", "Torsion"))))
                .expect(200);
        JsonNode alarm = api.items("/monitors/" + site.monitor() + "/alarms?kind=structural")
                .get(0);
        api.post(
                        "/alarms/" + alarm.get("id").asString() + "/acknowledge",
                        Map.of("cause", "damage", "comment", "A crack at the east bearing."))
                .expect(200);

        Pdf march = site.report(0, APRIL);
        List<JsonNode> scores = scores(site, 0, APRIL);
        assertThat(march.first())
                .contains("Footbridge", "March 2024", "Owner: Canton roads", "Action needed", "Europe/Zurich")
                .contains("Alarm since 29 Mar 2024, 23:00", "Recorded cause: damage", "No assessment was given")
                .contains("Page 1 of " + march.pages().size());
        assertThat(alarm.get("start").asString()).isEqualTo(hour(damage + 2).toString());
        assertThat(march.numbers("Above the limit: # of # readings"))
                .containsExactly(exceeding(scores).size(), APRIL);
        assertThat(march.numbers("f1 # 1 hour #%")).containsExactly(new double[] {APRIL - 72, 90.3});
        assertThat(march.text()).contains("Torsion 743 1 hour 100.0%", "f1 sent no readings.");

        List<JsonNode> inAlarm = exceeding(scores(site, damage + 2, APRIL));
        double[] figures = march.numbers("# readings exceeded the limit. The peak was # times the limit");
        assertThat(figures[0]).isEqualTo(inAlarm.size());
        assertThat(figures[1])
                .isCloseTo(peak(inAlarm), withinPercentage(0.5))
                .isLessThan(ratio(alarm.get("peak")) / 10);
        assertThat(march.numbers("Torsion stood out most, on average # Hz below")[0])
                .isCloseTo(-mean(inAlarm, score -> deviation(score, "f2")), withinPercentage(0.5));
        assertThat(march.text()).contains("still open at the end of the period", "A crack at the east bearing.");

        List<JsonNode> ofF1 = scores.stream()
                .filter(score -> score.get("observed").hasNonNull("f1"))
                .toList();
        double[] f1 = march.numbers("f1 (Hz) # # # # to # Rising");
        assertThat(f1[0]).isCloseTo(mean(ofF1, score -> score.at("/observed/f1").asDouble()), within(0.00005));
        assertThat(f1[1]).isCloseTo(mean(ofF1, score -> deviation(score, "f1")), withinPercentage(0.5));
        assertThat(f1[2]).isCloseTo(slopePerYear(ofF1), withinPercentage(3));
        assertThat(0.1).isBetween(f1[3], f1[4]);
        String verdict = api.get("/models/" + site.model()).at("/verdict/level").asString();
        assertThat(march.text()).contains("deck, version 1").containsIgnoringCase("Rating " + verdict);

        Pdf april = site.report(APRIL, MAY);
        assertThat(april.first()).contains("April 2024", "No open alarm", "It had begun before the period");
        assertThat(april.numbers("# readings exceeded the limit")[0] + figures[0])
                .isEqualTo(alarm.get("flaggedRows").asDouble());
        assertThat(april.numbers("The peak was # times")[0]).isCloseTo(ratio(alarm.get("peak")), withinPercentage(0.5));
        assertThat(april.text()).doesNotContain("sent no readings");

        assertThat(site.report(0, 96).text())
                .contains("1 March 2024 to 4 March 2024", "No open alarm", "There was no alarm.", "Too short to tell")
                .doesNotContain("crack");
    }

    @Test
    void anEmptyOrSilentPeriodNeverReadsAsAllWell() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, 300, (values, hour) -> {});

        assertThat(site.report(0, APRIL).first())
                .contains("Not known", "No reading has been judged since 13 Mar 2024, 11:00");
        assertThat(site.report(0, APRIL).text()).contains("f1 300 1 hour 40.4%");
        Pdf empty = site.report(APRIL, MAY);
        assertThat(empty.first()).contains("Not known", "There are no readings in this period", "says nothing");
        assertThat(empty.text()).contains("f1 0 1 hour 0.0%").doesNotContain("No open alarm", "There was no alarm");
        assertThat(site.report(-500, 0).pages()).singleElement().asString().contains("Not known", "was not monitored");

        api.post("/monitors/" + site.monitor() + "/pause", Map.of("comment", "New surfacing"))
                .expect(200);
        site.send(300, 400, (values, hour) -> {});
        assertThat(site.report(0, 300).text()).contains("No open alarm").doesNotContain("aused");
        assertThat(site.report(0, 400).text())
                .contains("Not known", "paused since 13 Mar 2024, 12:00", "New surfacing");
    }

    @Test
    void aDeadGaugeThatOnlyALimitReadsIsOnTheFirstPage() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        String monitor = "/monitors/" + site.monitor();
        api.post(
                        monitor + "/observations",
                        Map.of("rows", List.of(Map.of("time", hour(-1).toString(), "values", Map.of("crack", 0.1)))))
                .expect(200);
        var limit = Map.of("channel", "crack", "side", "above", "level", "action", "threshold", 0.3);
        api.send("PATCH", monitor, Map.of("limits", List.of(limit))).expect(200);
        site.send(0, 240, (values, hour) -> {});

        assertThat(site.report(0, 240).first()).contains("Monitoring impaired", "Below 90%: crack (0");
    }

    @Test
    void limitsCorrectionsAndModelsAreThoseOfThePeriod() {
        Footbridge site = Footbridge.create(
                api,
                "Footbridge",
                Map.of(
                        "limits",
                        List.of(Map.of(
                                "channel",
                                "T",
                                "side",
                                "above",
                                "level",
                                "warning",
                                "threshold",
                                14.5,
                                "consecutive",
                                1))));
        site.send(0, 400, (values, hour) -> {
            double warmer = hour < 395 ? 0 : 15 + (hour - 395) / 10.0 - values[2];
            values[F1] -= 0.004 * warmer;
            values[F2] -= 0.006 * warmer;
            values[2] += warmer;
        });
        String raised = Footbridge.fit(api, site.id(), (values, hour) -> values[F1] += 0.01, false);
        api.send("PATCH", "/monitors/" + site.monitor(), Map.of("model", raised))
                .expect(200);
        site.send(400, MAY, (values, hour) -> {});
        api.post(
                        "/datasets/" + site.dataset() + "/corrections",
                        Map.of(
                                "channel",
                                "f2",
                                "action",
                                "offset",
                                "from",
                                hour(APRIL + 24).toString(),
                                "value",
                                -0.0025,
                                "comment",
                                "New cable"))
                .expect(201);

        assertThat(site.report(0, 398).text())
                .contains(
                        "Warning Alarm since 17 Mar 2024, 11:00: T passed the warning level",
                        "T rose above 14.5 °C, and reached 15.200 °C",
                        "3 readings lay beyond")
                .doesNotContain("version 2");
        Pdf march = site.report(0, APRIL);
        assertThat(march.text())
                .contains(
                        "version 1",
                        "Up to 17 Mar 2024, 15:00",
                        "version 2",
                        "After 17 Mar 2024, 15:00",
                        "No correction");
        assertThat(march.numbers("f1 (Hz) # # # # to # No clear trend")[2])
                .as("the step between the models is no trend")
                .isCloseTo(0, within(0.03));
        assertThat(site.report(APRIL, MAY).text())
                .contains("Shifted by -0.0025 Hz", "from 2 Apr 2024, 00:00 on", "New cable")
                .doesNotContain("version 1", "rose above");
    }

    @Test
    void eachSensorIsHeldToItsOwnUsualInterval() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, 3000, (values, hour) -> {
            boolean allButStopped = hour >= MAY && hour % 500 != 0;
            values[F1] = allButStopped || (hour >= APRIL && hour < MAY && hour % 10 == 0) ? Double.NaN : values[F1];
            values[F2] = hour % 6 == 0 ? values[F2] : Double.NaN;
        });

        assertThat(site.report(APRIL, MAY).text()).contains("f1 648 1 hour 90.0%", "f2 120 6 hours 100.0%");
        assertThat(site.report(MAY, MAY + 1200).text())
                .as("more rows than points")
                .contains("f1 3 1 hour 0.3%", "f2 200 6 hours 100.0%", "T 1,200 1 hour 100.0%");
    }

    @Test
    void aTrendThatTheModelExpectsIsStillATrend() {
        Footbridge site = Footbridge.create(api, "Dam", Map.of());
        String creeping =
                Footbridge.fit(api, site.id(), (values, hour) -> values[F1] += 0.5 * hour / HOURS_A_YEAR, true);
        api.send("PATCH", "/monitors/" + site.monitor(), Map.of("model", creeping))
                .expect(200);
        site.send(0, APRIL, (values, hour) -> values[F1] += 0.5 * hour / HOURS_A_YEAR);

        assertThat(site.report(0, APRIL).numbers("f1 (Hz) # # # # to # Rising")[2])
                .isCloseTo(0.5, within(0.02));
    }

    @Test
    void thousandsOfAlarmsAreCountedButNotAllListedAndAllAreExported(@Autowired JdbcClient jdbc) {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, APRIL, (values, hour) -> values[F2] -= hour >= 700 && hour < 704 ? 0.2 : 0);
        jdbc.sql("""
                        insert into alarm (id, monitor, kind, start_time, end_time)
                        select md5(:monitor || n), :monitor, 'STALE', :start + n * 600000000::bigint, :start + n * 600000000::bigint + 1
                        from generate_series(1, 2500) n""")
                .param("monitor", site.monitor())
                .param("start", Times.micros(Footbridge.START))
                .update();

        Pdf report = site.report(0, APRIL);
        assertThat(report.first()).contains("2,501 alarms: 1 at action level and 2,500 at warning level");
        assertThat(report.text())
                .contains("the 100 most serious of 2,501 alarms", "Action Unusual behaviour, from 30 Mar");
        assertThat(report.pages()).hasSizeLessThan(12);
        assertThat(api.csv("/alarms/export?structure=" + site.id())
                        .lines()
                        .skip(1)
                        .map(line -> line.substring(0, line.indexOf(',')).replace("\"", "")))
                .containsExactlyElementsOf(api.items("/alarms?structure=" + site.id()).stream()
                        .map(alarm -> alarm.get("id").asString())
                        .toList())
                .hasSize(2501);
        api.delete("/monitors/" + site.monitor());
    }

    @Test
    void theExportHasTheListsFiltersAndIsSafeInASpreadsheet() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, 100, (values, hour) -> values[F2] -= hour >= 90 ? 0.2 : 0);
        api.send("PATCH", "/monitors/" + site.monitor(), Map.of("name", "=1+1")).expect(200);
        String alarms = "/monitors/" + site.monitor() + "/alarms";
        JsonNode alarm = api.items(alarms).get(0);
        api.post(
                        "/alarms/" + alarm.get("id").asString() + "/acknowledge",
                        Map.of("cause", "works", "comment", "Said \"stop\", twice"))
                .expect(200);

        assertThat(api.csv(alarms + "/export?level=action").lines())
                .satisfiesExactly(
                        header -> assertThat(header).startsWith("id,monitor,monitorName,kind,level,start,end,open,"),
                        row -> assertThat(row)
                                .contains(",\"'=1+1\",structural,action," + hour(92) + ",,1,")
                                .contains("," + alarm.at("/peak/statistic").asDouble() + ",", ",works,")
                                .endsWith(": Said \"\"stop\"\", twice\""));
        assertThat(api.csv(alarms + "/export?open=false").lines()).hasSize(1);
        assertThat(api.csv("/alarms/export?structure=" + Footbridge.structure(api, "Other"))
                        .lines())
                .hasSize(1);
    }

    @Test
    void aWrongPeriodIsRefusedAndAnOddOneIsDrawn() {
        Footbridge site = Footbridge.create(api, "Footbridge", Map.of());
        site.send(0, 50, (values, hour) -> values[F1] = hour == 20 ? 1e300 : values[F1]);
        String path = site.path() + "/report.pdf";

        assertThat(api.send("GET", path + "?from=" + hour(0), null).problem(422))
                .contains("both 'from' and 'to'");
        assertThat(api.send("GET", path + "?from=" + hour(5) + "&to=" + hour(5), null)
                        .problem(422))
                .contains("must lie after");
        assertThat(site.report(7, 8).first()).contains("1 March 2024, 07:00 to 1 March 2024, 08:00", "1 reading was");
        Api.Answer all = api.send("GET", path + "?from=0001-01-01T00:00:00Z&to=9999-01-01T00:00:00Z", null);
        assertThat(all.headers().firstValue("Content-Type")).hasValue("application/pdf");
        assertThat(Pdf.of(all.bytes()).first()).contains("50 readings were").doesNotContain("9999");
    }

    private List<JsonNode> scores(Footbridge site, int from, int to) {
        return api.items("/monitors/" + site.monitor() + "/scores?from=" + hour(from) + "&to=" + hour(to));
    }

    private static List<JsonNode> exceeding(List<JsonNode> scores) {
        return scores.stream()
                .filter(score -> score.get("exceeded").asBoolean())
                .toList();
    }

    private static double ratio(JsonNode peak) {
        return peak.get("statistic").asDouble() / peak.get("limit").asDouble();
    }

    private static double peak(List<JsonNode> scores) {
        return scores.stream()
                .mapToDouble(score -> score.get("statistic").asDouble()
                        / score.get("statisticLimit").asDouble())
                .max()
                .orElseThrow();
    }

    private static double deviation(JsonNode score, String output) {
        return score.get("observed").get(output).asDouble()
                - score.get("expected").get(output).asDouble();
    }

    private static double mean(List<JsonNode> scores, ToDoubleFunction<JsonNode> value) {
        return scores.stream().mapToDouble(value).average().orElseThrow();
    }

    /** Of f1's deviations, by least squares. The rows are hours. */
    private static double slopePerYear(List<JsonNode> scores) {
        double middle = mean(scores, score -> score.get("row").asDouble());
        return HOURS_A_YEAR
                * mean(scores, score -> (score.get("row").asDouble() - middle) * deviation(score, "f1"))
                / mean(scores, score -> Math.pow(score.get("row").asDouble() - middle, 2));
    }
}
