package org.isotherm.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.core.simulation.SimulatedBridge.DAMAGE_START;
import static org.isotherm.core.simulation.SimulatedBridge.rowAt;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.server.Api;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CorrectionPageTest extends BrowserTest {
    private static final Instant SWAP = Instant.parse("2022-05-10T00:00:00Z");
    private static final Instant NOTICED = SWAP.plus(Duration.ofDays(14));
    private static final double NEW_ZERO = 0.06;

    /** The simulated bridge, whose second frequency reads {@code shift} higher after the swap. */
    private static String csv(Instant from, Instant to, double shift) {
        RowSource source = SimulatedBridge.of(1).source();
        StringBuilder text = new StringBuilder("time," + String.join(",", SimulatedBridge.CHANNELS) + "\n");
        text.append(',').append(String.join(",", SimulatedBridge.UNITS)).append('\n');
        for (int index = 0, row = 0; index < source.blocks().size(); index++) {
            RowBlock block = source.read(index, SimulatedBridge.CHANNELS, true);
            for (int own = 0; own < block.rows(); own++, row++) {
                if (row >= rowAt(from) && row < rowAt(to)) {
                    text.append(Micros.instant(block.times()[own]));
                    for (int column = 0; column < block.columns().length; column++) {
                        text.append(',')
                                .append(block.columns()[column][own] + (column == 1 && row >= rowAt(SWAP) ? shift : 0));
                    }
                    text.append('\n');
                }
            }
        }
        return text.toString();
    }

    private String monitor(String model) {
        JsonNode verdict = api.get("/models/" + model).get("verdict");
        Map<String, Object> request = Map.of(
                "name",
                Api.unique("Bridge"),
                "model",
                model,
                "chart",
                verdict.get("chart"),
                "rule",
                verdict.get("rule"));
        return "/monitors/"
                + api.post("/monitors", request).expect(201).get("id").asString();
    }

    private void send(String monitor, String csv) {
        api.post(monitor + "/observations?results=false", csv.getBytes(UTF_8)).expect(200);
    }

    private List<Instant> alarmStarts(String monitor, String query) {
        return api.items(monitor + "/alarms" + query).stream()
                .map(alarm -> Instant.parse(alarm.get("start").asString()))
                .toList();
    }

    @Test
    void aSensorSwappedInMayCostsOneCorrectionAndHidesNoDamage() {
        Map<String, Object> fit = Map.of(
                "name", Api.unique("bridge"),
                "data", Map.of("dataset", api.upload(csv(SimulatedBridge.START, SimulatedBridge.FIRST_YEAR_END, 0))),
                "outputs", SimulatedBridge.OUTPUTS,
                "confounders", List.of(Map.of("channel", SimulatedBridge.CONFOUNDER)));
        String model = api.run("fit", fit).get("model").asString();
        String untouched = monitor(model);
        send(untouched, csv(SimulatedBridge.FIRST_YEAR_END, SimulatedBridge.END, 0));
        String swapped = monitor(model);
        send(swapped, csv(SimulatedBridge.FIRST_YEAR_END, NOTICED, NEW_ZERO));
        assertThat(api.get(swapped).get("status").asString()).isEqualTo("alarm");
        String dataset = "/datasets/" + api.get(swapped).get("dataset").asString();

        signIn("analyst");
        page.open(dataset + "?tab=corrections");
        page.click("This sensor was replaced…");
        page.choose("Channel", "f2");
        page.fill("Replaced at", "2022-05-11");
        page.awaitText("The step seems to lie at 2022-05-10 00:00 UTC");
        page.click("Use that time");
        page.awaitText("336 rows after");
        assertThat(page.chart("Before and after").points("After, corrected")).hasSize(150);
        assertThat(api.items(dataset + "/corrections")).isEmpty();
        page.assertAccessibleEverywhere();
        page.click("Save offset");
        page.awaitText("1 correction");

        assertThat(api.get(swapped).get("status").asString()).isEqualTo("ok");
        assertThat(api.items(dataset + "/corrections").get(0).get("value").asDouble())
                .isCloseTo(-NEW_ZERO, within(0.05 * NEW_ZERO));
        send(swapped, csv(NOTICED, SimulatedBridge.END, NEW_ZERO));
        List<Instant> healthy = alarmStarts(untouched, "").stream()
                .filter(DAMAGE_START::isAfter)
                .toList();
        assertThat(alarmStarts(swapped, "")).filteredOn(DAMAGE_START::isAfter).hasSizeLessThanOrEqualTo(healthy.size());
        assertThat(alarmStarts(swapped, "?kind=structural"))
                .anyMatch(start ->
                        !start.isBefore(DAMAGE_START) && start.isBefore(DAMAGE_START.plus(Duration.ofDays(7))));
        assertThat(api.get(swapped).at("/modelInUse/id").asString()).isEqualTo(model);
    }

    @Test
    void aValueIsReplacedAChannelMutedAndBothCanBeSeenAsSent() {
        String dataset = "/datasets/" + api.upload(SmallBridge.csv(0, 50));
        String user = signIn("analyst");
        page.open(dataset + "?tab=corrections");
        page.click("Add a correction");
        page.choose("Action", "Replace");
        page.fill("From", "2024-02-01");
        page.fill("New value", "-3.5");
        page.fill("Comment", "Typed <b>wrongly</b>");
        page.click("Save correction");
        assertThat(page.errorAt("From")).startsWith("There is no row at 2024-02-01");
        page.fill("From", "2024-03-01");
        page.assertAccessibleEverywhere();
        page.click("Save correction");
        page.awaitText("1 correction");
        page.click("Mute this channel…");
        page.choose("Channel", "f2");
        page.fill("From", "1 March 2024 1:00");
        page.click("Mute");
        page.awaitText("2 corrections");

        List<List<String>> listed = page.table("Corrections");
        assertThat(listed.get(0)).containsSubsequence("T", "Replaced by −3.5 °C", "Typed <b>wrongly</b>");
        assertThat(listed.get(0).get(4)).startsWith(user);
        assertThat(listed.get(1)).startsWith("f2", "Muted", "from 2024-03-01 01:00 UTC on");
        page.open(dataset + "?tab=series&channels=f1&channels=f2");
        JsonNode plots = page.chart("Time series").plotted();
        assertThat(plots.at("/0/stretches")).isEmpty();
        assertThat(plots.at("/1/stretches/0/from").asLong())
                .isEqualTo(SmallBridge.time(1).toEpochMilli());
        page.open(dataset + "?tab=corrections");
        page.click("Rows");
        assertThat(page.table("Rows")).map(row -> row.get(2)).containsOnlyOnce("−3.5");
        assertThat(page.table("Rows").subList(1, 50)).map(row -> row.get(4)).containsOnly("–");
        page.tick("Values as sent", true);
        assertThat(page.table("Rows")).flatMap(row -> row).doesNotContain("−3.5", "–");

        page.click("Faults and corrections");
        page.click("Undo: f2: muted, from 2024-03-01 01:00 UTC on");
        page.click("Undo");
        page.awaitText("Undone");
        assertThat(page.table("Undone corrections")).hasSize(1);
        assertThat(api.get(dataset).at("/channels/2/missing").asInt()).isZero();
        page.assertAccessibleEverywhere();
    }

    @Test
    void aFindingIsCorrectedByItsButton() {
        String csv = SmallBridge.csv(0, 500)
                .replaceFirst("(2024-03-10T05:00:00Z,[^,]*),[^,]*", "$1,-9999")
                .replaceAll("(?m)^(2024-03-(19|2.)T.*,)[^,]*$", "$1");
        String dataset = "/datasets/" + api.upload(csv);
        signIn("analyst");
        page.open(dataset + "?tab=corrections");
        assertThat(page.table("Sensor faults"))
                .map(row -> row.get(0) + " " + row.get(1))
                .containsExactly("f1 range", "f2 missing");
        page.assertAccessibleEverywhere();

        page.click("Mark invalid");
        page.click("Save correction");
        page.awaitText("1 correction");
        page.click("Mute: f2");
        page.click("Mute");
        page.awaitText("No faults found");

        assertThat(api.get(dataset).at("/channels/1/missing").asInt()).isEqualTo(1);
        assertThat(api.get(dataset).at("/channels/1/min").asDouble()).isPositive();
    }

    @Test
    void aLabelIsShownWhereverTheChannelIs() {
        String dataset = api.upload(SmallBridge.csv(0, SmallBridge.ROWS));
        String model = SmallBridge.fit(api, Api.unique("labelled"), dataset);
        String run = api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset)))
                .get("run")
                .asString();
        String monitor = monitor(model);
        send(monitor, SmallBridge.csv(SmallBridge.DAMAGE - 20, SmallBridge.DAMAGE + 20));
        signIn("analyst");
        page.open("/datasets/" + dataset);
        page.click("Edit: f2");
        page.fill("Label", "Torsion <i>mode</i>");
        page.fill("Location", "Midspan");
        page.click("Save");
        page.awaitText("Midspan");

        assertThat(page.table("Channels").get(2)).startsWith("Torsion <i>mode</i> f2", "Hz", "Midspan");
        for (String view : List.of(
                "/datasets/" + dataset + "?tab=rows", "/models/" + model + "?tab=details", "/runs/" + run, monitor)) {
            page.open(view);
            page.awaitText("Torsion <i>mode</i>");
        }

        api.send("PATCH", "/datasets/" + dataset, Map.of("channels", List.of(Map.of("name", "T", "label", "Air"))))
                .expect(200);
        api.run("covariance-test", Map.of("model", model));
        api.run("what-if", Map.of("model", model, "change", Map.of("percent", Map.of("f2", 1))));
        api.run("rank-confounders", Map.of("model", model));
        for (String tab : List.of("report", "covariance", "sensitivity", "tuning")) {
            page.open("/models/" + model + "?tab=" + tab);
            assertThat(page.text()).as(tab).contains("Air").doesNotContainPattern("\\b(f2|T)\\b(?!])");
        }
    }
}
