package org.isotherm.server.model;

import java.time.Duration;
import java.util.List;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.jspecify.annotations.Nullable;

/**
 * The little that a list shows of a model, stored beside it so that listing opens no model file. A summary that was
 * stored by Isotherm 0.1 lacks the terms and the verdict.
 */
record Summary(
        List<String> outputs,
        List<Confounder> confounders,
        @Nullable List<Covariate> covariates,
        @Nullable Boolean season,
        @Nullable Boolean trend,
        Reference reference,
        double falseAlarmRate,
        @Nullable Double heldOutRate,
        @Nullable Double forwardRate,
        @Nullable Duration adaptiveMemory,
        List<RatedWarning> warnings,
        @Nullable Verdict verdict) {

    static Summary of(ModelDescription model) {
        Report report = model.report();
        return new Summary(
                model.settings().outputs(),
                model.settings().confounders(),
                model.settings().covariates(),
                model.settings().season(),
                model.settings().trend(),
                model.reference(),
                model.limit().falseAlarmRate(),
                report.heldOut() == null ? null : report.heldOut().falseAlarmRate(),
                report.forward() == null ? null : report.forward().falseAlarmRate(),
                model.limit().adaptive() == null
                        ? null
                        : model.limit().adaptive().memory(),
                RatedWarning.of(model),
                Verdict.of(model));
    }
}
