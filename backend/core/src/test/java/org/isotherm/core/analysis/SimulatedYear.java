package org.isotherm.core.analysis;

import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;

/** A year of hourly rows to resample, and settings that fit them without tuning. */
public final class SimulatedYear {
    public static final Simulated YEAR =
            Simulated.hourly(1, 365, Simulated::stiffening, Shape::together, Simulated.Noise.REALISTIC);
    public static final FitSettings FIXED = Simulated.DEFAULTS
            .withMean(MeanSettings.localLinear(1.5))
            .withCovariance(CovarianceSettings.kernel(2))
            .withLimit(LimitSettings.chiSquare(0.01));

    private SimulatedYear() {}
}
