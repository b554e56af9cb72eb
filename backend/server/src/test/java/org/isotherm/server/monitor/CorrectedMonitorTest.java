package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.hour;
import static org.isotherm.server.monitor.Readings.shift;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.server.ServerTest;
import org.isotherm.server.monitor.Readings.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Scores and alarms depend on the stored rows and the corrections in force, not on when either came. */
class CorrectedMonitorTest extends ServerTest {

    private String corrections(TestMonitor monitor) {
        return "/datasets/" + monitor.get().get("dataset").asString() + "/corrections";
    }

    /** Returns the path that undoes it. */
    private String correct(TestMonitor monitor, Map<String, Object> correction) {
        String route = corrections(monitor);
        return route + "/" + api.post(route, correction).expect(201).get("id").asString();
    }

    private static Map<String, Object> offset(String channel, int from, double value) {
        return Map.of("channel", channel, "action", "offset", "from", hour(from), "value", value);
    }

    private static Map<String, Object> invalid(String channel, int from, int to) {
        return Map.of("channel", channel, "action", "invalid", "from", hour(from), "to", hour(to));
    }

    @Test
    void aCorrectionWithdrawsAnAlarmAndUndoingItBringsOneBack() {
        TestMonitor monitor = TestMonitor.create(api, Readings.plainModel(api));
        List<Row> rows = shift(Readings.calm(60), "f3", 0.15, 20, 60);
        monitor.send(rows.subList(0, 40));
        List<String> before = monitor.spans("structural");
        JsonNode arrival = monitor.get().required("lastArrival");

        String correction = correct(monitor, offset("f3", 20, -0.15));
        assertThat(monitor.get().get("lastArrival")).isEqualTo(arrival);
        assertThat(api.items(monitor.path() + "/alarms?withdrawn=true")).hasSize(1);
        monitor.send(rows.subList(40, 60));
        assertThat(monitor.status()).isEqualTo("ok");
        assertThat(monitor.alarms("structural")).isEmpty();

        api.delete(correction).expect(204);
        assertThat(monitor.status()).isEqualTo("alarm");
        assertThat(monitor.spans("structural")).hasSize(1).isEqualTo(before);
    }

    /** The other monitor is sent the corrected values themselves, in one batch, and is then told not to miss f1. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rowsCorrectionsAndUndoingsInAnyOrder(int seed) {
        Random random = new Random(seed);
        List<Row> rows = shift(damage(damage(Readings.noisy(5, 2200), 990, 1010), 2150, 2200), "f3", 0.25, 700, 2200);
        Object[] options = {"chart", seed == 1 ? TestMonitor.MEWMA : TestMonitor.ADAPTIVE, "holdConfounder", "PT2H"};
        TestMonitor monitor = TestMonitor.create(api, Readings.covariateModel(api), options);
        List<Runnable> steps = new ArrayList<>();
        for (int from = 0, to; from < rows.size(); from = to) {
            to = Math.min(rows.size(), from + 1 + random.nextInt(400));
            List<Row> batch = rows.subList(from, to);
            steps.add(() -> monitor.send(batch));
        }
        steps.add(() -> correct(monitor, offset("f3", 700, -0.25)));
        steps.add(() -> correct(monitor, invalid("T", 995, 1003)));
        steps.add(() -> correct(monitor, invalid("f1", 1900, 2100)));
        for (Map<String, Object> mistake : List.of(offset("Tair", 400, 5), invalid("f2", 999, 2160))) {
            List<String> made = new ArrayList<>();
            Runnable makeOrUndo = () -> {
                if (made.isEmpty()) {
                    made.add(correct(monitor, mistake));
                } else {
                    api.delete(made.get(0)).expect(204);
                }
            };
            steps.addAll(List.of(makeOrUndo, makeOrUndo));
        }
        Collections.shuffle(steps, random);
        steps.forEach(Runnable::run);

        List<Row> moved = shift(rows, "f3", -0.25, 700, 2200);
        List<Row> corrected = IntStream.range(0, rows.size())
                .mapToObj(i -> i >= 995 && i < 1003
                        ? moved.get(i).only("f1", "f2", "f3", "Tair")
                        : i >= 1900 && i < 2100 ? moved.get(i).only("f2", "f3", "T", "Tair") : moved.get(i))
                .toList();
        TestMonitor whole = TestMonitor.create(api, Readings.covariateModel(api), options);
        whole.send(corrected);
        assertThat(whole.faults()).containsExactly("f1 missing");
        correct(whole, invalid("f1", 1900, 2100));
        assertThat(whole.alarms("structural")).isNotEmpty();
        assertThat(monitor.scores()).isEqualTo(whole.scores());
        assertThat(monitor.episodes()).isEqualTo(whole.episodes());
        assertThat(monitor.get().get("latest")).isEqualTo(whole.get().get("latest"));
    }
}
