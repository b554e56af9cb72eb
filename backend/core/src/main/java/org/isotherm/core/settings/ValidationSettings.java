package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How rows are held out for tuning. A fitted model reports the values that were used.
 *
 * @param folds 5 by default
 * @param holdout the share of blocks in a single validation set, in place of folds
 * @param block the length of a block; a day by default, or less if that leaves too few blocks
 * @param blockRows the length of a block in rows, in place of {@code block}
 * @param seed 1 by default
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ValidationSettings(
        @Nullable Integer folds,
        @Nullable Double holdout,
        @Nullable Duration block,
        @Nullable Long blockRows,
        @Nullable Long seed)
        implements Serializable {
    public static final ValidationSettings DEFAULT = new ValidationSettings(null, null, null, null, null);

    public int foldsOrDefault() {
        return folds == null ? 5 : folds;
    }

    public long seedOrDefault() {
        return seed == null ? 1 : seed;
    }
}
