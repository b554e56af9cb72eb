package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * The time constant of a confounder's exponential moving average. In JSON it is an ISO 8601 duration or {@code "auto"}.
 *
 * @param duration null to have it tuned
 */
public record Lag(@Nullable Duration duration) implements Serializable {
    public static final Lag AUTO = new Lag(null);

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Lag fromJson(String text) {
        try {
            return text.equals("auto") ? AUTO : new Lag(Duration.parse(text));
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("A lag is a duration such as PT6H, or \"auto\", not " + text + ".", e);
        }
    }

    @JsonValue
    String toJson() {
        return duration == null ? "auto" : duration.toString();
    }
}
