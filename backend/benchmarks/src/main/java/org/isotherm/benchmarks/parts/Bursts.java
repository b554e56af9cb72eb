package org.isotherm.benchmarks.parts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** Bursts of large requests on a model of 64 outputs, and what they do to the rows of another monitor's logger. */
final class Bursts {

    private static final int OUTPUTS = 64;
    private static final int MODELS = 8;
    private static final int PAUSE_MILLIS = 20;

    private final Rig rig;
    private final Api api;
    private final Recording small = new Recording(20_000, 8, 1);
    private final String logger;
    private final Report.Table table;
    private long loggedRows;

    private Bursts(Rig rig) throws Exception {
        this.rig = rig;
        this.api = rig.api();
        this.logger = monitor(fit(small, api.upload(small))) + "/observations";
        this.table = rig.report()
                .table(
                        "Bursts",
                        "Burst",
                        "Answered",
                        "Told to wait",
                        "Time",
                        "A logger's row meanwhile",
                        "Alone",
                        "Ratio");
    }

    static void run(Rig rig) throws Exception {
        new Bursts(rig).run();
    }

    private void run() throws Exception {
        int rows = (int) Math.min(50_000, rig.size().usual().rows() / 20);
        Recording wide = new Recording(10_000, OUTPUTS, 1);
        String dataset = api.upload(wide);
        List<String> models = new ArrayList<>();
        while (models.size() < MODELS) {
            models.add(fit(wide, dataset));
        }
        List<String> monitors = new ArrayList<>();
        while (monitors.size() < 4) {
            monitors.add(monitor(models.get(0)));
        }
        String batch = wide.json(0, rows);
        String narrow = new Recording(rows, 1, 1).json(0, rows / 5);

        measure(
                "32 one-row scores over 8 models",
                32,
                i -> api.post("/models/" + models.get(i % MODELS) + "/score", wide.json(0, 1)));
        measure(
                "8 scores of " + Report.number(Math.floor(rows / 5.0)) + " narrow rows",
                8,
                i -> api.post("/models/" + models.get(0) + "/score", narrow));
        measure(
                "4 JSON batches of " + Report.megabytes(batch.length()),
                4,
                i -> api.post(monitors.get(i) + "/observations?results=false", batch));
        measure("8 of the largest pages of scores", 8, i -> api.get(monitors.get(0) + "/scores?limit=10000"));
        measure(
                "32 late rows for one monitor",
                32,
                i -> api.post(monitors.get(0) + "/observations", wide.json(-1L - i, 1)));
    }

    private interface Request {
        Api.Answer send(int number) throws IOException;
    }

    private void measure(String name, int count, Request request) throws Exception {
        double alone = Timings.of(200, 50, this::log).median();
        ExecutorService threads = Executors.newFixedThreadPool(count);
        try {
            long start = System.nanoTime();
            List<Future<Integer>> burst = IntStream.range(0, count)
                    .mapToObj(i -> threads.submit(() -> request.send(i).status()))
                    .toList();
            Timings meanwhile = new Timings();
            do {
                meanwhile.time(this::log);
                Thread.sleep(PAUSE_MILLIS);
            } while (!burst.stream().allMatch(Future::isDone));
            double seconds = (System.nanoTime() - start) / 1e9;
            List<Integer> statuses = new ArrayList<>();
            for (Future<Integer> status : burst) {
                statuses.add(status.get());
            }
            int answered = Collections.frequency(statuses, 200);
            int busy = Collections.frequency(statuses, 429);
            rig.report()
                    .require(answered > 0 && answered + busy == count, name + " were answered with " + statuses + ".");
            table.row(
                    name,
                    answered,
                    busy,
                    Report.time(seconds),
                    Report.time(meanwhile.median()),
                    Report.time(alone),
                    Report.number(meanwhile.median() / alone));
        } finally {
            threads.shutdownNow();
        }
    }

    /** Fails the run if the row is turned away. */
    private void log() throws IOException {
        api.post(logger, small.json(loggedRows++, 1)).text();
    }

    private String fit(Recording recording, String dataset) throws IOException {
        return api.run("fit", Fits.given(recording, dataset)).get("model").asString();
    }

    private String monitor(String model) throws IOException {
        return "/monitors/"
                + api.post("/monitors", Map.of("name", "burst", "model", model))
                        .json()
                        .get("id")
                        .asString();
    }
}
