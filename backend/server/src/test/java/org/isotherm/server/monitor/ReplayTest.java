package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.monitor.Readings.change;
import static org.isotherm.server.monitor.Readings.damage;
import static org.isotherm.server.monitor.Readings.laggedModel;
import static org.isotherm.server.monitor.Readings.noisy;
import static org.isotherm.server.monitor.Readings.plainModel;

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
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A late row is judged only as far as it changes anything, and gives what all rows in order would have given. */
class ReplayTest extends ServerTest {
    private static final int ROWS = 7000;

    /** Episodes and faults lie across checkpoints, and one is open at the end. */
    private static final List<Row> ALL = change(
            change(damage(damage(noisy(7, ROWS), 1990, 2020), 6900, ROWS), 2995, 3030, row -> row.with("f1", 3.96)),
            500,
            501,
            row -> row.with("T", -9999));

    @Autowired
    private JdbcClient jdbc;

    private static List<Row> without(List<Integer> late) {
        return IntStream.range(0, ROWS)
                .filter(row -> !late.contains(row))
                .mapToObj(ALL::get)
                .toList();
    }

    private void load(TestMonitor monitor, List<Row> rows) {
        api.post(monitor.path() + "/observations?results=false", Map.of("rows", rows))
                .expect(200);
    }

    private void assertSame(TestMonitor monitor, TestMonitor inOrder) {
        assertThat(api.send("GET", monitor.path() + "/export", null).text())
                .isEqualTo(api.send("GET", inOrder.path() + "/export", null).text());
        assertThat(monitor.episodes()).isNotEmpty().isEqualTo(inOrder.episodes());
        assertThat(monitor.get().get("latest")).isEqualTo(inOrder.get().get("latest"));
    }

    private long checkpointsPassedOver(TestMonitor monitor) {
        return jdbc.sql("select count(*) from monitor_checkpoint where monitor = ? and rows_added > 0")
                .param(monitor.id())
                .query(Long.class)
                .single();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hotelling", "mewma", "adaptive"})
    void lateRowsInAnyOrder(String chart) {
        Object[] options = {
            "chart",
            chart.equals("adaptive") ? TestMonitor.ADAPTIVE : Map.of("type", chart),
            "limits",
            List.of(LimitsTest.limit("f2", "below", "action", 4.8, "basis", "corrected"))
        };
        String model = chart.equals("adaptive") ? Readings.covariateModel(api) : laggedModel(api);
        List<Integer> late = new ArrayList<>(List.of(0, 500, 999, 1000, 1991, 2003, 2996, 3002, 4500, 6950));
        TestMonitor monitor = TestMonitor.create(api, model, options);
        load(monitor, without(late).subList(0, ROWS - 20));

        // The first comes with timely rows, which do not make it dearer.
        List<Row> mixed = new ArrayList<>(ALL.subList(ROWS - 20, ROWS));
        mixed.add(ALL.get(late.remove(1)));
        load(monitor, mixed);
        assertThat(checkpointsPassedOver(monitor)).isGreaterThanOrEqualTo(2);
        Collections.shuffle(late, new Random(chart.length()));
        late.forEach(row -> load(monitor, List.of(ALL.get(row))));

        TestMonitor inOrder = TestMonitor.create(api, model, options);
        load(inOrder, ALL);
        assertSame(monitor, inOrder);
    }

    @Test
    void aLaterModelThatWarmsUpOnTheLateRowIsRunAgain() {
        List<TestMonitor> monitors = new ArrayList<>();
        for (List<Integer> late : List.of(List.of(990), List.<Integer>of())) {
            TestMonitor monitor = TestMonitor.create(api, plainModel(api));
            load(monitor, without(late).subList(0, 1010 - late.size()));
            monitor.change(Map.of("model", Readings.covariateModel(api))).expect(200);
            load(monitor, ALL.subList(1010, 2500));
            load(monitor, ALL.subList(990, 991));
            monitors.add(monitor);
        }
        assertSame(monitors.get(0), monitors.get(1));
    }

    @Test
    void aLateRowShowsThatThoseBeforeItWereStuck() {
        List<Row> rows = change(ALL.subList(0, 100), 40, 43, row -> row.with("f1", 3.96));
        TestMonitor monitor = TestMonitor.create(api, plainModel(api));
        load(monitor, rows.subList(0, 42));
        load(monitor, rows.subList(43, 100));
        assertThat(monitor.scores().get(40).get("leftOut")).isEmpty();

        load(monitor, rows.subList(42, 43));
        assertThat(monitor.scores().get(40).at("/leftOut/f1").asString()).isEqualTo("stuck");
    }
}
