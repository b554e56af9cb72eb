package org.isotherm.core.alarm;

/** How serious an alarm is, the lesser first. */
public enum AlarmLevel {
    /** Somebody should look soon. */
    WARNING,
    /** Somebody should act now. */
    ACTION
}
