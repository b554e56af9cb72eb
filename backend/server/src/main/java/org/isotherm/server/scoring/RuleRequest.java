package org.isotherm.server.scoring;

import java.time.Duration;
import java.util.Objects;
import org.isotherm.core.alarm.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A request's {@code rule}, which may give only some of a {@link Rule}'s fields. Zero turns {@code lasting}, {@code
 * quietFor} or {@code closeBelow} off.
 */
public record RuleRequest(
        @Nullable Integer exceed,
        @Nullable Integer of,
        @Nullable Integer quiet,
        @Nullable Duration lasting,
        @Nullable Duration quietFor,
        @Nullable Double closeBelow) {

    /** The rule with these fields in the place of its own. */
    public Rule appliedTo(Rule rule) {
        Double share = closeBelow == null ? rule.closeBelow() : closeBelow;
        return new Rule(
                Objects.requireNonNullElse(exceed, rule.exceed()),
                Objects.requireNonNullElse(of, rule.of()),
                Objects.requireNonNullElse(quiet, rule.quiet()),
                lasting == null ? rule.lasting() : lasting,
                quietFor == null ? rule.quietFor() : quietFor,
                share == null || share == 0 ? null : share);
    }
}
