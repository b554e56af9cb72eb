package org.isotherm.core.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.util.List;
import org.isotherm.core.terms.TermState;
import org.jspecify.annotations.Nullable;

/**
 * The moving averages of a model's confounders and covariates, which a {@link Scorer} carries from row to row.
 *
 * @param averages one for each confounder, or none at the start; null where there is no lag or no value yet
 * @param covariates null at the start, and in a model whose terms need no times
 */
public record LagState(
        List<@Nullable Average> averages,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TermState covariates) implements Serializable {
    /** The state of a model without covariates. */
    public LagState(List<@Nullable Average> averages) {
        this(averages, null);
    }

    /** Before the first row. */
    public static final LagState START = new LagState(List.of());

    /** An average, and the time in microseconds of the last row that entered it. */
    public record Average(long time, double value) implements Serializable {}
}
