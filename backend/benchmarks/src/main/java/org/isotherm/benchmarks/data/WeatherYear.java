package org.isotherm.benchmarks.data;

import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.ArrayRowSource;

/** A simulated year of hourly rows, whose outputs depend on temperature, humidity and wind. It is always the same. */
public final class WeatherYear {
    public static final int ROWS = 8760;
    public static final List<String> CONFOUNDERS = List.of("T", "humidity", "wind");
    public static final List<String> OUTPUTS =
            IntStream.rangeClosed(1, 8).mapToObj(j -> "x" + j).toList();

    private static final Instant START = Instant.parse("2021-01-01T00:00:00Z");
    /** What is left of a spell of weather after an hour. */
    private static final double PERSISTENCE = 0.97;

    private WeatherYear() {}

    public static ArrayRowSource inMemory() {
        SplittableRandom random = new SplittableRandom(1);
        int p = OUTPUTS.size();
        long[] times = new long[ROWS];
        double[][] columns = new double[p + CONFOUNDERS.size()][ROWS];
        double[] spells = new double[CONFOUNDERS.size()];
        for (int row = 0; row < ROWS; row++) {
            times[row] = (START.getEpochSecond() + 3600L * row) * 1_000_000;
            for (int c = 0; c < spells.length; c++) {
                spells[c] = PERSISTENCE * spells[c] + Math.sqrt(1 - PERSISTENCE * PERSISTENCE) * random.nextGaussian();
            }
            double daylight = -Math.cos(2 * Math.PI * row / 24);
            double temperature = 10 - 9 * Math.cos(2 * Math.PI * row / ROWS) + 4 * daylight + 3 * spells[0];
            double humidity = 100 / (1 + Math.exp(0.5 * daylight - 0.6 * spells[1] - 1));
            double wind = 3 * Math.exp(0.4 * spells[2] + 0.2 * random.nextGaussian());
            double frost = 1 / (1 + Math.exp(temperature / 2));
            double shared = (0.3 + frost) * random.nextGaussian();
            for (int j = 0; j < p; j++) {
                double mean = 2 + j - 0.02 * temperature + 0.1 * (1 + j) * frost * humidity / 70 - 0.01 * j * wind;
                columns[j][row] = mean + 0.05 * (shared + (0.5 + 0.1 * wind) * random.nextGaussian());
            }
            columns[p][row] = temperature;
            columns[p + 1][row] = humidity;
            columns[p + 2][row] = wind;
        }
        return ArrayRowSource.of(
                Stream.concat(OUTPUTS.stream(), CONFOUNDERS.stream()).toList(), times, columns);
    }
}
