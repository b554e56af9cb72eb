package org.isotherm.benchmarks.parts;

import java.util.Iterator;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** The time to answer one client's small requests, on an idle server and during the largest fit. */
final class Latency {
    private Latency() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        String route = "/models/" + rig.model(recording);
        Recording largest = rig.size().largest();
        String dataset = rig.dataset(largest);
        Api api = rig.api();
        SplittableRandom random = new SplittableRandom(1);
        Iterator<String> rows = Stream.generate(() -> recording.json(random.nextLong(recording.rows()), 1))
                .iterator();
        Timings.Work score = () -> api.post(route + "/score", rows.next()).text();
        Timings.Work covariance = () ->
                api.get(route + "/covariance?at=" + random.nextDouble(5, 15)).text();
        String monitor = api.post("/monitors", Map.of("name", "latency", "model", rig.model(recording)))
                .json()
                .get("id")
                .asString();
        Timings.Work ingest = sender(api, "/monitors/" + monitor + "/observations", recording);
        Timings.Work append = sender(api, "/datasets/" + dataset + "/rows", largest);

        int requests = rig.size().requests();
        Timings.of(2 * requests, 0, score);
        Timings.of(2 * requests, 0, covariance);
        Timings idleScore = Timings.of(0, requests, score);
        Timings idleCovariance = Timings.of(0, requests, covariance);
        Timings idleIngest = Timings.of(requests / 4, requests / 10, ingest);
        Timings idleAppend = Timings.of(requests / 20, requests / 10, append);
        Report.Table table = rig.report()
                .table("Latency", "Request", "Idle: median", "99th percentile", "Busy: median", "99th percentile");
        try (BackgroundFit fit = new BackgroundFit(rig)) {
            row(table, "Score one row", idleScore, Timings.of(requests / 10, requests, score));
            row(table, "Covariance at a point", idleCovariance, Timings.of(0, requests, covariance));
            row(table, "Ingest one row into a monitor", idleIngest, Timings.of(0, requests / 10, ingest));
            row(table, "Append one row to " + largest, idleAppend, Timings.of(0, requests / 10, append));
            fit.stop();
        }
    }

    /** Each time, it sends the next of the rows that follow the recording. */
    private static Timings.Work sender(Api api, String route, Recording recording) {
        AtomicLong next = new AtomicLong(recording.rows());
        return () -> api.post(route, recording.json(next.getAndIncrement(), 1)).text();
    }

    private static void row(Report.Table table, String request, Timings idle, Timings busy) {
        table.row(
                request,
                Report.time(idle.median()),
                Report.time(idle.quantile(0.99)),
                Report.time(busy.median()),
                Report.time(busy.quantile(0.99)));
    }
}
