package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.time.Duration;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * A channel that the outputs depend on, such as a temperature.
 *
 * @param scale its bandwidths as a multiple of the first confounder's; 1 for the first, and tuned if null
 * @param lag replaces the channel by its exponential moving average; null for none
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Confounder(
        String channel, @Nullable Double scale, @Nullable Lag lag) implements Serializable {
    /** A channel without lag, whose scale is tuned. */
    public static Confounder of(String channel) {
        return new Confounder(channel, null, null);
    }

    public Confounder withScale(double value) {
        return new Confounder(channel, value, lag);
    }

    public Confounder withLag(@Nullable Lag value) {
        return new Confounder(channel, scale, value);
    }

    /** The lag in microseconds: 0 for none, and for one that is still to be tuned. */
    public long lagMicros() {
        Duration duration = lag == null ? null : lag.duration();
        return duration == null ? 0 : Micros.of(duration);
    }

    /** Whether rows need times. */
    public boolean lagged() {
        return Lag.AUTO.equals(lag) || lagMicros() > 0;
    }
}
