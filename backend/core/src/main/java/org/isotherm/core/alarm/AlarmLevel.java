package org.isotherm.core.alarm;

import org.isotherm.core.Supported;

/** How serious an alarm is, the lesser first. */
@Supported
public enum AlarmLevel {
    /** Somebody should look soon. */
    WARNING,
    /** Somebody should act now. */
    ACTION
}
