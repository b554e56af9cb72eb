package org.isotherm.server;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;

/**
 * A simulated dam's table: daily weather and water level beside weekly readings. The pendulum moves 0.5 mm for each
 * metre of water and with the concrete's temperature, which lags the air's by weeks, and creeps by {@link #CREEP}.
 */
public final class SimulatedDam {
    public static final LocalDate START = LocalDate.of(2012, 1, 2);

    /** In mm a year. */
    public static final double CREEP = 0.3;

    private SimulatedDam() {}

    public static String csv(int days) {
        Random random = new Random(5);
        StringBuilder text = new StringBuilder("date,crack,level,air,rain,pendulum,seepage\n,mm,m,°C,mm,mm,l/s\n");
        double weather = 0;
        double storage = 0;
        double concrete = 4;
        for (int day = 0; day < days; day++) {
            double angle = 2 * Math.PI * day / 365.25;
            weather = 0.8 * weather + 2 * random.nextGaussian();
            storage = 0.97 * storage + 1.2 * random.nextGaussian();
            double air = 9 - 9 * Math.cos(angle - 0.3) + weather;
            double level = 220 + 6 * Math.sin(angle + 2) + storage;
            double rain = random.nextDouble() < 0.3 ? 20 * random.nextDouble() : 0;
            concrete += (air - concrete) / 12;
            double water = level - 220;
            double crack = 1.5 - 0.02 * concrete + 0.02 * random.nextGaussian();
            double pendulum = 0.5 * water - 0.2 * concrete + CREEP * day / 365.25 + 0.2 * random.nextGaussian();
            double seepage = 8 + 0.2 * water + 0.004 * water * water + 0.2 * random.nextGaussian();
            String format = day % 7 == 0 ? "%s,%.3f,%.2f,%.1f,%.1f,%.2f,%.2f\n" : "%1$s,,%3$.2f,%4$.1f,%5$.1f,,\n";
            text.append(String.format(
                    Locale.ROOT, format, START.plusDays(day), crack, level, air, rain, pendulum, seepage));
        }
        return text.toString();
    }
}
