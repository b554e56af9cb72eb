package org.isotherm.server.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isotherm.server.Api;

/** Simulated hourly readings of three frequencies, which depend on two temperatures, and models of them. */
final class Readings {
    static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    private static final Map<String, String> MODELS = new ConcurrentHashMap<>();

    private Readings() {}

    /** A row as the API takes it. */
    record Row(String time, Map<String, Double> values) {
        Row plus(String channel, double shift) {
            Map<String, Double> changed = new TreeMap<>(values);
            changed.merge(channel, shift, Double::sum);
            return new Row(time, changed);
        }

        Row with(String channel, double value) {
            Map<String, Double> changed = new TreeMap<>(values);
            changed.put(channel, value);
            return new Row(time, changed);
        }

        Row only(String... channels) {
            Map<String, Double> kept = new TreeMap<>(values);
            kept.keySet().retainAll(List.of(channels));
            return new Row(time, kept);
        }

        Row outputs() {
            return only("f1", "f2", "f3");
        }

        Row at(Instant other) {
            return new Row(other.toString(), values);
        }
    }

    static String hour(int hour) {
        return START.plus(Duration.ofHours(hour)).toString();
    }

    static List<Row> noisy(long seed, int hours) {
        return simulate(new Random(seed), hours, 0.01, 1);
    }

    /** Rows so close to the mean, and so far inside the range, that only what a test adds raises an alarm. */
    static List<Row> calm(int hours) {
        return simulate(new Random(0), hours, 0.001, 0.5);
    }

    /** Lowers f2 by twenty standard deviations in some rows. */
    static List<Row> damage(List<Row> rows, int from, int to) {
        return shift(rows, "f2", -0.2, from, to);
    }

    static List<Row> shift(List<Row> rows, String channel, double by, int from, int to) {
        return change(rows, from, to, row -> row.plus(channel, by));
    }

    static List<Row> change(List<Row> rows, int from, int to, UnaryOperator<Row> change) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> i >= from && i < to ? change.apply(rows.get(i)) : rows.get(i))
                .toList();
    }

    /** Moves a channel by a further {@code perRow} in each row between two, and leaves it there. */
    static List<Row> creep(List<Row> rows, String channel, double perRow, int from, int to) {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> rows.get(i).plus(channel, perRow * Math.max(0, Math.min(i, to) - from)))
                .toList();
    }

    static byte[] csv(List<Row> rows) {
        StringBuilder text = new StringBuilder(
                "time," + String.join(",", rows.get(0).values().keySet()) + "\n");
        for (Row row : rows) {
            text.append(row.time());
            row.values().values().forEach(value -> text.append(',').append(Objects.toString(value, "")));
            text.append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }

    /** The id of a model of f1 to f3 against T, which all tests share. */
    static String plainModel(Api api) {
        return MODELS.computeIfAbsent(api.url() + "plain", key -> fit(api, Api.unique("plain"), Map.of()));
    }

    /** The same with two confounders, of which T is lagged. */
    static String laggedModel(Api api) {
        return MODELS.computeIfAbsent(api.url() + "lagged", key -> fit(api, Api.unique("lagged"), lagged()));
    }

    /** The same against T, with the air temperature and two of its averages as a covariate. */
    static String covariateModel(Api api) {
        Map<String, Object> air = Map.of("channel", "Tair", "lags", List.of("PT4H", "P2D"));
        return MODELS.computeIfAbsent(
                api.url() + "covariate", key -> fit(api, Api.unique("covariate"), Map.of("covariates", List.of(air))));
    }

    static Map<String, Object> lagged() {
        return Map.of(
                "confounders", List.of(Map.of("channel", "T", "lag", "PT1H"), Map.of("channel", "Tair", "scale", 2.0)));
    }

    static String fit(Api api, String name, Map<String, Object> changes) {
        Map<String, Object> request = new HashMap<>(Map.of(
                "name", name,
                "data", Map.of("dataset", api.upload(new String(csv(noisy(1, 3000)), UTF_8))),
                "outputs", List.of("f1", "f2", "f3"),
                "confounders", List.of(Map.of("channel", "T")),
                "mean", Map.of("bandwidth", 3.0),
                "covariance", Map.of("bandwidth", 5.0)));
        request.putAll(changes);
        return api.run("fit", request).get("model").asString();
    }

    private static List<Row> simulate(Random random, int hours, double noise, double swing) {
        List<Row> rows = new ArrayList<>();
        for (int hour = 0; hour < hours; hour++) {
            double t = 10 + swing * (8 * Math.sin(hour / 37.0) + 4 * Math.sin(hour * Math.PI / 12));
            rows.add(new Row(
                    hour(hour),
                    new TreeMap<>(Map.of(
                            "T", t,
                            "Tair", t + 2 * swing * Math.sin(hour / 5.0),
                            "f1", 4 - 0.004 * t + noise * random.nextGaussian(),
                            "f2", 5 - 0.006 * t + noise * random.nextGaussian(),
                            "f3", 9 - 0.002 * t + noise * random.nextGaussian()))));
        }
        return rows;
    }
}
