package org.isotherm.core.simulation;

import java.util.Random;

/**
 * Hourly temperatures of a central European site from 1 January on: seasons, spells that last for days, and a daily
 * cycle that clouds damp. The structure follows the air and the sun with a delay.
 *
 * @param sun the kelvins that sunshine adds to what the structure follows
 */
record Weather(double[] air, double[] sun, double[] structure) {
    private static final double HOURS_A_YEAR = 365 * 24;
    private static final double COLDEST_HOUR = 18 * 24;
    private static final double STRUCTURE_LAG_HOURS = 6;

    static Weather of(int hours, Random random) {
        double[] air = new double[hours];
        double[] sun = new double[hours];
        double[] structure = new double[hours];
        Autoregression spell = Autoregression.lasting(4 * 24, random);
        Autoregression clouds = Autoregression.lasting(36, random);
        Autoregression gusts = Autoregression.lasting(2, random);
        double uptake = 1 - Math.exp(-1 / STRUCTURE_LAG_HOURS);
        for (int hour = 0; hour < hours; hour++) {
            double summer = -Math.cos(2 * Math.PI * (hour - COLDEST_HOUR) / HOURS_A_YEAR);
            double clearSky = 1 / (1 + Math.exp(-1.5 * clouds.next(random.nextGaussian())));
            double afternoon = Math.cos(2 * Math.PI * (hour - 15) / 24);
            air[hour] = 10
                    + 9 * summer
                    + (3.2 - 0.5 * summer) * spell.next(random.nextGaussian())
                    + (3.5 + 1.5 * summer) * (0.4 + 1.2 * clearSky) * afternoon
                    + 0.4 * gusts.next(random.nextGaussian());
            sun[hour] = (4 + 3 * summer) * clearSky * Math.max(0, Math.cos(2 * Math.PI * (hour - 12) / 24));
            double before = hour == 0 ? air[0] : structure[hour - 1];
            structure[hour] = before + uptake * (air[hour] + sun[hour] - before);
        }
        return new Weather(air, sun, structure);
    }
}
