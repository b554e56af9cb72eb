package org.isotherm.core.alarm;

import org.isotherm.core.Supported;

/** What an alarm is about. */
@Supported
public enum AlarmKind {
    /** The chart exceeds its limit. */
    STRUCTURAL,
    /** A confounder has left what the model has seen. */
    OUT_OF_RANGE,
    /** No observations arrive. */
    STALE,
    /** The level that an adaptive chart follows has moved too far. */
    DRIFT,
    /** A sensor or its logger has failed. */
    SENSOR,
    /** A value has passed a {@link ChannelLimit}. */
    LIMIT
}
