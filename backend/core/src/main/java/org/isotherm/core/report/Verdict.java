package org.isotherm.core.report;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;
import org.jspecify.annotations.Nullable;

/**
 * Whether a model can be relied on, if it is watched with the chart and the rule that are recommended here.
 *
 * @param reasons sentences for the user, the weightiest first
 * @param falseAlarmRate the share of later reference rows that this chart flagged after fits of the earlier ones; null
 *     if that was not checked
 * @param falseEpisodesPerYear how many false structural episodes to expect under the rule; null without times, with a
 *     χ² limit, and for a model of a release that did not count them
 */
public record Verdict(
        Level level,
        List<String> reasons,
        ChartSettings chart,
        Rule rule,
        @Nullable Double falseAlarmRate,
        @Nullable Double falseEpisodesPerYear) {

    /** From the best to the worst. */
    public enum Level {
        @JsonProperty("sound")
        SOUND,
        @JsonProperty("limited")
        LIMITED,
        @JsonProperty("unreliable")
        UNRELIABLE
    }

    /** Judges any model, also one of an earlier release. */
    public static Verdict of(ModelDescription model) {
        return new VerdictRules(model).verdict();
    }
}
