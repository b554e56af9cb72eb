package org.isotherm.server.suggestion;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.isotherm.server.dataset.DataSelection;
import org.jspecify.annotations.Nullable;

/**
 * A fit that makes sense for a dataset, and why.
 *
 * @param request a body for {@code POST /jobs/fit}; null if none makes sense
 * @param reasons for the choices that concern the whole fit, or why there is no request
 * @param channels every channel of the dataset, in its order
 * @param rowsExamined the size of the sample on which the channels were judged
 */
record Suggestion(@Nullable SuggestedFit request, List<String> reasons, List<ChannelRole> channels, int rowsExamined) {

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record SuggestedFit(
            String name,
            DataSelection data,
            List<String> outputs,
            List<Confounder> confounders,
            List<Covariate> covariates,
            boolean season,
            boolean trend,
            boolean safeguards) {}

    /** The confounder's channel is a covariate too, where the rows have times. */
    record ChannelRole(String name, ChannelKind kind, Role role, String reason) {}

    enum Role {
        @JsonProperty("output")
        OUTPUT,
        @JsonProperty("confounder")
        CONFOUNDER,
        @JsonProperty("covariate")
        COVARIATE,
        @JsonProperty("unused")
        UNUSED
    }
}
