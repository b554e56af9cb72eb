package org.isotherm.core.analysis;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of rows that were resampled as if they were independent.
 *
 * @param block their length, if they were cut by time
 * @param blockRows their length, if they were cut by rows
 * @param rows the rows in them: the reference rows that have every output
 * @param correlation that of neighbouring blocks' mean residuals, on average over the outputs; near 0 if they are long
 *     enough
 */
public record Blocks(
        int count, @Nullable Duration block, @Nullable Long blockRows, long rows, double correlation) {}
