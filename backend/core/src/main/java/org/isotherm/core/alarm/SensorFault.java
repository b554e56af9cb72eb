package org.isotherm.core.alarm;

import org.isotherm.core.Supported;

/** How a sensor or its logger has failed. */
@Supported
public enum SensorFault {
    /** The channel has had no value for much longer than usual. */
    MISSING,
    /** It repeats one value for much longer than usual. */
    STUCK,
    /** It jumps far and comes straight back, alone, repeatedly. */
    SPIKE,
    /** Its value is impossibly far out. */
    RANGE,
    /** A row is dated far from those that arrived around it. It concerns no single channel. */
    CLOCK
}
