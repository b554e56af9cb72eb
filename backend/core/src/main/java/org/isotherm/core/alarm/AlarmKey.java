package org.isotherm.core.alarm;

import org.isotherm.core.Supported;
import org.jspecify.annotations.Nullable;

/**
 * What a series of episodes is about. At most one episode of each key is open at a time.
 *
 * @param channel null for an alarm about whole rows
 * @param fault null unless the kind is {@link AlarmKind#SENSOR}
 * @param limit null unless the kind is {@link AlarmKind#LIMIT}
 */
@Supported
public record AlarmKey(
        AlarmKind kind,
        @Nullable String channel,
        @Nullable SensorFault fault,
        @Nullable ChannelLimit limit) {
    public static AlarmKey of(AlarmKind kind) {
        return new AlarmKey(kind, null, null, null);
    }

    /** The key of a sensor alarm. {@link SensorFault#CLOCK} has no channel. */
    public static AlarmKey of(@Nullable String channel, SensorFault fault) {
        return new AlarmKey(AlarmKind.SENSOR, channel, fault, null);
    }

    public static AlarmKey of(ChannelLimit limit) {
        return new AlarmKey(AlarmKind.LIMIT, limit.channel(), null, limit);
    }

    /** A limit has its own level. Of the other kinds, only a structural alarm calls for action. */
    public AlarmLevel level() {
        if (limit != null) {
            return limit.level();
        }
        return kind == AlarmKind.STRUCTURAL ? AlarmLevel.ACTION : AlarmLevel.WARNING;
    }
}
