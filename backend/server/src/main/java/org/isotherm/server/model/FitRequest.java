package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.isotherm.core.request.FitFields;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.settings.ValidationSettings;
import org.isotherm.server.dataset.DataSelection;
import org.jspecify.annotations.Nullable;

/** The body of a fit or a tune job. Null leaves a setting to tuning or to its default. */
@Schema(requiredProperties = {"data", "outputs", "confounders"})
public record FitRequest(
        @Nullable String name,
        @Nullable String description,
        @Nullable List<String> tags,
        @Nullable DataSelection data,
        @Nullable List<String> outputs,
        @Nullable List<Confounder> confounders,
        @Nullable MeanSettings mean,
        @Nullable CovarianceSettings covariance,
        @Nullable ValidationSettings validation,
        @Nullable LimitSettings limit,
        @Nullable Missing missing,
        @Nullable List<Covariate> covariates,
        @Nullable Boolean season,
        @Nullable Boolean trend,
        @Nullable Boolean safeguards)
        implements FitFields {

    static FitRequest of(Labels labels, DataSelection data, FitSettings settings) {
        return new FitRequest(
                labels.name(),
                labels.description(),
                labels.tags(),
                data,
                settings.outputs(),
                settings.confounders(),
                settings.mean(),
                settings.covariance(),
                settings.validation(),
                settings.limit(),
                settings.missing(),
                settings.covariates(),
                settings.season(),
                settings.trend(),
                settings.safeguards());
    }

    Labels labels() {
        return Labels.of(name, description, tags);
    }
}
