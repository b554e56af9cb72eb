package org.isotherm.core.analysis;

import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.analysis.resampling.ResamplingPlan;
import org.isotherm.core.analysis.resampling.SignFlips;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * Tests a constant covariance against any dependence on a confounder.
 *
 * <p>For each cut of the confounder's range, the residual products below the cut are compared with those above. The
 * statistic adds the squared differences with the weights of Anderson and Darling. It uses no covariance bandwidth,
 * which tuning would have fitted to the same noise. If the covariance is constant, each block's part in a difference has
 * mean 0, so flipping the signs of whole tapered blocks gives the null distribution. All pairs share the flips, and the
 * step-down maximum of Westfall and Young corrects for their number.
 */
public final class SignFlipTest {
    private SignFlipTest() {}

    /** Refuses what can be refused without reading rows. */
    public static void check(Model model, ResamplingSettings settings, @Nullable Double level) {
        levelOf(level, ResamplingPlan.of(model, settings));
    }

    /** {@code rows} must be those that the model was fitted on. The level is 0.05 by default. */
    public static CovarianceTest test(
            Model model,
            RowSource source,
            RowRanges rows,
            ResamplingSettings settings,
            @Nullable Double level,
            Progress progress) {
        ResamplingPlan plan = ResamplingPlan.of(model, settings);
        return SignFlips.test(model, source, rows, plan, levelOf(level, plan), progress);
    }

    private static double levelOf(@Nullable Double level, ResamplingPlan plan) {
        return Options.number("level", level, 0.05, 1.0 / (plan.resamples() + 1), 0.5);
    }
}
