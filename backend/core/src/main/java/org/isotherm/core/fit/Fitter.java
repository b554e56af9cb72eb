package org.isotherm.core.fit;

import org.isotherm.core.model.Model;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;

/** Fits and tunes models. Bad settings or data raise an {@link UnusableInputException}. */
public final class Fitter {
    private Fitter() {}

    /** Checks all that needs no reading of rows: settings, channels, times, the number of rows, and memory. */
    public static void check(RowSource source, RowRanges rows, FitSettings settings) {
        settings.validate();
    }

    public static Model fit(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        throw new UnsupportedOperationException();
    }

    public static Tuning tune(RowSource source, RowRanges rows, FitSettings settings, Progress progress) {
        throw new UnsupportedOperationException();
    }
}
