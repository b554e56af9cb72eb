package org.isotherm.core.report;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * Something that the user of a model should know, with what to do about it.
 *
 * @param code one of those that docs/method.md lists
 */
public record Warning(String code, String message) {
    /** How much a warning weighs. */
    public enum Severity {
        /** The fit has dealt with it. */
        @JsonProperty("info")
        INFO,
        /** The model can be used, within the limit that the message names. */
        @JsonProperty("limiting")
        LIMITING,
        /** The false-alarm rate of the fixed chart will not hold. The {@link Verdict} says whether another's will. */
        @JsonProperty("grave")
        GRAVE
    }

    public Severity severity() {
        return switch (code) {
            case "outliers", "stuck-output", "wild-covariate", "wild-confounder", "breakpoint-outside", "misdated" ->
                Severity.INFO;
            case "drift", "forward", "split-confounder" -> Severity.GRAVE;
            default -> Severity.LIMITING;
        };
    }
}
