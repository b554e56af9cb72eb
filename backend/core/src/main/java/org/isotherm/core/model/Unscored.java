package org.isotherm.core.model;

import com.fasterxml.jackson.annotation.JsonProperty;

/** Why a row has no distance. */
public enum Unscored {
    @JsonProperty("missing-confounder")
    MISSING_CONFOUNDER,
    @JsonProperty("missing-outputs")
    MISSING_OUTPUTS;

    /** The reason in words for the user. */
    public String message() {
        return this == MISSING_CONFOUNDER ? "A confounder is missing." : "Every output is missing.";
    }
}
