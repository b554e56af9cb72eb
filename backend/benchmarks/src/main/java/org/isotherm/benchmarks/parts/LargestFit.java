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
    private LargestFit() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().largest();
        String dataset = rig.dataset(recording);
        Api api = rig.api();
        double fit = Timings.once(() -> api.run("fit", Fits.given(recording, dataset)));
        double read;
        try (PlainSql sql = rig.server().sql()) {
            List<UUID> chunks = sql.chunks(dataset);
            // Second, so that the baseline has the benefit of whatever the fit left in the operating system's cache.
            read = Timings.once(() -> sql.read(chunks, bytes -> {}));
        }
        rig.report()
                .slower(
                        new Report.Timed("Fit job, " + recording + ", given bandwidths, `-Xmx1g`", fit),
                        new Report.Timed("one plain read of its chunks", read),
                        3);
    }
}
