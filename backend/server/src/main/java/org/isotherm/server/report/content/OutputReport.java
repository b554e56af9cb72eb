package org.isotherm.server.report.content;

import org.jspecify.annotations.Nullable;

/**
 * An output against what the model expected of it.
 *
 * @param band half the width of the range around the expected value in which a healthy reading lies
 * @param deviation measured less expected
 * @param trend null if the readings are too few or too close together to tell
 */
public record OutputReport(
        Sensor sensor,
        Curve measured,
        Curve expected,
        Curve band,
        Curve deviation,
        @Nullable Trend trend) {}
