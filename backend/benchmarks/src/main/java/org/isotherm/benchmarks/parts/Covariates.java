package org.isotherm.benchmarks.parts;

import java.util.Objects;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.data.Thermometers;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;

/** The library's default fit of the usual recording with covariates, beside the same fit without them. */
final class Covariates {
    private static final int COUNT = 12;
    private static final int WARM_UPS = 3;

    private Covariates() {}

    static void run(Rig rig) throws Exception {
        Recording recording = rig.size().usual();
        Thermometers thermometers = new Thermometers(recording, COUNT);
        RowSource source = thermometers.inMemory();
        FitSettings plain = Fits.defaults(recording);
        FitSettings with = plain.withCovariates(
                thermometers.names().stream().map(Covariate::of).toList());
        for (int i = 0; i < WARM_UPS; i++) {
            Fits.fit(source, plain);
            Fits.fit(source, with);
        }
        // The two take turns, so that a change in the machine's speed affects both.
        Timings plainTimes = new Timings();
        Timings withTimes = new Timings();
        for (int i = 0; i < rig.size().repeats(); i++) {
            plainTimes.time(() -> Fits.fit(source, plain));
            withTimes.time(() -> Fits.fit(source, with));
        }
        rig.report()
                .slower(
                        new Report.Timed(
                                "Core fit with all defaults, " + recording + ", with " + COUNT + " covariates",
                                withTimes.median()),
                        new Report.Timed("the same without covariates", plainTimes.median()),
                        3);
        rig.report()
                .require(
                        scatter(Fits.fit(source, with)) < 0.9 * scatter(Fits.fit(source, plain)),
                        "The covariates move the outputs, but the fit with them leaves as much scatter.");
    }

    private static double scatter(Model model) {
        return Objects.requireNonNull(model.description().report().heldOut())
                .residualDeviations()
                .get(0);
    }
}
