package org.isotherm.server.model;

import java.util.List;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Warning;

/** A model's warning, with how much it weighs in the verdict. */
record RatedWarning(String code, String message, Warning.Severity severity) {
    static List<RatedWarning> of(ModelDescription model) {
        return model.warnings().stream()
                .map(warning -> new RatedWarning(warning.code(), warning.message(), warning.severity()))
                .toList();
    }
}
