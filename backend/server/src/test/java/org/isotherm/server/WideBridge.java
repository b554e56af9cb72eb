package org.isotherm.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * Simulated readings of many outputs that do not depend on the temperature, for tests of size and not of results.
 *
 * @param stepsPerDegree the thermometer's resolution; a transform decomposes a matrix for each of its values
 */
public record WideBridge(int width, int stepsPerDegree) {

    public WideBridge(int width) {
        this(width, 1);
    }

    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    public List<String> outputs() {
        return IntStream.range(0, width).mapToObj(output -> "f" + output).toList();
    }

    /** Hourly rows as CSV. */
    public String csv(int from, int to) {
        Random random = new Random(from);
        StringBuilder text = new StringBuilder("time,T," + String.join(",", outputs()));
        for (int row = from; row < to; row++) {
            text.append('\n')
                    .append(time(row))
                    .append(',')
                    .append(Math.rint((10 + 12 * Math.sin(row / 50.0)) * stepsPerDegree) / stepsPerDegree);
            random.ints(width, 1000, 2000).forEach(value -> text.append(',').append(value));
        }
        return text.append('\n').toString();
    }

    public byte[] file(int from, int to) {
        return csv(from, to).getBytes(UTF_8);
    }

    public static Instant time(int row) {
        return START.plus(Duration.ofHours(row));
    }

    /** A quick fit. */
    public Map<String, Object> fitRequest(String dataset, double bandwidth) {
        Map<String, Object> kernel = Map.of("method", "kernel", "bandwidth", bandwidth);
        return Map.of(
                "name", Api.unique("wide"),
                "data", Map.of("dataset", dataset),
                "outputs", outputs(),
                "confounders", List.of(Map.of("channel", "T")),
                "mean", kernel,
                "covariance", kernel,
                "limit", Map.of("method", "chi-square"));
    }

    /** Returns the model's id. */
    public String fit(Api api, String dataset) {
        return api.run("fit", fitRequest(dataset, 8)).get("model").asString();
    }

    /** Makes a monitor, and returns it. */
    public static JsonNode monitor(Api api, String model) {
        return api.post("/monitors", Map.of("name", Api.unique("wide"), "model", model))
                .expect(201);
    }
}
