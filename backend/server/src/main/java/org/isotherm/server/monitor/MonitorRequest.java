package org.isotherm.server.monitor;

import java.time.Duration;
import java.util.List;
import org.isotherm.server.scoring.ChartChoice;
import org.isotherm.server.scoring.RuleRequest;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * A new monitor, or changes to one. What is left out takes its default, or stays. A duration of zero turns it off.
 *
 * @param model the reference to follow: an id, {@code name@3}, {@code name@alias} or {@code name@latest}
 * @param dataset the id of a dataset to watch, its stored rows included; only for a new monitor
 * @param limits all of them, in the place of the present ones
 */
record MonitorRequest(
        @Nullable String name,
        @Nullable String model,
        @Nullable String dataset,
        @Nullable ChartChoice chart,
        @Nullable RuleRequest rule,
        @Nullable Duration staleAfter,
        @Nullable Duration holdConfounder,
        @Nullable List<@Nullable LimitRequest> limits) {
    private static final int LONGEST_NAME = 200;
    private static final Duration SHORTEST = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(3650);

    String nameOr(String present) {
        String text = name == null ? present : name.strip();
        if (text.isEmpty() || text.length() > LONGEST_NAME || text.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.unusable("A monitor's 'name' must be one line of 1 to " + LONGEST_NAME + " characters.");
        }
        return text;
    }

    @Nullable
    Duration staleAfterOr(@Nullable Duration present) {
        return duration("staleAfter", staleAfter, present);
    }

    /** The setup with this request's chart, rule, hold and limits in the place of its own. */
    Setup appliedTo(Setup present) {
        return new Setup(
                present.from(),
                present.model(),
                chart == null ? present.chart() : chart.settings(),
                rule == null ? present.rule() : rule.appliedTo(present.rule()),
                duration("holdConfounder", holdConfounder, present.hold()),
                limits == null ? present.limits() : LimitRequest.limitsOf(limits));
    }

    private static @Nullable Duration duration(String field, @Nullable Duration given, @Nullable Duration present) {
        if (given == null) {
            return present;
        }
        if (given.isZero()) {
            return null;
        }
        if (given.compareTo(SHORTEST) < 0 || given.compareTo(LONGEST) > 0) {
            throw ApiException.unusable("'" + field + "' must be from a millisecond to ten years, or PT0S for none.");
        }
        return given;
    }
}
