package org.isotherm.server;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Forty simulated days of hourly rows, whose outputs a and b correlate in frost. The last day has a damage in c. */
public record Bridge(List<double[]> rows) {
    public static final List<String> OUTPUTS = List.of("a", "b", "c");
    public static final int ROWS = 960;
    public static final int HEALTHY = ROWS - 24;
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    public static Bridge of(long seed) {
        Random random = new Random(seed);
        List<double[]> rows = new ArrayList<>();
        for (int hour = 0; hour < ROWS; hour++) {
            double z = 5 + 9 * Math.sin(hour / 31.0) + 2 * Math.sin(hour * Math.PI / 12);
            double common = 3 * random.nextGaussian() / (1 + Math.exp(z));
            rows.add(new double[] {
                z,
                2 - 0.01 * z + 0.01 * (random.nextGaussian() + common),
                4 - 0.02 * z + 0.01 * (random.nextGaussian() + common),
                6 + 0.01 * random.nextGaussian() - (hour < HEALTHY ? 0 : 0.2)
            });
        }
        return new Bridge(rows);
    }

    public static Instant time(int row) {
        return START.plus(Duration.ofHours(row));
    }

    /** A fit of the healthy rows with the paper's settings, as a map to change. */
    public static Map<String, Object> fit(String name, String dataset) {
        return new HashMap<>(Map.of(
                "name", name,
                "data", Map.of("dataset", dataset, "toRow", HEALTHY),
                "outputs", OUTPUTS,
                "confounders", List.of(Map.of("channel", "T")),
                "mean", Map.of("method", "kernel", "bandwidth", 1.0),
                "covariance", Map.of("method", "kernel", "bandwidth", 1.5),
                "limit", Map.of("method", "chi-square", "falseAlarmRate", 0.01)));
    }

    public String csv() {
        StringBuilder csv = new StringBuilder("time,T,a,b,c\n");
        for (int row = 0; row < rows.size(); row++) {
            csv.append(time(row));
            for (double value : rows.get(row)) {
                csv.append(',').append(value);
            }
            csv.append('\n');
        }
        return csv.toString();
    }

    /** One row's values, as a map to change. */
    public Map<String, Double> values(int row) {
        double[] values = rows.get(row);
        return new HashMap<>(Map.of("T", values[0], "a", values[1], "b", values[2], "c", values[3]));
    }
}
