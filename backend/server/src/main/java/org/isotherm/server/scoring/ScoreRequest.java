package org.isotherm.server.scoring;

import io.swagger.v3.oas.annotations.media.Schema;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.dataset.DataSelection;
import org.jspecify.annotations.Nullable;

/**
 * The body of a score job.
 *
 * @param leaveOneOut scores each of the model's reference rows as if it had been left out; other rows as usual
 * @param explain false keeps no observed and expected values, bands and contributions, which take most of a run's space
 * @param chart Hotelling's unless given
 * @param rule gathers the rows above its limit into episodes; 3 of the last 4 rows unless given
 */
@Schema(requiredProperties = {"model", "data"})
record ScoreRequest(
        @Nullable String model,
        @Nullable DataSelection data,
        @Nullable Boolean leaveOneOut,
        @Nullable Boolean explain,
        @Nullable ChartChoice chart,
        @Nullable RuleRequest rule) {

    /** The same request for one fixed version, so that an alias that moves meanwhile changes nothing. */
    ScoreRequest withModel(String id) {
        return new ScoreRequest(id, data, leaveOneOut, explain, chart, rule);
    }

    RunOptions options() {
        return new RunOptions(
                Boolean.TRUE.equals(leaveOneOut),
                !Boolean.FALSE.equals(explain),
                chart == null ? ChartSettings.HOTELLING : chart.settings(),
                rule == null ? Rule.DEFAULT : rule.appliedTo(Rule.DEFAULT));
    }
}
