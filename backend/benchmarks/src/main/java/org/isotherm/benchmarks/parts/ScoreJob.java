package org.isotherm.benchmarks.parts;

import java.nio.file.Path;
import java.util.Map;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** The job that scores and explains the usual recording, beside the upload of its rows. */
final class ScoreJob {
    private static final int WARM_UPS = 2;
    private static final int REPEATS = 3;

    private ScoreJob() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        Path csv = rig.csv(recording);
        Api api = rig.api();
        Object request = Map.of("model", rig.model(recording), "data", Map.of("dataset", rig.dataset(recording)));
        Timings.Work upload = () -> api.upload(csv);
        Timings.Work score = () -> api.run("score", request);
        Timings.of(WARM_UPS, 0, upload);
        Timings.of(WARM_UPS, 0, score);
        Timings uploads = new Timings();
        Timings scores = new Timings();
        for (int i = 0; i < REPEATS; i++) {
            rig.settle();
            uploads.time(upload);
            rig.settle();
            scores.time(score);
        }
        rig.report()
                .slower(
                        new Report.Timed("Score job, " + recording + ", with contributions", scores.median()),
                        new Report.Timed("the upload of its rows", uploads.median()),
                        1);
    }
}
