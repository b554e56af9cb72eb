package org.isotherm.benchmarks.parts;

import java.util.Map;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** One row sent to a monitor, which stores it with its score, beside the same row sent only to be scored. */
final class Ingest {
    private Ingest() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        String model = rig.model(recording);
        Api api = rig.api();
        String monitor = api.post("/monitors", Map.of("name", "ingest", "model", model))
                .json()
                .get("id")
                .asString();
        rig.settle();
        // The two take turns, so that a change in the machine's speed affects both. The first half warms up.
        int requests = rig.size().requests();
        Timings scores = new Timings();
        Timings ingests = new Timings();
        for (int i = 0; i < 2 * requests; i++) {
            String row = recording.json(recording.rows() + i, 1);
            double score = Timings.once(
                    () -> api.post("/models/" + model + "/score", row).text());
            double ingest = Timings.once(() ->
                    api.post("/monitors/" + monitor + "/observations", row).text());
            if (i >= requests) {
                scores.add(score);
                ingests.add(ingest);
            }
        }
        rig.report()
                .slower(
                        new Report.Timed("One row into a monitor", ingests.median()),
                        new Report.Timed("scoring one row", scores.median()),
                        6);
    }
}
