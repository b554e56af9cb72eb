package org.isotherm.core.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a model was fitted on.
 *
 * @param rowsSelected the rows of the reference period: those used and those left out
 * @param rowsInterpolated the rows used that had an output filled in
 * @param start the time of the first row used, or null without times
 * @param end the time of the last row used
 * @param ranges each confounder's range over the rows used, after its lag
 * @param plausible for each confounder, the values that do not count as wild
 */
public record Reference(
        long rowsSelected,
        long rowsUsed,
        long rowsInterpolated,
        LeftOut leftOut,
        @Nullable Instant start,
        @Nullable Instant end,
        List<Range> ranges,
        List<Range> plausible) {

    /** How many rows were left out, each counted once: as stuck, as an outlier, or under the first other reason. */
    public record LeftOut(
            long missingConfounder,
            long wildConfounder,
            long missingOutput,
            @JsonSetter(nulls = Nulls.AS_EMPTY) long outliers,
            @JsonSetter(nulls = Nulls.AS_EMPTY) long stuck)
            implements Serializable {
        /** The counts of a fit without safeguards. */
        public LeftOut(long missingConfounder, long wildConfounder, long missingOutput) {
            this(missingConfounder, wildConfounder, missingOutput, 0, 0);
        }
    }

    /** The time from the first row used to the last; null without times. */
    public @Nullable Duration period() {
        return start == null || end == null ? null : Duration.between(start, end);
    }
}
