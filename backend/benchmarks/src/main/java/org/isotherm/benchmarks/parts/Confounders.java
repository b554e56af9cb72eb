package org.isotherm.benchmarks.parts;

import org.isotherm.benchmarks.data.WeatherYear;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Report;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Timings;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;

/** The library's default fit of a year of hourly rows with three confounders, beside the same fit with one. */
final class Confounders {
    private Confounders() {}

    static void run(Rig rig) throws Exception {
        RowSource source = WeatherYear.inMemory();
        FitSettings one = FitSettings.of(WeatherYear.OUTPUTS, WeatherYear.CONFOUNDERS.get(0));
        FitSettings three = one.withConfounders(
                WeatherYear.CONFOUNDERS.stream().map(Confounder::of).toList());
        Timings.of(10, 0, () -> Fits.fit(source, one));
        Fits.fit(source, three);
        // The two take turns, so that a change in the machine's speed affects both.
        Timings oneTimes = new Timings();
        Timings threeTimes = new Timings();
        for (int i = 0; i < rig.size().repeats(); i++) {
            oneTimes.time(() -> Fits.fit(source, one));
            threeTimes.time(() -> Fits.fit(source, three));
        }
        String what = "Core fit with all defaults, %s × %d, with three confounders"
                .formatted(Report.number(WeatherYear.ROWS), WeatherYear.OUTPUTS.size());
        rig.report()
                .slower(
                        new Report.Timed(what, threeTimes.median()),
                        new Report.Timed("the same with one", oneTimes.median()),
                        10);
    }
}
