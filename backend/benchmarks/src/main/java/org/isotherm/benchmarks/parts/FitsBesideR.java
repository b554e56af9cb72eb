package org.isotherm.benchmarks.parts;

import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Locpoly;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;

/** The fit of the usual recording in the library and as a job, beside R's {@code locpoly}. */
final class FitsBesideR {
    /** R bins linearly and cuts its kernel off at four bandwidths, which moves a variance by far less. */
    private static final double AGREEMENT = 1e-3;

    /** With fewer, the JIT compiler still takes one of the cores. */
    private static final int WARM_UPS = 10;

    private FitsBesideR() {}

    static void core(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        RowSource source = recording.inMemory();
        FitSettings settings = Fits.given(recording);
        // A model smooths on demand, so it has done R's work only once it has answered for R's grid.
        Timings timings = Timings.of(
                WARM_UPS, 3 * rig.size().repeats(), () -> Fits.grid(Fits.fit(source, settings), Locpoly.GRID_POINTS));
        compare(rig, "Core fit from arrays, " + recording + ", given bandwidths", timings, 10);
        rig.locpoly().ifPresent(r -> {
            rig.report()
                    .table("R", "Within `locpoly`", "With residuals and products")
                    .row(Report.time(r.seconds()), Report.time(r.wholeSeconds()));
            int last = recording.outputs() - 1;
            double variance = Fits.fit(source, settings).estimate(r.at()).covariance()[last][last];
            rig.report()
                    .require(
                            Math.abs(variance / r.variance() - 1) < AGREEMENT,
                            "R has the variance " + r.variance() + " and Isotherm " + variance + ".");
        });
    }

    static void job(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        Timings timings = time(rig, Fits.given(recording, rig.dataset(recording)));
        compare(rig, "The same as a job over HTTP, χ² limit", timings, 5);
    }

    static void jobWithDefaults(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        Timings timings = time(rig, Fits.defaults(recording, rig.dataset(recording)));
        compare(rig, "The job with all defaults: tuned and calibrated", timings, 1.5);
    }

    private static Timings time(Rig rig, Object request) throws Exception {
        Api api = rig.api();
        return Timings.of(WARM_UPS, 3 * rig.size().repeats(), () -> api.run("fit", request));
    }

    private static void compare(Rig rig, String what, Timings timings, double target) throws Exception {
        Report.Timed work = new Report.Timed(what, timings.median());
        rig.locpoly()
                .ifPresentOrElse(
                        r -> rig.report().faster(work, new Report.Timed("R's `locpoly`", r.seconds()), target),
                        () -> rig.report().alone(work, "R with KernSmooth is not installed"));
    }
}
