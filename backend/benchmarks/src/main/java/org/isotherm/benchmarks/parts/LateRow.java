package org.isotherm.benchmarks.parts;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** A row dated before all of a monitor's rows, beside a timely one, and beside the same in a tenth of the history. */
final class LateRow {
    private static final int REPEATS = 15;

    private LateRow() {}

    static void run(Rig rig) throws Exception {
        Recording history = new Recording(rig.size().usual().rows() / 4, 8, 1);
        // As with a year's model and four years of rows. The adaptive chart's memory grows with the reference period.
        String model = rig.model(new Recording(history.rows() / 4, history.outputs(), 1));
        Report.Table table =
                rig.report().table("A late row", "Chart", "Rows stored", "Timely row", "Late row", "Ratio");
        for (String chart : List.of("hotelling", "adaptive")) {
            for (Recording stored : List.of(new Recording(history.rows() / 10, history.outputs(), 1), history)) {
                measure(rig.api(), table, chart, model, stored);
            }
        }
    }

    private static void measure(Api api, Report.Table table, String chart, String model, Recording stored)
            throws Exception {
        Object monitor = Map.of(
                "name", "benchmark", "model", model, "dataset", api.upload(stored), "chart", Map.of("type", chart));
        String route =
                "/monitors/" + api.post("/monitors", monitor).json().get("id").asString() + "/observations";
        AtomicLong next = new AtomicLong(stored.rows());
        AtomicLong earlier = new AtomicLong();
        double timely = Timings.of(
                        100,
                        REPEATS,
                        () -> api.post(route, stored.json(next.getAndIncrement(), 1))
                                .text())
                .median();
        double late = Timings.of(
                        2,
                        REPEATS,
                        () -> api.post(route, stored.json(earlier.decrementAndGet(), 1))
                                .text())
                .median();
        table.row(
                chart,
                Report.number((double) stored.rows()),
                Report.time(timely),
                Report.time(late),
                Report.number(late / timely));
    }
}
