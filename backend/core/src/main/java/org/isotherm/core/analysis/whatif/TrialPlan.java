package org.isotherm.core.analysis.whatif;

import org.isotherm.core.alarm.Rule;
import org.isotherm.core.analysis.WhatIf;
import org.isotherm.core.model.AdaptiveChart;
import org.jspecify.annotations.Nullable;

/**
 * A {@link WhatIf} that has been checked against a model and its rows, with its defaults filled in.
 *
 * @param horizon the rows of a trial
 * @param adaptive null if the model has no limit for that chart, or the rows have no times
 */
public record TrialPlan(
        AddedChange change,
        int horizon,
        double lambda,
        Rule rule,
        @Nullable AdaptiveChart adaptive,
        boolean timed) {}
