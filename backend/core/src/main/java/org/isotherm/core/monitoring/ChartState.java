package org.isotherm.core.monitoring;

import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.Mewma;

/** What a {@link ControlChart} carries from row to row. Each type of chart leaves the others' parts at their start. */
public record ChartState(Mewma.State mewma, AdaptiveChart.State adaptive) {
    public static final ChartState START = of(Mewma.State.START);

    public static ChartState of(Mewma.State mewma) {
        return new ChartState(mewma, AdaptiveChart.State.START);
    }

    public static ChartState of(AdaptiveChart.State adaptive) {
        return new ChartState(Mewma.State.START, adaptive);
    }
}
