package org.isotherm.core.request;

import java.util.List;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.settings.ValidationSettings;
import org.jspecify.annotations.Nullable;

/**
 * A request that has the settings of a fit among its own fields. Each such record lists them, since Jackson does not
 * refuse unknown fields beside an unwrapped one; this keeps the lists alike.
 */
public interface FitFields {
    @Nullable
    List<String> outputs();

    @Nullable
    List<Confounder> confounders();

    @Nullable
    MeanSettings mean();

    @Nullable
    CovarianceSettings covariance();

    @Nullable
    ValidationSettings validation();

    @Nullable
    LimitSettings limit();

    @Nullable
    Missing missing();

    @Nullable
    List<Covariate> covariates();

    @Nullable
    Boolean season();

    @Nullable
    Boolean trend();

    @Nullable
    Boolean safeguards();

    default FitSettings settings() {
        return new FitSettings(
                outputs(),
                confounders(),
                mean(),
                covariance(),
                validation(),
                limit(),
                missing(),
                covariates(),
                season(),
                trend(),
                safeguards());
    }
}
