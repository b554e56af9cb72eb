package org.isotherm.core.analysis;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How reference rows are summed into blocks and resampled. Null takes the default.
 *
 * @param outputs those of the model's outputs to look at; all by default
 * @param along the index of the confounder to follow; rows are pooled over the others
 * @param block the length of a block; by default a week, or less if that leaves too few
 * @param blockRows the length of a block in rows, in place of {@code block}
 */
public record ResamplingSettings(
        @Nullable List<String> outputs,
        @Nullable Integer along,
        @Nullable Duration block,
        @Nullable Long blockRows,
        @Nullable Integer resamples,
        @Nullable Long seed) {
    public static final ResamplingSettings DEFAULT = new ResamplingSettings(null, null, null, null, null, null);
}
