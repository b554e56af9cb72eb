package org.isotherm.core.alarm;

import org.jspecify.annotations.Nullable;

/**
 * What a series of episodes is about. At most one episode of each key is open at a time.
 *
 * @param channel null for an alarm about whole rows
 * @param fault null unless the kind is {@link AlarmKind#SENSOR}
 */
public record AlarmKey(
        AlarmKind kind, @Nullable String channel, @Nullable SensorFault fault) {
    public static AlarmKey of(AlarmKind kind) {
        return new AlarmKey(kind, null, null);
    }

    /** The key of a sensor alarm. {@link SensorFault#CLOCK} has no channel. */
    public static AlarmKey of(@Nullable String channel, SensorFault fault) {
        return new AlarmKey(AlarmKind.SENSOR, channel, fault);
    }
}
