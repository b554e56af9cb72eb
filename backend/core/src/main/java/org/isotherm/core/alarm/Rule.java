package org.isotherm.core.alarm;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import org.isotherm.core.Supported;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * When flagged rows become an alarm. A row meets the rule if at least {@code exceed} of the last {@code of} scored
 * rows, itself included, are flagged. A row that does not is quiet, and an episode ends after {@code quiet} quiet rows
 * in a row. A duration of zero is the same as none.
 *
 * @param lasting an episode opens only at a flagged row by which rows have met the rule without a break for this long
 * @param quietFor an episode ends only once this much time lies between the first and the last of the quiet rows
 * @param closeBelow a row is quiet only if the {@link EpisodeTracker#smooth smoothed} statistic is also at most this
 *     share of the limit. That keeps a lasting change whose statistic hovers about the limit in one episode.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Supported
public record Rule(
        int exceed,
        int of,
        int quiet,
        @Nullable Duration lasting,
        @Nullable Duration quietFor,
        @Nullable Double closeBelow) {
    private static final int LONGEST_WINDOW = 10_000;
    private static final int MOST_DAYS = 36_500;

    public static final Rule DEFAULT = new Rule(3, 4, 24);

    // Written out, since javac 17 drops the type annotations of a compact constructor.
    public Rule(
            int exceed,
            int of,
            int quiet,
            @Nullable Duration lasting,
            @Nullable Duration quietFor,
            @Nullable Double closeBelow) {
        if (of < 1 || of > LONGEST_WINDOW) {
            throw new UnusableInputException("rule.of must be from 1 to " + LONGEST_WINDOW + ", not " + of + ".");
        }
        if (exceed < 1 || exceed > of) {
            throw new UnusableInputException("rule.exceed must be from 1 to rule.of (" + of + "), not " + exceed + ".");
        }
        if (quiet < 1) {
            throw new UnusableInputException("rule.quiet must be 1 or more, not " + quiet + ".");
        }
        if (closeBelow != null && !(closeBelow > 0 && closeBelow <= 1)) {
            throw new UnusableInputException(
                    "rule.closeBelow is a share of the limit, above 0 and at most 1, not " + closeBelow + ".");
        }
        this.exceed = exceed;
        this.of = of;
        this.quiet = quiet;
        this.lasting = checked("lasting", lasting);
        this.quietFor = checked("quietFor", quietFor);
        this.closeBelow = closeBelow;
    }

    /** A rule that counts rows only. */
    public Rule(int exceed, int of, int quiet) {
        this(exceed, of, quiet, null, null, null);
    }

    /** The same counts and durations, for flags that do not come from the chart's statistic. */
    public Rule withoutCloseBelow() {
        return new Rule(exceed, of, quiet, lasting, quietFor, null);
    }

    /** Refuses a rule with a duration for rows without times. */
    public void requireFit(boolean timed) {
        if (!timed && (lasting != null || quietFor != null)) {
            throw new UnusableInputException("rule." + (lasting != null ? "lasting" : "quietFor")
                    + " is a duration, and these rows have no times. Count rows with 'of' and 'quiet' instead.");
        }
    }

    private static @Nullable Duration checked(String name, @Nullable Duration duration) {
        if (duration == null || duration.isZero()) {
            return null;
        }
        if (duration.isNegative() || duration.toDays() > MOST_DAYS) {
            throw new UnusableInputException(
                    "rule." + name + " must be from PT0S to P" + MOST_DAYS + "D, not " + duration + ".");
        }
        return duration;
    }
}
