package org.isotherm.benchmarks.parts;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** Many clients' ingest and scoring beside the largest fit, and what the server is left with afterwards. */
final class Load {
    private static final int CLIENTS = 32;
    private static final int HEAP_SAMPLES = 5;

    /** The blocks that the fit has in work at the moment of a sample make up to this much difference. */
    private static final double HEAP_SLACK_BYTES = 64e6;

    private Load() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        List<LoadClient> clients = new ArrayList<>();
        for (int i = 1; i <= CLIENTS; i++) {
            clients.add(new LoadClient(rig.api(), recording, rig.model(recording), "logger " + i));
        }
        Report.Table table = rig.report()
                .table(
                        "Load: " + CLIENTS + " clients for " + rig.size().load().toSeconds() + " s",
                        "Quantity",
                        "Result");
        try (BackgroundFit fit = new BackgroundFit(rig)) {
            List<Double> heap = drive(rig, clients);
            table.row("Fits of " + rig.size().largest() + " finished meanwhile", fit.stop());
            table.row(
                    "Heap after a full collection, in each fifth",
                    heap.stream().map(Report::megabytes).collect(Collectors.joining(", ")));
            rig.report()
                    .require(heap.get(HEAP_SAMPLES - 1) < heap.get(0) + HEAP_SLACK_BYTES, "The heap grew under load.");
        }
        reportRequests(rig, table, clients);
        checkRows(rig, table, clients);
        checkConnections(rig, table);
    }

    /** Runs the clients, and samples the server's heap meanwhile. */
    private static List<Double> drive(Rig rig, List<LoadClient> clients) throws Exception {
        long start = System.nanoTime();
        long duration = rig.size().load().toNanos();
        ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Future<?>> running = new ArrayList<>();
            for (LoadClient client : clients) {
                running.add(threads.submit(() -> {
                    client.runUntil(start + duration);
                    return client;
                }));
            }
            List<Double> heap = new ArrayList<>();
            for (int sample = 0; sample < HEAP_SAMPLES; sample++) {
                TimeUnit.NANOSECONDS.sleep(
                        start + (long) (duration * (sample + 0.8) / HEAP_SAMPLES) - System.nanoTime());
                heap.add(rig.server().liveHeap());
            }
            for (Future<?> client : running) {
                client.get();
            }
            return heap;
        } finally {
            threads.shutdownNow();
        }
    }

    private static void reportRequests(Rig rig, Report.Table table, List<LoadClient> clients) {
        Timings ingest = new Timings();
        Timings scoring = new Timings();
        clients.forEach(client -> {
            ingest.addAll(client.ingest);
            scoring.addAll(client.scoring);
        });
        table.row(
                "Ingest of " + LoadClient.BATCH_ROWS + " rows, with their scores",
                describe(ingest, rig.size().load()));
        table.row("Scoring one row", describe(scoring, rig.size().load()));
        List<String> failures =
                clients.stream().flatMap(client -> client.failures.stream()).toList();
        table.row(
                "Failed requests (4xx, 5xx or a wrong count)",
                failures.size() + " of " + Report.number(ingest.count() + scoring.count()));
        failures.stream().limit(5).forEach(failure -> rig.report().require(false, "Under load: " + failure));
    }

    private static String describe(Timings timings, Duration duration) {
        return "%s a second; median %s, 99th percentile %s"
                .formatted(
                        Report.number(timings.count() / (double) duration.toSeconds()),
                        Report.time(timings.median()),
                        Report.time(timings.quantile(0.99)));
    }

    private static void checkRows(Rig rig, Report.Table table, List<LoadClient> clients) throws IOException {
        int wrong = 0;
        for (LoadClient client : clients) {
            wrong += client.allStoredOnce() ? 0 : 1;
        }
        table.row("Rows acknowledged", Report.number((double)
                clients.stream().mapToLong(LoadClient::rows).sum()));
        table.row("Monitors with a lost, doubled or unscored row", wrong);
        rig.report().require(wrong == 0, "Rows were lost or doubled under load.");
    }

    private static void checkConnections(Rig rig, Report.Table table) throws Exception {
        rig.report()
                .require(rig.api().metric("hikaricp_connections_max") > 0, "The server has no metrics of its pool.");
        // Sweeps and the scheduler borrow connections for a moment, whereas a leaked one never returns.
        double held = Double.MAX_VALUE;
        for (int i = 0; i < 50 && held > 0; i++) {
            Thread.sleep(200);
            held = Math.min(held, rig.api().metric("hikaricp_connections_active"));
        }
        table.row("Connections still held afterwards", Report.number(held));
        rig.report().require(held == 0, "Connections were leaked under load.");
    }
}
