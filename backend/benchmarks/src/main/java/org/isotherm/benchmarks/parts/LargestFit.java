package org.isotherm.benchmarks.parts;

import java.util.List;
import java.util.UUID;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.PlainSql;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;

/** The fit job of the largest recording, beside one plain read of its chunks. */
final class LargestFit {
    private static final int REPEATS = 2;

    private LargestFit() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().largest();
        String dataset = rig.dataset(recording);
        Api api = rig.api();
        Timings read = new Timings();
        Timings fit = new Timings();
        try (PlainSql sql = rig.server().sql()) {
            List<UUID> chunks = sql.chunks(dataset);
            // In turns, since each leaves part of the data in the operating system's cache for the next.
            for (int i = 0; i < REPEATS; i++) {
                fit.time(() -> api.run("fit", Fits.given(recording, dataset)));
                read.time(() -> sql.read(chunks, bytes -> {}));
            }
        }
        rig.report()
                .slower(
                        new Report.Timed("Fit job, " + recording + ", given bandwidths, `-Xmx1g`", fit.median()),
                        new Report.Timed("one plain read of its chunks", read.median()),
                        3);
    }
}
