package org.isotherm.benchmarks.parts;

import java.util.Iterator;
import java.util.SplittableRandom;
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
        rig.dataset(rig.size().largest());
        Api api = rig.api();
        SplittableRandom random = new SplittableRandom(1);
        Iterator<String> rows = Stream.generate(() -> recording.json(random.nextLong(recording.rows()), 1))
                .iterator();
        Timings.Work score = () -> api.post(route + "/score", rows.next()).text();
        Timings.Work covariance = () ->
                api.get(route + "/covariance?at=" + random.nextDouble(5, 15)).text();

        int requests = rig.size().requests();
        Timings.of(2 * requests, 0, score);
        Timings.of(2 * requests, 0, covariance);
        Timings idleScore = Timings.of(0, requests, score);
        Timings idleCovariance = Timings.of(0, requests, covariance);
        Report.Table table = rig.report()
                .table("Latency", "Request", "Idle: median", "99th percentile", "Busy: median", "99th percentile");
        try (BackgroundFit fit = new BackgroundFit(rig)) {
            row(table, "Score one row", idleScore, Timings.of(requests / 10, requests, score));
            row(table, "Covariance at a point", idleCovariance, Timings.of(0, requests, covariance));
            fit.stop();
        }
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
