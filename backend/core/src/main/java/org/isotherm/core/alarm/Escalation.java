package org.isotherm.core.alarm;

import org.isotherm.core.Supported;
import org.jspecify.annotations.Nullable;

/**
 * A row at which an open episode became news again.
 *
 * @param ratio the median of the recent flagged rows' statistics, as a multiple of the limit
 * @param output the one that led most of those rows
 */
@Supported
public record Escalation(
        Episode.Place place,
        Reason reason,
        double ratio,
        @Nullable String output) {
    /** What was new. */
    public enum Reason {
        /** The statistic has grown severalfold. */
        WORSE,
        /** An output that had no leading part so far has taken over. */
        OTHER_OUTPUT
    }

    /**
     * Whether one ratio is much worse than another: three times it, and one more. The last term keeps the noise of a
     * statistic near its limit from counting.
     */
    public static boolean muchWorse(double ratio, double than) {
        return ratio >= 3 * than + 1;
    }
}
