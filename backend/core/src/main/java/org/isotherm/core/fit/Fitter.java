package org.isotherm.core.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Spread;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Memory;
import org.isotherm.core.tuning.Grid;
import org.isotherm.core.tuning.Tuner;
import org.jspecify.annotations.Nullable;

/**
 * Fits and tunes models. Time grows linearly with the rows and memory does not grow with them. The same rows, settings
 * and seed give the same model to the last bit, whatever the number of threads and however the table is cut into
 * blocks. Bad settings or data raise an {@link UnusableInputException}.
 */
public final class Fitter {
    /** The nodes that a fit has at the least, unless it has fewer rows; tuning and calibration have more. */
    private static final int FEWEST_NODES = 512;

    private Fitter() {}

    /** Checks all that needs no reading of rows: settings, channels, times, the number of rows, and memory. */
    public static void check(RowSource source, RowRanges rows, FitSettings settings) {
        settings.validate();
        requireChannels(source, settings);
        if (!source.timed()
                && (settings.validation().block() != null || settings.limit().block() != null)) {
            throw new UnusableInputException("The data have no times, so a block cannot be a duration. Use blockRows.");
        }
        long count = rows.within(0, source.rows()).count();
        if (count == 0) {
            throw new UnusableInputException("The reference period is empty: it holds no rows.");
        }
        if (count < Tally.rowsNeeded(settings)) {
            throw new UnusableInputException(Tally.tooFew(count, settings));
        }
        long sets = settings.open() ? settings.validation().foldsOrDefault() : 1;
        int d = settings.confounders().size();
        Memory.require(
                Math.min(count << d, sets * FEWEST_NODES)
                        * Memory.nodeBytes(d, settings.outputs().size()),
                "Memory grows with the square of the number of outputs: use fewer");
    }

    /**
     * Tunes what the settings leave open, fits, and calibrates the limit. With nothing to tune or calibrate it reads
     * the rows once.
     */
    public static Model fit(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        check(source, rows, settings);
        Progress steady = new SteadyProgress(progress);
        Grid grid = grid(source, rows, settings, steady.part(0, 0.02));
        double tuned = !settings.open() ? 0.02 : settings.confoundersOpen() ? 0.7 : 0.4;
        Tuner.Result tuning =
                settings.open() ? Tuner.tune(source, rows, settings, grid, false, steady.part(0.02, tuned)) : null;
        FitSettings resolved = resolve(settings, grid, tuning);
        Model model = new Fit(ReferenceRows.of(source, rows, resolved, grid.plausible()), grid, settings, tuning)
                .run(steady.part(tuned, 1));
        progress.report(1, "Done");
        return model;
    }

    /** Chooses what the settings leave open, and fits nothing. */
    public static Tuning tune(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        check(source, rows, settings);
        Progress steady = new SteadyProgress(progress);
        Grid grid = grid(source, rows, settings, steady.part(0, 0.05));
        Tuning tuning = Tuner.tune(source, rows, settings, grid, true, steady.part(0.05, 1))
                .tuning();
        progress.report(1, "Done");
        return tuning;
    }

    static void requireChannels(RowSource source, FitSettings settings) {
        List<String> absent = settings.channels().stream()
                .filter(channel -> !source.channels().contains(channel))
                .toList();
        if (!absent.isEmpty()) {
            throw new UnusableInputException("The data have no channel '" + String.join("', '", absent) + "'.");
        }
        if (settings.lagged() && !source.timed()) {
            throw new UnusableInputException("A confounder has a lag, so the rows need times, and these have none.");
        }
    }

    static Grid grid(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        Map<String, Spread> spreads = new HashMap<>();
        RowRanges existing = rows.within(0, source.rows());
        return new Grid(settings.confounders().stream()
                .map(confounder -> spreads.computeIfAbsent(
                        confounder.channel(),
                        channel -> Spread.of(
                                source, existing, channel, settings.validation().seedOrDefault(), progress)))
                .toList());
    }

    private static FitSettings resolve(FitSettings settings, Grid grid, Tuner.@Nullable Result result) {
        if (result == null) {
            return settings.withConfounders(Tuner.provisional(settings, grid));
        }
        Tuning tuning = result.tuning();
        return new FitSettings(
                settings.outputs(),
                tuning.confounders(),
                tuning.mean(),
                tuning.covariance(),
                tuning.validation(),
                settings.limit(),
                settings.missing());
    }
}
