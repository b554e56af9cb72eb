package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * A channel whose value and exponential moving averages enter the mean linearly, such as a further thermometer.
 *
 * @param lags the averages' time constants; empty for the value alone. If null, those of {@link #USUAL_LAGS} that lie
 *     between the channel's step and a tenth of the reference period.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Covariate(String channel, @Nullable List<Duration> lags) implements Serializable {
    /** From an hour to half a year, each about four times the last. */
    public static final List<Duration> USUAL_LAGS = Stream.of(1, 4, 16, 3 * 24, 12 * 24, 48 * 24, 192 * 24)
            .map(Duration::ofHours)
            .toList();

    public Covariate(String channel, @Nullable List<Duration> lags) {
        this.channel = channel;
        this.lags = lags == null ? null : lags.stream().toList();
    }

    /** A channel with the usual lags. */
    public static Covariate of(String channel) {
        return new Covariate(channel, null);
    }

    /** The lags in microseconds; none while they are still to be chosen. */
    public long[] lagMicros() {
        return lags == null ? new long[0] : lags.stream().mapToLong(Micros::of).toArray();
    }
}
