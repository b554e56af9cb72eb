package org.isotherm.server.scoring;

import org.isotherm.core.alarm.Rule;
import org.isotherm.server.dataset.DataSelection;
import org.jspecify.annotations.Nullable;

/**
 * The body of a score job.
 *
 * @param leaveOneOut scores each of the model's reference rows as if it had been left out; other rows as usual
 * @param explain false keeps no observed values, expected values and contributions, which take most of a run's space
 * @param rule gathers alarms into episodes; 3 of the last 4 rows unless given
 */
record ScoreRequest(
        @Nullable String model,
        @Nullable DataSelection data,
        @Nullable Boolean leaveOneOut,
        @Nullable Boolean explain,
        @Nullable RuleRequest rule) {

    /** The same request for one fixed version, so that an alias that moves meanwhile changes nothing. */
    ScoreRequest withModel(String id) {
        return new ScoreRequest(id, data, leaveOneOut, explain, rule);
    }

    RunOptions options() {
        return new RunOptions(
                Boolean.TRUE.equals(leaveOneOut),
                !Boolean.FALSE.equals(explain),
                rule == null ? Rule.DEFAULT : rule.appliedTo(Rule.DEFAULT));
    }
}
