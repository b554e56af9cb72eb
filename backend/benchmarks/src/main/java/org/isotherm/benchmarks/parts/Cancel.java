package org.isotherm.benchmarks.parts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import tools.jackson.databind.JsonNode;

/**
 * The time from a cancel until the work has stopped. The job's state says "cancelled" at once, so this watches the
 * server's count of ended jobs, which rises only when the working thread has returned.
 */
final class Cancel {
    private static final long[] DELAYS_MILLIS = {200, 900, 2500};
    private static final double TARGET_SECONDS = 2;

    private final Api api;
    private final Report.Table table;

    private Cancel(Api api, Report.Table table) {
        this.api = api;
        this.table = table;
    }

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().tenfold();
        String dataset = rig.dataset(recording);
        String model = rig.model(recording);
        Map<String, String> data = Map.of("dataset", dataset);
        Cancel cancel = new Cancel(
                rig.api(),
                rig.report()
                        .table(
                                "Cancelling, at " + recording,
                                "Job",
                                "Progress when cancelled",
                                "Longest time to stop",
                                "Within 2 s"));
        cancel.measure("fit", Fits.defaults(recording, dataset));
        Recording wide = new Recording(rig.size().usual().rows() / 10, 64, 1);
        cancel.measure("fit of " + wide, "fit", Fits.defaults(wide, rig.dataset(wide)));
        cancel.measure("tune", Fits.defaults(recording, dataset));
        cancel.measure("score", Map.of("model", model, "data", data));
        cancel.measure("join", Map.of("name", "joined", "step", "PT10S", "base", data));
        cancel.measure(
                "transform", Map.of("model", model, "name", "transformed", "transform", Map.of("type", "scores")));
        cancel.measure("compare", Map.of("model", model));
        cancel.measure("bands", Map.of("model", model));
        cancel.measure("covariance-test", Map.of("model", model));
        cancel.measure("pca-diagnostics", Map.of("model", model));
        cancel.measure(
                "rank-confounders",
                Map.of("data", data, "outputs", recording.outputNames().subList(0, 4)));
        cancel.measure(
                "what-if", Map.of("model", model, "change", Map.of("type", "step", "percent", Map.of("x1", -1))));
    }

    private void measure(String type, Object request) throws Exception {
        measure(type, type, request);
    }

    private void measure(String label, String type, Object request) throws Exception {
        Timings stops = new Timings();
        List<String> progress = new ArrayList<>();
        for (long delay : DELAYS_MILLIS) {
            double before = stopped(type);
            String id = api.submit(type, request);
            JsonNode job;
            do {
                job = api.job(id, 0);
            } while (!job.hasNonNull("startedAt"));
            Thread.sleep(delay);
            job = api.job(id, 0);
            if (job.hasNonNull("error")) {
                throw new IOException("A job failed: " + job);
            }
            long start = System.nanoTime();
            if (!api.post("/jobs/" + id + "/cancel", "").ok()) {
                break;
            }
            while (stopped(type) == before) {
                Thread.sleep(25);
            }
            stops.add((System.nanoTime() - start) / 1e9);
            progress.add(Math.round(100 * job.get("progress").asDouble()) + "%");
        }
        if (stops.count() == 0) {
            table.row(label, "it had ended", "", "");
        } else {
            double longest = stops.quantile(1);
            table.row(
                    label,
                    String.join(", ", progress),
                    Report.time(longest),
                    longest <= TARGET_SECONDS ? "yes" : "**no**");
        }
    }

    private double stopped(String type) throws IOException {
        return api.metric("isotherm_jobs_ended_total", "type=\"" + type + "\"", "state=\"cancelled\"");
    }
}
