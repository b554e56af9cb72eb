package org.isotherm.core.analysis;

import java.util.Map;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.simulation.SimulatedBridge;

/**
 * Adds the smallest detectable change at one temperature to the simulated bridge's healthy second year, and reads what
 * the what-if detected in that temperature's bin.
 */
record Agreement(Model model, Period healthy) {
    static final int COLD_BIN = 1;
    static final int WARM_BIN = 6;

    static Agreement of(long seed) {
        RowSource bridge = SimulatedBridge.of(seed).source();
        FitSettings settings = FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER);
        return new Agreement(
                Fitter.fit(bridge, SimulatedBridge.FIRST_YEAR, settings, Progress.NONE),
                new Period(bridge, SimulatedBridge.HEALTHY_SECOND_YEAR));
    }

    /** {@code lambda} is null for the Hotelling chart. Trials are long, so that a MEWMA is mostly settled. */
    double detected(double probability, Double lambda, int bin) {
        Bin stretch = Axis.of(model, 0, 10).bins().get(bin);
        double[][] middle = {{(stretch.from() + stretch.to()) / 2}};
        double shift = Sensitivity.detectable(model, probability, lambda, middle)
                .outputs()
                .get(1)
                .shift()[0];
        Detection detection = new WhatIf(new Change(null, Map.of("f2", -shift), null), 1800, lambda, null, null)
                .onNewRows(model, healthy, Progress.NONE);
        return (lambda == null ? detection.hotelling() : detection.mewma()).shareByConfounder()[bin];
    }
}
