package org.isotherm.core.analysis;

import org.isotherm.core.analysis.comparison.ComparedFits;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.jspecify.annotations.Nullable;

/** Fits a model, the same with a constant covariance, and the same with a constant mean and no terms too, and compares them. */
public final class Corrections {
    private Corrections() {}

    /** Refuses what can be refused without reading rows. */
    public static void check(FitSettings settings, Period reference, Period later, @Nullable Double split) {
        settings.validate();
        Fitter.check(reference.source(), reference.rows(), full(settings));
        if (split != null && !Double.isFinite(split)) {
            throw new UnusableInputException("'split' must be a finite number.");
        }
        if (later.rows().count() > 0) {
            later.requireChannels(settings);
        }
    }

    /**
     * Fits and scores all three corrections.
     *
     * @param settings those of the full correction; a constant mean or covariance is replaced by the tuned default
     * @param later may be empty
     * @param split the first confounder's value that parts cold from warm; by default a quarter up its reference range
     */
    public static Comparison compare(
            FitSettings settings, Period reference, Period later, @Nullable Double split, Progress progress) {
        check(settings, reference, later, split);
        return ComparedFits.compare(full(settings), reference, later, split, progress);
    }

    /** Held-out scores come with calibration; the χ² limit is reported beside the calibrated one in any case. */
    private static FitSettings full(FitSettings settings) {
        LimitSettings limit = settings.limit();
        // The default of the safeguards depends on the limit, and must not change with it.
        FitSettings full = settings.withSafeguards(settings.safeguarded())
                .withLimit(new LimitSettings(
                        LimitSettings.Method.CALIBRATED, limit.falseAlarmRate(), limit.block(), limit.blockRows()));
        if (settings.mean().method() == MeanSettings.Method.CONSTANT) {
            full = full.withMean(MeanSettings.of(MeanSettings.Method.LOCAL_LINEAR));
        }
        if (settings.covariance().method() == CovarianceSettings.Method.CONSTANT) {
            full = full.withCovariance(CovarianceSettings.of(CovarianceSettings.Method.KERNEL));
        }
        return full;
    }
}
