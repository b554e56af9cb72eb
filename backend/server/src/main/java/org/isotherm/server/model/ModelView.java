package org.isotherm.server.model;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.List;
import java.util.Map;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.settings.ValidationSettings;
import org.jspecify.annotations.Nullable;

/**
 * A model as the API describes it. Its settings are those that were used, with every tuned value filled in.
 *
 * @param referenceMeans each output's mean over the reference rows
 * @param requested the settings as they were asked for; {@code safeguards} is what a fit with them has today
 * @param tuned whether it has loss curves
 * @param sources where the rows came from, if a refit has copied them into the provenance's dataset
 * @param referenceDataset the id of the dataset on this server that holds its reference rows, if there is one
 */
record ModelView(
        @JsonUnwrapped ModelHead head,
        List<String> outputs,
        List<Confounder> confounders,
        List<Covariate> covariates,
        boolean season,
        boolean trend,
        boolean safeguards,
        Map<String, String> units,
        List<Double> referenceMeans,
        MeanSettings mean,
        CovarianceSettings covariance,
        ValidationSettings validation,
        Missing missing,
        Limit limit,
        Reference reference,
        Report report,
        List<RatedWarning> warnings,
        Verdict verdict,
        FitSettings requested,
        boolean tuned,
        @Nullable Provenance provenance,
        List<Source> sources,
        @Nullable String referenceDataset) {

    static ModelView of(ModelHead head, StoredModel stored, List<Source> sources, @Nullable String referenceDataset) {
        ModelDescription model = stored.model().description();
        FitSettings used = model.settings();
        return new ModelView(
                head,
                used.outputs(),
                used.confounders(),
                used.covariates(),
                used.season(),
                used.trend(),
                used.safeguarded(),
                stored.units(),
                stored.model().referenceMeans(),
                used.mean(),
                used.covariance(),
                used.validation(),
                used.missing(),
                model.limit(),
                model.reference(),
                model.report(),
                RatedWarning.of(model),
                Verdict.of(model),
                model.requested().withSafeguards(model.requested().safeguarded()),
                model.tuning() != null,
                stored.provenance(),
                sources,
                referenceDataset);
    }

    /** A model as an item of a list. */
    record ListedModel(
            @JsonUnwrapped ModelHead head, @JsonUnwrapped Summary summary) {}
}
