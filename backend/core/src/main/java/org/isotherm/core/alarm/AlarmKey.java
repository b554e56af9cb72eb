package org.isotherm.core.alarm;

import org.jspecify.annotations.Nullable;

/**
 * What a series of episodes is about. At most one episode of each key is open at a time.
 *
 * @param channel null for an alarm about whole rows
 */
public record AlarmKey(AlarmKind kind, @Nullable String channel) {
    public static AlarmKey of(AlarmKind kind) {
        return new AlarmKey(kind, null);
    }
}
