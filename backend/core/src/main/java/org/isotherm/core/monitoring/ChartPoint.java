package org.isotherm.core.monitoring;

import org.jspecify.annotations.Nullable;

/**
 * A {@link ControlChart} after one row.
 *
 * @param statistic NaN if the row is unscored
 * @param contributions each output's, NaN where it is missing
 * @param drift null unless the chart is adaptive
 */
public record ChartPoint(
        ChartState state,
        double statistic,
        double limit,
        double[] contributions,
        @Nullable Drift drift) {
    /**
     * How far an adaptive chart's level has moved from the accepted one.
     *
     * @param ratio as a multiple of what is allowed
     * @param contributions each output's part in that
     * @param changes each output's move, in its unit
     */
    public record Drift(double ratio, double[] contributions, double[] changes) {
        public boolean exceeded() {
            return ratio > 1;
        }
    }

    public boolean exceeded() {
        return statistic > limit;
    }
}
