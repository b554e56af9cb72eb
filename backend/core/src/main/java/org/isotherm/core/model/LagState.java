package org.isotherm.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The moving averages of a model's confounders, which a {@link Scorer} carries from row to row.
 *
 * @param averages one for each confounder, or none at the start; null where there is no lag or no value yet
 */
public record LagState(List<@Nullable Average> averages) {
    /** Before the first row. */
    public static final LagState START = new LagState(List.of());

    /** An average, and the time in microseconds of the last row that entered it. */
    public record Average(long time, double value) {}
}
