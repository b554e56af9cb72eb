package org.isotherm.core.alarm;

import org.isotherm.core.Supported;
import org.isotherm.core.rows.UnusableInputException;

/**
 * A value that one channel should not pass. Reaching it exactly is allowed.
 *
 * @param threshold in the channel's unit
 * @param consecutive how many values in a row must lie beyond it to open an episode
 */
@Supported
public record ChannelLimit(
        String channel, Basis basis, Side side, AlarmLevel level, double threshold, int consecutive) {
    private static final int MOST_CONSECUTIVE = 1000;

    /** Which value of the channel is judged. */
    public enum Basis {
        MEASURED,
        /** The measured value of an output, less its expected one, plus its mean over the reference period. */
        CORRECTED
    }

    /** Where the values lie that raise an alarm. */
    public enum Side {
        ABOVE,
        BELOW
    }

    public ChannelLimit {
        if (!Double.isFinite(threshold)) {
            throw new UnusableInputException("A limit's threshold must be a number.");
        }
        if (consecutive < 1 || consecutive > MOST_CONSECUTIVE) {
            throw new UnusableInputException(
                    "A limit's consecutive must be from 1 to " + MOST_CONSECUTIVE + ", not " + consecutive + ".");
        }
    }

    public boolean passedBy(double value) {
        return signed(value) > signed(threshold);
    }

    /**
     * A value with the sign that makes greater worse, which is the statistic of this limit's episodes. Applied to such a
     * statistic, it gives the value back.
     */
    public double signed(double value) {
        return side == Side.ABOVE ? value : -value;
    }
}
