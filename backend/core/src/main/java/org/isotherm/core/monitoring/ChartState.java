package org.isotherm.core.monitoring;

import org.isotherm.core.model.Mewma;

/** What a {@link ControlChart} carries from row to row. Each type of chart leaves the others' parts at their start. */
public record ChartState(Mewma.State mewma) {
    public static final ChartState START = new ChartState(Mewma.State.START);
}
