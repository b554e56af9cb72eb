package org.isotherm.core.report;

import java.time.Duration;
import java.util.List;
import org.isotherm.core.settings.LimitSettings;
import org.jspecify.annotations.Nullable;

/**
 * The control limit of the squared distance.
 *
 * @param value the limit for a row with all outputs
 * @param block the length of the calibration blocks, if they were cut by time; their average, if the fit lengthened them
 * @param blockRows their length, if they were cut by rows
 * @param mewma the limits of the MEWMA statistic by ascending λ; empty for a χ² limit
 * @param adaptive null for a χ² limit, without times, and in a model of a release that had no adaptive chart
 */
public record Limit(
        LimitSettings.Method method,
        double falseAlarmRate,
        double value,
        @Nullable Duration block,
        @Nullable Long blockRows,
        List<MewmaLimit> mewma,
        @Nullable Adaptive adaptive) {
    /** A limit without one for the adaptive chart. */
    public Limit(
            LimitSettings.Method method,
            double falseAlarmRate,
            double value,
            @Nullable Duration block,
            @Nullable Long blockRows,
            List<MewmaLimit> mewma) {
        this(method, falseAlarmRate, value, block, blockRows, mewma, null);
    }

    /** The adaptive chart's default memory with its limit, and the range of the memories that it may have. */
    public record Adaptive(Duration memory, double value, Duration shortestMemory, Duration longestMemory) {}

    /** The limit of a MEWMA chart that gives each new row the weight {@code lambda}. */
    public record MewmaLimit(double lambda, double value) {}
}
