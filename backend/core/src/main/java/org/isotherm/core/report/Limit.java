package org.isotherm.core.report;

import java.time.Duration;
import java.util.List;
import org.isotherm.core.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/**
 * The control limit of the squared distance.
 *
 * @param value the limit for a row with all outputs
 * @param block the length of the calibration blocks, if they were cut by time
 * @param blockRows their length, if they were cut by rows
 * @param mewma the limits of the MEWMA statistic by ascending λ; empty for a χ² limit
 */
public record Limit(
        LimitSettings.Method method,
        double falseAlarmRate,
        double value,
        @Nullable Duration block,
        @Nullable Long blockRows,
        List<MewmaLimit> mewma) {

    /** The limit of a MEWMA chart that gives each new row the weight {@code lambda}. */
    public record MewmaLimit(double lambda, double value) {}
}
