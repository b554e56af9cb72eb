package org.isotherm.server.model;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a model without opening its file.
 *
 * @param confounders their channels
 * @param covariates their channels
 * @param memory the default one of its adaptive chart, if it has that
 */
public record ModelOutline(
        String id,
        String name,
        int version,
        List<String> outputs,
        List<String> confounders,
        List<String> covariates,
        @Nullable Duration memory) {

    static ModelOutline of(ModelRecord record) {
        Summary summary = record.summary();
        List<Covariate> covariates = Objects.requireNonNullElse(summary.covariates(), List.of());
        return new ModelOutline(
                record.id(),
                record.name(),
                record.version(),
                summary.outputs(),
                summary.confounders().stream().map(Confounder::channel).toList(),
                covariates.stream().map(Covariate::channel).toList(),
                summary.adaptiveMemory());
    }

    public String ref() {
        return name + "@" + version;
    }
}
