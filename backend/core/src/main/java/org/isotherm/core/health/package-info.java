/**
 * Tells a failed sensor from a changed structure. A {@code ChannelProfile} says what is normal for a channel, and
 * {@code SensorChecks} judges rows by it, for monitors and for a dataset's {@code SensorFindings} alike.
 * docs/sensors.md has the rules.
 */
@NullMarked
package org.isotherm.core.health;

import org.jspecify.annotations.NullMarked;
