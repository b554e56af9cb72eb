package org.isotherm.benchmarks.parts;

import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.PlainSql;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** Reads of a dataset that grew by many small appends, beside the same number of rows uploaded at once. */
final class Appends {
    private static final int ROWS_PER_APPEND = 10;
    private static final int REPEATS = 25;

    private Appends() {}

    static void run(Rig rig) throws Exception {
        Api api = rig.api();
        int appends = rig.size().requests();
        Recording whole = new Recording((appends + 1L) * ROWS_PER_APPEND, 10, 1);
        String uploaded = api.upload(whole);
        String grown = api.upload(new Recording(ROWS_PER_APPEND, whole.outputs(), 1));
        Timings appending = append(api, grown, whole, appends);

        Report.Table table = rig.report()
                .table(
                        "Small appends",
                        "",
                        Report.number(appends) + " appends of " + ROWS_PER_APPEND + " rows",
                        "One upload");
        try (PlainSql sql = rig.server().sql()) {
            table.row("Chunks", sql.chunks(grown).size(), sql.chunks(uploaded).size());
        }
        compare(
                table,
                "Export as CSV",
                () -> api.get("/datasets/" + grown + "/export").text(),
                () -> api.get("/datasets/" + uploaded + "/export").text());
        compare(
                table,
                "Chart",
                () -> api.get("/datasets/" + grown + "/chart").text(),
                () -> api.get("/datasets/" + uploaded + "/chart").text());
        compare(
                table,
                "Fit job",
                () -> api.run("fit", Fits.given(whole, grown)),
                () -> api.run("fit", Fits.given(whole, uploaded)));
        table.row("One append (median)", Report.time(appending.median()), "");
    }

    /** Times appends of a few rows each, behind the first such batch. */
    private static Timings append(Api api, String dataset, Recording recording, int appends) throws Exception {
        Timings timings = new Timings();
        for (long i = 1; i <= appends; i++) {
            String rows = recording.json(i * ROWS_PER_APPEND, ROWS_PER_APPEND);
            timings.time(() -> api.post("/datasets/" + dataset + "/rows", rows).text());
        }
        return timings;
    }

    private static void compare(Report.Table table, String what, Timings.Work grown, Timings.Work uploaded)
            throws Exception {
        Timings first = Timings.of(REPEATS / 5, 0, grown);
        Timings second = Timings.of(REPEATS / 5, 0, uploaded);
        for (int i = 0; i < REPEATS; i++) {
            first.time(grown);
            second.time(uploaded);
        }
        table.row(what, Report.time(first.median()), Report.time(second.median()));
    }
}
