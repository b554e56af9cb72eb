package org.isotherm.server.page;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.isotherm.server.Api;

/** Simulated hourly rows of two frequencies and a temperature. From {@link #DAMAGE} on, f2 is 20 deviations lower. */
final class SmallBridge {
    static final Instant START = Instant.parse("2024-03-01T00:00:00Z");
    static final int ROWS = 2400;
    static final int REFERENCE = 1680;
    static final int DAMAGE = 2200;

    private static final double[][] VALUES = simulate();

    private SmallBridge() {}

    static Instant time(int row) {
        return START.plus(row, ChronoUnit.HOURS);
    }

    /** The channels are T, f1 and f2, in this order. */
    static double value(int row, int channel) {
        return VALUES[row][channel];
    }

    static String csv(int from, int to) {
        StringBuilder text = new StringBuilder("time,T,f1,f2\n,°C,Hz,Hz\n");
        for (int row = from; row < to; row++) {
            text.append(String.format(
                    Locale.ROOT, "%s,%.4f,%.4f,%.4f\n", time(row), value(row, 0), value(row, 1), value(row, 2)));
        }
        return text.toString();
    }

    /** All rows, with a last temperature that no other test's dataset has, and so with a checksum of their own. */
    static String uniqueCsv() {
        return csv(0, ROWS - 1) + "%s,%s,2.46,5.8\n".formatted(time(ROWS - 1), 10 + Math.random());
    }

    /** Fits the reference rows of a dataset, and returns the model's id. */
    static String fit(Api api, String name, String dataset) {
        return fit(api, name, dataset, REFERENCE);
    }

    static String fit(Api api, String name, String dataset, int referenceRows) {
        Map<String, Object> request = Map.of(
                "name", name,
                "data", Map.of("dataset", dataset, "toRow", referenceRows),
                "outputs", List.of("f1", "f2"),
                "confounders", List.of(Map.of("channel", "T")),
                "mean", Map.of("bandwidth", 2),
                "covariance", Map.of("bandwidth", 4));
        return api.run("fit", request).get("model").asString();
    }

    private static double[][] simulate() {
        Random random = new Random(7);
        double[][] values = new double[ROWS][];
        for (int row = 0; row < ROWS; row++) {
            double temperature = 10 + 8 * Math.sin(row / 60.0) + 4 * Math.sin(row * Math.PI / 12);
            double f1 = 2.5 - 0.004 * temperature + 0.005 * random.nextGaussian();
            double f2 = 6.1 - 0.01 * temperature + 0.01 * random.nextGaussian() - (row >= DAMAGE ? 0.2 : 0);
            values[row] = new double[] {rounded(temperature), rounded(f1), rounded(f2)};
        }
        return values;
    }

    private static double rounded(double value) {
        return Math.round(value * 1e4) / 1e4;
    }
}
