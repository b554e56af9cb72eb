package org.isotherm.core.fit;

import java.time.Duration;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that calibration holds out. A block that its neighbours remember is too easy a test, and sets the limit too
 * low; a longer one than needed sets it too high. So with safeguards or terms, the usual blocks are lengthened until they
 * outlast the residuals' memory and the longest lag, up to a fifth of the rows.
 *
 * @param duration their length in time, which for lengthened ones is the average; null for the usual blocks of rows
 */
record CalibrationBlocks(Blocks blocks, @Nullable Duration duration) {
    private static final int FEWEST_BLOCKS = 5;
    private static final double MEMORIES = 2;
    private static final double LAGS = 4;
    private static final double FEWEST_ROWS = 10;

    /** {@code memory} is that of the residuals, as a share of the rows. */
    static CalibrationBlocks of(FitSettings settings, Pilot pilot, double memory) {
        Blocks usual = pilot.survey().calibrationBlocks();
        LimitSettings limit = settings.limit();
        if (limit.block() != null || limit.blockRows() != null || !(settings.safeguarded() || settings.hasTerms())) {
            return new CalibrationBlocks(usual, usual.duration());
        }
        double lag = (double) settings.longestLagMicros() / Math.max(1, pilot.period());
        double share =
                settings.trend() ? 1 : Math.max(Math.max(MEMORIES * memory, LAGS * lag), FEWEST_ROWS / pilot.used());
        if (share * usual.size() <= 1) {
            return new CalibrationBlocks(usual, usual.duration());
        }
        // As many for each of the usual five folds.
        int count = FEWEST_BLOCKS * Math.max(1, (int) (1 / share) / FEWEST_BLOCKS);
        Blocks longer = pilot.survey().about(count);
        return new CalibrationBlocks(
                longer, pilot.period() > 0 ? Durations.rounded(pilot.period() / longer.size()) : null);
    }
}
