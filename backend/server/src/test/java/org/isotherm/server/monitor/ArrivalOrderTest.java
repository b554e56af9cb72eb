package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.calm;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.laggedModel;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.plainModel;
import static org.isotherm.server.monitor.Readings.shift;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Scores and episodes depend on the rows alone: not on their batches, their order, their route or their senders. */
class ArrivalOrderTest extends ServerTest {
    /** Passes two checkpoints, with episodes across both, and temperatures that drop out for up to four hours. */
    private static List<Row> eventfulRows() {
        List<Row> rows = shift(damage(damage(noisy(5, 2200), 990, 1010), 2150, 2200), "T", 30, 1995, 2005);
        return IntStream.range(0, rows.size())
                .mapToObj(i -> i % 37 >= 33 || i % 5 == 0 ? rows.get(i).outputs() : rows.get(i))
                .toList();
    }

    private static List<List<Row>> cut(List<Row> rows, Random random, int longest) {
        List<List<Row>> batches = new ArrayList<>();
        for (int from = 0, to; from < rows.size(); from = to) {
            to = Math.min(rows.size(), from + 1 + random.nextInt(longest));
            batches.add(rows.subList(from, to));
        }
        return batches;
    }

    private TestMonitor withEveryKindOfState() {
        return TestMonitor.create(api, laggedModel(api), "chart", TestMonitor.MEWMA, "holdConfounder", "PT2H");
    }

    private void assertSameAsInOneBatch(TestMonitor monitor, List<Row> rows) {
        TestMonitor whole = withEveryKindOfState();
        whole.send(rows);
        assertSame(monitor, whole);
    }

    private static void assertSame(TestMonitor monitor, TestMonitor whole) {
        assertThat(whole.alarms("structural")).isNotEmpty();
        assertThat(monitor.scores()).isEqualTo(whole.scores());
        assertThat(monitor.episodes()).isEqualTo(whole.episodes());
        assertThat(monitor.get().get("latest")).isEqualTo(whole.get().get("latest"));
    }

