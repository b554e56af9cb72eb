package org.isotherm.core.monitoring;

import java.util.Arrays;

/**
 * A control chart over a block of rows, an entry for each. All are NaN at a row that is unscored or paused.
 *
 * @param drift how far the level has moved, as a multiple of what is allowed; NaN unless the chart is adaptive
 */
public record ChartColumns(double[] statistic, double[] limit, double[] drift) {
    static ChartColumns empty(int rows) {
        double[] none = new double[rows];
        Arrays.fill(none, Double.NaN);
        return new ChartColumns(none, none.clone(), none.clone());
    }

    public boolean charted(int row) {
        return !Double.isNaN(statistic[row]);
    }

    public boolean exceeded(int row) {
        return statistic[row] > limit[row];
    }
}
