package org.isotherm.core.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The hourly temperatures of a massive deck's parts, which follow the weather each at its own pace.
 *
 * @param top the slab under the surfacing, which the sun heats within hours
 * @param bottom the shaded soffit
 * @param core the inside of the girders, which no thermometer reaches
 * @param ground the piers and the soil, which have none either
 */
record HeatFlow(double[] top, double[] bottom, double[] core, double[] ground) {
    static HeatFlow of(Weather weather) {
        double[] air = weather.air();
        double[] sunlit = IntStream.range(0, air.length)
                .mapToDouble(hour -> air[hour] + 2 * weather.sun()[hour])
                .toArray();
        return new HeatFlow(lagged(sunlit, 2), lagged(air, 10), lagged(weather.structure(), 48), lagged(air, 20 * 24));
    }

    private static double[] lagged(double[] values, double hours) {
        double uptake = 1 - Math.exp(-1 / hours);
        double[] lagged = Arrays.copyOf(values, values.length);
        for (int hour = 1; hour < lagged.length; hour++) {
            lagged[hour] = lagged[hour - 1] + uptake * (values[hour] - lagged[hour - 1]);
        }
        return lagged;
    }
}
