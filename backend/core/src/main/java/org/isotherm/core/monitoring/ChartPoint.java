package org.isotherm.core.monitoring;

/**
 * A {@link ControlChart} after one row.
 *
 * @param statistic NaN if the row is unscored
 * @param contributions each output's, NaN where it is missing
 */
public record ChartPoint(ChartState state, double statistic, double limit, double[] contributions) {
    public boolean exceeded() {
        return statistic > limit;
    }
}
