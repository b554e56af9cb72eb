package org.isotherm.core.fit;

import java.util.List;
import org.isotherm.core.Internal;
import org.isotherm.core.model.Model;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.regression.TermPlan;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Memory;

/**
 * Fits and tunes models. Time grows linearly with the rows and memory does not grow with them. The same rows, settings
 * and seed give the same model to the last bit, whatever the number of threads and however the table is cut into
 * blocks. Bad settings or data raise an {@link UnusableInputException}.
 */
public final class Fitter {
    /** The nodes that a fit has at the least, unless it has fewer rows; tuning and calibration have more. */
    private static final int FEWEST_NODES = 512;

    private Fitter() {}

    /** Checks all that needs no pass over the rows: settings, channels, times, the number of rows, and memory. */
    public static void check(RowSource source, RowRanges rows, FitSettings settings) {
        check(source.channels(), source.timed(), settings);
        check(new LocalRunner(source), rows.within(0, source.rows()), settings);
    }

    /** Checks the settings against the columns of a table. */
    @Internal
    public static void check(List<String> channels, boolean timed, FitSettings settings) {
        settings.validate();
        requireChannels(channels, timed, settings);
        if (!timed && (settings.validation().block() != null || settings.limit().block() != null)) {
            throw new UnusableInputException("The data have no times, so a block cannot be a duration. Use blockRows.");
        }
    }

    private static void check(PassRunner runner, RowRanges rows, FitSettings settings) {
        long count = rows.count();
        if (count == 0) {
            throw new UnusableInputException("The reference period is empty: it holds no rows.");
        }
        if (count < Tally.rowsNeeded(settings)) {
            throw new UnusableInputException(Tally.tooFew(count, settings));
        }
        if (settings.season()) {
            TermPlan.requireSeason(TermPlan.period(runner, rows));
        }
        long sets = settings.needsTuning() ? settings.validation().foldsOrDefault() : 1;
        int d = settings.confounders().size();
        Memory.require(
                Math.min(count << d, sets * FEWEST_NODES)
                        * Memory.nodeBytes(d, settings.outputs().size()),
                "Memory grows with the square of the number of outputs: use fewer");
    }

    /**
     * Tunes what the settings leave open, fits, and calibrates the limit. With nothing to tune or calibrate it reads
     * the rows once, and a bounded sample of them again.
     */
    public static Model fit(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        check(source.channels(), source.timed(), settings);
        return fit(new LocalRunner(source), rows.within(0, source.rows()), settings, progress);
    }

    /** The same wherever a runner has the rows. They must all exist, and the settings have passed the columns' check. */
    @Internal
    public static Model fit(PassRunner runner, RowRanges rows, FitSettings settings, Progress progress) {
        check(runner, rows, settings);
        Model model = new FitProcedure(runner, rows, settings, progress).fit();
        progress.report(1, "Done");
        return model;
    }

    /** Chooses what the settings leave open, and fits nothing. */
    public static Tuning tune(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        check(source, rows, settings);
        Tuning tuning =
                new FitProcedure(new LocalRunner(source), rows.within(0, source.rows()), settings, progress).tune();
        progress.report(1, "Done");
        return tuning;
    }

    static void requireChannels(RowSource source, FitSettings settings) {
        requireChannels(source.channels(), source.timed(), settings);
    }

    private static void requireChannels(List<String> channels, boolean timed, FitSettings settings) {
        List<String> absent = settings.channels().stream()
                .filter(channel -> !channels.contains(channel))
                .toList();
        if (!absent.isEmpty()) {
            throw new UnusableInputException("The data have no channel '" + String.join("', '", absent) + "'.");
        }
        if (settings.lagged() && !timed) {
            throw new UnusableInputException("A confounder has a lag, so the rows need times, and these have none.");
        }
        if (settings.termsNeedTimes() && !timed) {
            String term = settings.season() ? "A season" : settings.trend() ? "A trend" : "A covariate with lags";
            throw new UnusableInputException(term + " needs rows with times, and these have none.");
        }
    }
}
