package org.isotherm.benchmarks.parts;

import java.util.Map;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.PlainSql;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** Upload, fit, tuning and scoring of ten times the rows, in the same server and so in the same heap. */
final class Tenfold {
    private static final double TARGET = 11;
    private static final int REPEATS = 3;

    private final Rig rig;
    private final Report.Table written;

    /** Seconds until the answer, and until the checkpoint after it has put every page in its place on the disk. */
    private record Times(double answered, double written) {}

    private interface Task {
        void run(Recording recording, String dataset) throws Exception;
    }

    private Tenfold(Rig rig) {
        this.rig = rig;
        this.written = rig.report()
                .table(
                        "Ten times the rows, with the next checkpoint",
                        "Work",
                        "Usual size",
                        "Ten times the rows",
                        "Ratio");
    }

    static void run(Rig rig) throws Exception {
        Api api = rig.api();
        String model = rig.model(rig.size().usual());
        rig.csv(rig.size().usual());
        rig.csv(rig.size().tenfold());
        Tenfold tenfold = new Tenfold(rig);
        tenfold.compare("upload", (recording, dataset) -> api.upload(rig.csv(recording)));
        tenfold.compare("fit", (recording, dataset) -> api.run("fit", Fits.given(recording, dataset)));
        tenfold.compare("tuning", (recording, dataset) -> api.run("tune", Fits.defaults(recording, dataset)));
        tenfold.compare(
                "scoring",
                (recording, dataset) -> api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset))));
    }

    private void compare(String what, Task task) throws Exception {
        Recording usual = rig.size().usual();
        task.run(usual, rig.dataset(usual));
        Times small = time(usual, task);
        Times large = time(rig.size().tenfold(), task);
        rig.report()
                .slower(
                        new Report.Timed("Ten times the rows: " + what, large.answered()),
                        new Report.Timed(usual.toString(), small.answered()),
                        TARGET);
        written.row(
                what,
                Report.time(small.written()),
                Report.time(large.written()),
                Report.number(large.written() / small.written()));
    }

    private Times time(Recording recording, Task task) throws Exception {
        String dataset = rig.dataset(recording);
        Timings answers = new Timings();
        Timings checkpoints = new Timings();
        try (PlainSql sql = rig.server().sql()) {
            sql.checkpoint();
            for (int i = 0; i < REPEATS; i++) {
                answers.time(() -> task.run(recording, dataset));
                checkpoints.time(sql::checkpoint);
            }
        }
        return new Times(answers.median(), answers.median() + checkpoints.median());
    }
}
