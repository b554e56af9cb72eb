package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What a fit does with a reference row that lacks some outputs. Scoring never interpolates. */
public enum Missing {
    /** Leaves the row out. */
    @JsonProperty("skip")
    SKIP,
    /** Fills each output linearly in time between its neighbours, as the paper does. */
    @JsonProperty("interpolate")
    INTERPOLATE
}
