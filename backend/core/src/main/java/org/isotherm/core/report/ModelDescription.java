package org.isotherm.core.report;

import java.util.List;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * All that a model knows, apart from its estimates.
 *
 * @param requested the settings as they were asked for; fit with these to repeat the fit on other rows
 * @param settings the same with every bandwidth, scale and lag filled in
 * @param tuning null if nothing was left to tune
 */
public record ModelDescription(
        FitSettings requested,
        FitSettings settings,
        Limit limit,
        Reference reference,
        Report report,
        List<Warning> warnings,
        @Nullable Tuning tuning) {}
