package org.isotherm.server.notification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/** A structure in Zurich with one monitor of two simulated frequencies, which gets hourly readings from 1 July 2024 on. */
public final class WatchedStructure {
    public static final String KEY = "0123456789abcdef0123456789abcdef";

    private static final Instant START = Instant.parse("2024-07-01T00:00:00Z");
    private static final String HEAD = "time,T,f1,f2\n";

    public final String id;
    public final String monitor;
    private final Api api;
    private int hours;

    /** The monitor's options come as name, value, name, value. */
    public WatchedStructure(Api api, String name, Object... options) {
        this.api = api;
        id = idOf(api.post("/structures", Map.of("name", name, "owner", "Canton", "timeZone", "Europe/Zurich")));
        Random noise = new Random(1);
        String reference = IntStream.range(-800, 0)
                .mapToObj(hour -> row(hour, 8, 0.01 * noise.nextGaussian(), 0.01 * noise.nextGaussian()))
                .collect(Collectors.joining("", HEAD, ""));
        String dataset = idOf(api.post("/datasets?name=reference&structure=" + id, reference.getBytes(UTF_8)));
        describe(dataset, "Second mode", "midspan");
        JsonNode fitted = api.run(
                "fit",
                Map.of(
                        "name", "modes",
                        "data", Map.of("dataset", dataset),
                        "outputs", List.of("f1", "f2"),
                        "confounders", List.of(Map.of("channel", "T")),
                        "mean", Map.of("bandwidth", 3.0),
                        "covariance", Map.of("bandwidth", 5.0)));
        monitor = idOf(api.post(
                "/monitors",
                with(
                        Map.of(
                                "name", "Deck",
                                "model", fitted.get("model").asString(),
                                "rule", Map.of("exceed", 3, "of", 4, "quiet", 5)),
                        options)));
    }

    public String recipients() {
        return "/structures/" + id + "/recipients";
    }

    /** Adds a recipient, and returns its id. */
    public String add(String type, Object... fields) {
        return idOf(api.post(recipients(), with(Map.of("type", type), fields)));
    }

    /** Sends the next hours, with f2 lower by so many Hz. 0.01 is a standard deviation. */
    public void send(int count, double drop) {
        send(count, hour -> drop);
    }

    public void send(int count, IntToDoubleFunction drop) {
        Random noise = new Random(hours);
        String rows = IntStream.range(0, count)
                .mapToObj(i -> row(
                        hours + i,
                        4,
                        0.0005 * noise.nextGaussian(),
                        0.0005 * noise.nextGaussian() - drop.applyAsDouble(i)))
                .collect(Collectors.joining("", HEAD, ""));
        hours += count;
        api.post("/monitors/" + monitor + "/observations?results=false", rows.getBytes(UTF_8))
                .expect(200);
    }

    /** The id of the open alarm of a kind. */
    public String open(String kind) {
        return api.items("/monitors/" + monitor + "/alarms?open=true&kind=" + kind)
                .get(0)
                .get("id")
                .asString();
    }

    public void acknowledge(String alarm) {
        api.post("/alarms/" + alarm + "/acknowledge", null).expect(200);
    }

    public void describeReadings(String label, String location) {
        describe(readings(), label, location);
    }

    public String readings() {
        return api.get("/monitors/" + monitor).get("dataset").asString();
    }

    /** Waits until nothing waits for any recipient. Twice, since one may hand work to another that was read before. */
    public void settle() {
        for (int round = 0; round < 2; round++) {
            await().pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(40))
                    .atMost(Duration.ofSeconds(90))
                    .until(() -> api.items(recipients()).stream()
                            .allMatch(recipient -> recipient.get("pending").asInt() == 0));
        }
    }

    /** The types of a recipient's deliveries, oldest first. */
    public List<String> log(String recipient) {
        List<JsonNode> log = api.items(recipients() + "/" + recipient + "/deliveries");
        return IntStream.range(0, log.size())
                .mapToObj(i -> log.get(log.size() - 1 - i).get("type").asString())
                .toList();
    }

    public static Map<String, Object> with(Map<String, Object> base, Object... fields) {
        Map<String, Object> all = new HashMap<>(base);
        for (int i = 0; i < fields.length; i += 2) {
            all.put((String) fields[i], fields[i + 1]);
        }
        return all;
    }

    private void describe(String dataset, String label, String location) {
        api.send(
                        "PATCH",
                        "/datasets/" + dataset,
                        Map.of(
                                "channels",
                                List.of(Map.of("name", "f2", "unit", "Hz", "label", label, "location", location))))
                .expect(200);
    }

    private static String row(int hour, double swing, double f1, double f2) {
        double t = 10 + swing * Math.sin(hour / 7.0);
        return START.plus(Duration.ofHours(hour)) + "," + t + "," + (4 - 0.004 * t + f1) + "," + (5 - 0.006 * t + f2)
                + "\n";
    }

    private static String idOf(Api.Answer created) {
        return created.expect(201).get("id").asString();
    }
}
