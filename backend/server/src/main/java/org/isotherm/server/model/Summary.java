package org.isotherm.server.model;

import java.util.List;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Warning;
import org.isotherm.core.settings.Confounder;
import org.jspecify.annotations.Nullable;

/** The little that a list shows of a model, stored beside it so that listing opens no model file. */
record Summary(
        List<String> outputs,
        List<Confounder> confounders,
        Reference reference,
        double falseAlarmRate,
        @Nullable Double heldOutRate,
        @Nullable Double forwardRate,
        List<Warning> warnings) {

    static Summary of(ModelDescription model) {
        Report report = model.report();
        return new Summary(
                model.settings().outputs(),
                model.settings().confounders(),
                model.reference(),
                model.limit().falseAlarmRate(),
                report.heldOut() == null ? null : report.heldOut().falseAlarmRate(),
                report.forward() == null ? null : report.forward().falseAlarmRate(),
                model.warnings());
    }
}
