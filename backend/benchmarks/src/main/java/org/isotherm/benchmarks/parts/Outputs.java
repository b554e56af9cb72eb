package org.isotherm.benchmarks.parts;

import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import tools.jackson.databind.json.JsonMapper;

/** How the library's times and a model's size grow with the number of outputs, and how soon too many are refused. */
final class Outputs {
    private static final int[] COUNTS = {4, 8, 16, 32, 64};

    private Outputs() {}

    static void run(Rig rig) throws Exception {
        long rows = rig.size().usual().rows() / 5;
        Report.Table table = rig.report()
                .table(
                        "Outputs, at " + Report.number((double) rows) + " rows",
                        "p",
                        "Fit, given bandwidths",
                        "Fit, all defaults",
                        "Distance of a row",
                        "With contributions",
                        "Model file",
                        "Model in memory");
        for (int outputs : COUNTS) {
            Recording recording = new Recording(rows, outputs, 1);
            RowSource source = recording.inMemory();
            double given = Timings.of(1, 3, () -> Fits.fit(source, Fits.given(recording)))
                    .median();
            double defaults = Timings.of(
                            outputs == COUNTS[0] ? 3 : 0, 1, () -> Fits.fit(source, Fits.defaults(recording)))
                    .median();
            Model model = Fits.fit(source, Fits.given(recording));
            table.row(
                    outputs,
                    Report.time(given),
                    Report.time(defaults),
                    Report.time(secondsPerRow(model, source, rows, false)),
                    Report.time(secondsPerRow(model, source, rows / 10, true)),
                    Report.megabytes(new ModelFile(model, "{}").toBytes().length),
                    Report.megabytes((double) model.sizeInBytes()));
        }
        refusal(rig);
    }

    private static double secondsPerRow(Model model, RowSource source, long rows, boolean explained) throws Exception {
        Timings.Work work = () -> Scoring.score(
                model, source, RowRanges.of(0, rows), explained, Progress.NONE, (first, block, scores) -> {});
        return Timings.of(1, 3, work).median() / rows;
    }

    private static void refusal(Rig rig) throws Exception {
        Recording recording = new Recording(5000, FitSettings.MAX_OUTPUTS, 1);
        Object request = Fits.defaults(recording, rig.dataset(recording));
        Api api = rig.api();
        Api.Answer answer = api.post("/jobs/fit", request);
        rig.report().require(answer.status() == 422, "A fit that cannot fit in memory got a " + answer.status() + ".");
        if (!answer.ok()) {
            double seconds =
                    Timings.of(0, 5, () -> api.post("/jobs/fit", request)).median();
            rig.report()
                    .table("A fit that is too large", "Fit", "Answered in", "With")
                    .row(
                            recording,
                            Report.time(seconds),
                            answer.status() + ": "
                                    + JsonMapper.shared()
                                            .readTree(answer.body())
                                            .get("detail")
                                            .asString());
        }
    }
}