    @Test
    void otherBatches() {
        TestMonitor monitor = withEveryKindOfState();
        cut(eventfulRows(), new Random(1), 90).forEach(monitor::send);
        assertSameAsInOneBatch(monitor, eventfulRows());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void twoLoggersInAnyOrder(int seed) throws IOException {
        Random random = new Random(seed);
        List<Row> rows = eventfulRows();
        List<List<Row>> batches = cut(rows.stream().map(Row::outputs).toList(), random, 300);
        batches.addAll(cut(
                rows.stream()
                        .map(row -> row.only("T", "Tair"))
                        .filter(row -> !row.values().isEmpty())
                        .toList(),
                random,
                300));
        Collections.shuffle(batches, random);
        TestMonitor monitor = withEveryKindOfState();
        try (Receiver receiver = new Receiver()) {
            JsonNode webhook = monitor.notify(receiver);
            batches.forEach(monitor::send);
            assertSameAsInOneBatch(monitor, rows);

            Map<String, String> told = new HashMap<>();
            for (Receiver.Message message : monitor.delivered(webhook, receiver)) {
                told.merge(
                        message.json().at("/data/id").asString(),
                        message.type().substring("alarm.".length()),
                        (a, b) -> a + " " + b);
            }
            for (JsonNode alarm : api.items(monitor.path() + "/alarms")) {
                assertThat(told.remove(alarm.get("id").asString()))
                        .matches(
                                "opened( closed reopened)*" + (alarm.get("open").asBoolean() ? "" : " closed"));
            }
            assertThat(told.values())
                    .as("withdrawn alarms")
                    .allMatch(story -> story.matches("opened( closed reopened)* closed"));
        }
    }

    /**
     * A stuck run and a spike lie across the checkpoints, and a row by which a run is not stuck after all comes last.
     * Without that row, f3 has the same value in the rows 1998, 1999 and 2001.
     */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void sensorFaultsInAnyOrder(int seed) {
        List<Row> rows = Readings.change(eventfulRows(), 998, 1040, row -> row.with("f1", 0));
        rows = Readings.change(rows, 300, 380, row -> row.only("f1", "f2", "T", "Tair"));
        rows = Readings.change(rows, 1500, 1503, row -> row.with("T", -9999));
        for (int spike : List.of(1900, 1950, 1999, 2080)) {
            rows = shift(rows, "f1", 1, spike, spike + 1);
        }
        rows = new ArrayList<>(rows);
        for (int repeat : List.of(1998, 1999, 2001)) {
            rows.set(repeat, rows.get(repeat).with("f3", 8.98));
        }
        TestMonitor monitor = withEveryKindOfState();
        Random random = new Random(seed);
        List<List<Row>> batches = cut(rows.subList(0, 998), random, 300);
        batches.addAll(cut(rows.subList(998, 1004), random, 1));
        batches.addAll(cut(rows.subList(1004, 2000), random, 300));
        batches.add(rows.subList(2001, rows.size()));
        if (seed > 1) {
            Collections.shuffle(batches, random);
        }
        batches.forEach(monitor::send);
        assertThat(monitor.scores().get(1998).get("leftOut")).hasToString("{\"f3\":\"stuck\"}");
        monitor.send(rows.subList(2000, 2001));

        assertThat(monitor.faults()).containsExactly("f3 missing", "f1 stuck", "T range", "f1 spike open");
        assertSameAsInOneBatch(monitor, rows);
    }

    /** The first level is accepted at a checkpoint's row, and both before most of the rows that precede them arrive. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anAdaptiveChartWithCovariatesDurationsAndAcceptedLevels(int seed) {
        Random random = new Random(seed);
        List<Row> rows = new ArrayList<>(Readings.creep(eventfulRows(), "f1", 0.0002, 100, 2200));
        IntStream.range(1200, 1300).forEach(i -> rows.set(i, rows.get(i).only("f1", "f2", "f3", "T")));
        List<Integer> accepted = List.of(Checkpoints.SPACING - 1, 1501);
        Map<String, Object> rule = Map.of("lasting", "PT3H", "quietFor", "PT30H", "closeBelow", 0.5);
        Object[] options = {"chart", TestMonitor.ADAPTIVE, "rule", rule, "holdConfounder", "PT2H"};
        TestMonitor inOrder = TestMonitor.create(api, Readings.covariateModel(api), options);
        TestMonitor shuffled = TestMonitor.create(api, Readings.covariateModel(api), options);

        for (int last : accepted) {
            inOrder.send(rows.subList(0, last + 1));
            inOrder.acceptLevel("Known").expect(201);
            shuffled.send(rows.subList(last - 9, last + 1));
            shuffled.acceptLevel("Known").expect(201);
        }
        inOrder.send(rows);
        List<List<Row>> batches = cut(rows, random, 300);
        Collections.shuffle(batches, random);
        batches.forEach(shuffled::send);

        assertThat(inOrder.spans("drift")).map(span -> span.split("-", -1)[1]).containsExactly("999", "1501", "");
        assertSame(shuffled, inOrder);
    }

    /** Wrong batches come among the right ones: replaced values, rows between and behind, and rows of a wrong clock. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void undoneAppendsLeaveNoTrace(int seed) {
        Random random = new Random(seed);
        List<Row> all = Readings.change(eventfulRows(), 1998, 2040, row -> row.with("f1", 2.5));
        // Without the rows behind the checkpoint, those before it are not stuck.
        List<Row> rows = all.subList(0, 2000);
        TestMonitor monitor = withEveryKindOfState();
        List<List<Row>> batches = cut(rows, random, 700);
        Collections.shuffle(batches, random);
        batches.forEach(monitor::send);
        int from = random.nextInt(1900);
        List<Row> some = rows.subList(from, from + 40);
        List<List<Row>> wrong = new ArrayList<>(List.of(
                all.subList(2000, all.size()),
                damage(some, 0, 40),
                damage(some, 0, 40).stream()
                        .map(row -> row.at(Instant.parse(row.time()).plusSeconds(60)))
                        .toList(),
                List.of(rows.get(1).at(Instant.parse("2000-01-01T00:00:00Z"))),
                List.of(rows.get(1).at(Instant.parse("2090-01-01T00:00:00Z")))));
        Collections.shuffle(wrong, random);
        List<String> undos = new ArrayList<>();
        for (List<Row> batch : wrong) {
            api.post(monitor.path() + "/observations?conflict=replace&results=false", Map.of("rows", batch))
                    .expect(200);
            undos.add(monitor.lastAppend());
        }
        Collections.shuffle(undos, random);

        undos.forEach(undo -> api.delete(undo).expect(204));

        assertSameAsInOneBatch(monitor, rows);
        monitor.send(eventfulRows().subList(2000, 2200));
        assertSameAsInOneBatch(
                monitor,
                Stream.concat(rows.stream(), eventfulRows().stream().skip(2000)).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void pausesAndSettingsMadeAfterUndoneLastRowsHoldFromTheNewLastRow(int kept) {
        List<Row> rows = damage(noisy(7, 120), 25, 70);
        TestMonitor monitor = withEveryKindOfState();
        TestMonitor unharmed = withEveryKindOfState();
        List<TestMonitor> both = List.of(monitor, unharmed);
        both.forEach(each -> each.send(rows.subList(0, kept)));
        monitor.send(damage(rows, 80, 120).subList(80, 120));
        String undo = monitor.lastAppend();
        for (TestMonitor each : both) {
            each.change(Map.of("rule", Map.of("exceed", 2, "of", 2, "quiet", 3)))
                    .expect(200);
            each.post("pause");
        }

        api.delete(undo).expect(204);

        for (TestMonitor each : both) {
            each.send(rows.subList(kept, 40));
            each.post("resume");
            each.send(rows.subList(40, 120));
        }
        assertSame(monitor, unharmed);
    }

    @Test
    void aDryRunGivesTheScoresAndNeitherStoresNorSends() throws IOException {
        List<Row> rows = damage(noisy(8, 60), 30, 60);
        TestMonitor monitor = withEveryKindOfState();
        monitor.send(rows.subList(0, 20));
        try (Receiver receiver = new Receiver()) {
            JsonNode webhook = monitor.notify(receiver);
            JsonNode before = monitor.get();

            JsonNode trial = api.post(monitor.path() + "/observations?dryRun=true", Map.of("rows", rows))
                    .expect(200);

            assertThat(monitor.get()).isEqualTo(before);
            assertThat(monitor.scores()).hasSize(20);
            assertThat(monitor.delivered(webhook, receiver)).isEmpty();
            assertThat(monitor.send(rows)).isEqualTo(trial);
            assertThat(monitor.delivered(webhook, receiver)).isNotEmpty();
        }
    }

    @Test
    void clientsThatSendTheSameRowsAtOnce() throws Exception {
        List<Row> rows = damage(noisy(6, 120), 50, 70);
        TestMonitor monitor = withEveryKindOfState();
        String dataset = "/datasets/" + monitor.get().get("dataset").asString() + "/rows";
        List<Callable<JsonNode>> sends = new ArrayList<>();
        for (List<Row> batch : cut(rows, new Random(3), 6)) {
            sends.add(() -> monitor.send(batch));
            // A change of settings takes locks too, and must not deadlock with rows.
            Map<String, Object> change = Map.of("staleAfter", "P" + sends.size() + "D");
            sends.add(() -> monitor.change(change).expect(200));
            sends.add(() -> api.post(dataset, Map.of("rows", batch)).expect(200));
        }
        ExecutorService clients = Executors.newFixedThreadPool(32);
        int added = 0;
        try {
            for (Future<JsonNode> answer : clients.invokeAll(sends)) {
                added += answer.get().path("added").asInt(0);
            }
        } finally {
            clients.shutdownNow();
        }
        assertThat(added).isEqualTo(rows.size());
        assertSameAsInOneBatch(monitor, rows);
    }

    @Test
    void aTemperatureIsHeldOnlySoLongAndGivesWayToAMeasuredOne() {
        TestMonitor monitor = TestMonitor.create(api, plainModel(api), "holdConfounder", "PT2H");
        List<Row> rows = calm(4);
        monitor.send(rows.subList(0, 1));
        JsonNode results = monitor.send(
                        rows.subList(1, 4).stream().map(Row::outputs).toList())
                .get("results");
        assertThat(results.findValuesAsString("held")).containsExactly("true", "true", "false");
        assertThat(results.at("/1/at/0").asDouble())
                .isEqualTo(rows.get(0).values().get("T"));
        assertThat(results.at("/2/d2").isNull()).isTrue();
        assertThat(results.at("/2/unscored").asString()).contains("confounder");

        assertThat(monitor.send(List.of(rows.get(2).only("T"))).get("added").asInt())
                .isEqualTo(1);
        List<JsonNode> scores = monitor.scores();
        assertThat(scores.get(2).get("held").asBoolean()).isFalse();
        assertThat(scores.get(3).at("/at/0").asDouble())
                .isEqualTo(rows.get(2).values().get("T"));
    }
}
