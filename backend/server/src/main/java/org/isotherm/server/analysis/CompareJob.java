package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.isotherm.core.analysis.Comparison;
import org.isotherm.core.analysis.Corrections;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.request.FitFields;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.settings.ValidationSettings;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Compares no correction, a corrected mean and the full correction, for a model or for the settings of a fit. */
@Component
class CompareJob extends AnalysisJob<CompareJob.CompareRequest> {

    CompareJob(Inputs inputs) {
        super("compare", CompareRequest.class, Comparison.class, inputs);
    }

    @Schema(description = "Needs either `model`, or `data`, `outputs` and `confounders`.")
    record CompareRequest(
            @Nullable String model,
            @Nullable DataSelection data,
            @Nullable DataSelection later,
            @Nullable Double split,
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
            implements AnalysisRequest, FitFields {}

    @Override
    Plan plan(CompareRequest request, Scope scope) {
        if (request.model() == null) {
            SelectedRows rows = inputs.rows(scope, request.data());
            return plan(rows.dataset().name(), request.settings(), rows, request, scope);
        }
        if (!request.settings().equals(new FitSettings(null, null, null, null, null, null, null))) {
            throw ApiException.unusable("Give either 'model' or the settings of a fit, not both.");
        }
        StoredModel stored = inputs.model(scope, request.model());
        // Bandwidths that were tuned on the reference rows are kept for those rows only.
        FitSettings settings = request.data() == null
                ? stored.model().settings()
                : stored.model().description().requested();
        return plan(stored.ref(), settings, inputs.rows(scope, stored, request.data()), request, scope);
    }

    private Plan plan(String title, FitSettings settings, SelectedRows rows, CompareRequest request, Scope scope) {
        Period reference = Inputs.periodOf(rows);
        Period later =
                request.later() == null ? reference.following() : Inputs.periodOf(inputs.rows(scope, request.later()));
        Corrections.check(settings, reference, later, request.split());
        return Plan.computing(
                title, progress -> Corrections.compare(settings, reference, later, request.split(), progress));
    }
}
