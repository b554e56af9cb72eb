package org.isotherm.core.analysis;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change that is added to healthy rows.
 *
 * @param type a step by default
 * @param shifts by output, in its unit
 * @param percent by output, in percent of each row's value; in place of {@code shifts}
 */
public record Change(
        @Nullable Onset type,
        @Nullable Map<String, Double> shifts,
        @Nullable Map<String, Double> percent) {

    /** How a change comes about. */
    public enum Onset {
        /** In full from the first row on. */
        STEP,
        /** Evenly, to its full size at the last row of a trial. */
        DRIFT
    }
}
