package org.isotherm.core.analysis;

import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.analysis.resampling.BootstrapBands;
import org.isotherm.core.analysis.resampling.ResamplingPlan;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * Confidence bands from drawing tapered blocks of days with replacement, which keeps the autocorrelation within them.
 *
 * <p>Only a few blocks lie near any one temperature, and percentiles of so few are too narrow. So the draws give a
 * standard error (of a mean, a log variance, or Fisher's z), and the band is Student's for the effective number of blocks.
 */
public final class BlockBootstrap {
    private BlockBootstrap() {}

    /** Refuses what can be refused without reading rows. */
    public static void check(
            Model model, ResamplingSettings settings, @Nullable Double level, @Nullable Integer points) {
        ResamplingPlan unused = ResamplingPlan.of(model, settings);
        levelOf(level);
        pointsOf(points);
    }

    /** {@code rows} must be those that the model was fitted on. The level is 0.95 and there are 41 points by default. */
    public static ConfidenceBands bands(
            Model model,
            RowSource source,
            RowRanges rows,
            ResamplingSettings settings,
            @Nullable Double level,
            @Nullable Integer points,
            Progress progress) {
        ResamplingPlan plan = ResamplingPlan.of(model, settings);
        return BootstrapBands.of(model, source, rows, plan, levelOf(level), pointsOf(points), progress);
    }

    private static double levelOf(@Nullable Double level) {
        return Options.number("level", level, 0.95, 0.5, 0.999);
    }

    private static int pointsOf(@Nullable Integer points) {
        return Options.whole("points", points, 41, 2, 101);
    }
}
