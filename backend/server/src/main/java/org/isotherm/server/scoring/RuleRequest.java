package org.isotherm.server.scoring;

import java.util.Objects;
import org.isotherm.core.alarm.Rule;
import org.jspecify.annotations.Nullable;

/** A request's {@code rule}, which may give only some of a {@link Rule}'s numbers. */
public record RuleRequest(
        @Nullable Integer exceed,
        @Nullable Integer of,
        @Nullable Integer quiet) {

    /** The rule with these numbers in the place of its own. */
    public Rule appliedTo(Rule rule) {
        return new Rule(
                Objects.requireNonNullElse(exceed, rule.exceed()),
                Objects.requireNonNullElse(of, rule.of()),
                Objects.requireNonNullElse(quiet, rule.quiet()));
    }
}
