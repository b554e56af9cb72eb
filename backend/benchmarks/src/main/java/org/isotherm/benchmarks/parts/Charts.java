package org.isotherm.benchmarks.parts;

import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** The time of the chart routes against the rows in the range asked for. */
final class Charts {
    private static final int REPEATS = 15;

    private Charts() {}

    static void run(Rig rig) throws Exception {
        Recording largest = rig.size().largest();
        Recording scored = rig.size().tenfold();
        String dataset = "/datasets/" + rig.dataset(largest);
        String run = "/runs/" + rig.run(scored);
        rig.settle();
        Api api = rig.api();
        Report.Table table = rig.report()
                .table(
                        "Charts",
                        "Rows in the range",
                        "Dataset, 1 channel",
                        "Dataset, 9 channels",
                        "Control chart of a run",
                        "Scores against the confounder");
        for (long rows = largest.rows() / 10_000; rows <= largest.rows(); rows *= 10) {
            boolean inRun = rows <= scored.rows();
            table.row(
                    Report.number((double) rows),
                    time(api, dataset + "/chart?channels=x1&" + range(largest, rows), REPEATS),
                    time(api, dataset + "/chart?" + range(largest, rows), REPEATS),
                    inRun ? time(api, run + "/chart?" + range(scored, rows), REPEATS) : "",
                    inRun ? time(api, run + "/relation?channels=d2&" + range(scored, rows), REPEATS / 3) : "");
        }
    }

    /** From the middle, so that it cuts chunks as a user's choice would. */
    private static String range(Recording recording, long rows) {
        long first = (recording.rows() - rows) / 2;
        return "from=" + recording.instant(first) + "&to=" + recording.instant(first + rows);
    }

    private static String time(Api api, String route, int repeats) throws Exception {
        return Report.time(
                Timings.of(repeats, repeats, () -> api.get(route).text()).median());
    }
}
