package org.isotherm.server.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import org.isotherm.server.Api;

/** A structure in Zurich with a monitor of simulated hourly readings: the frequencies f1 and f2, and the temperature T. */
record Footbridge(Api api, String id, String model, String monitor, String dataset) {
    /** The hours of readings are counted from the start of March 2024 there, which lacks an hour. */
    static final Instant START = Instant.parse("2024-02-29T23:00:00Z");

    static final int APRIL = 31 * 24 - 1;
    static final int MAY = APRIL + 30 * 24;
    static final int F1 = 0;
    static final int F2 = 1;

    static Instant hour(int hour) {
        return START.plus(Duration.ofHours(hour));
    }

    static String structure(Api api, String name) {
        return api.post("/structures", Map.of("name", name, "owner", "Canton roads", "timeZone", "Europe/Zurich"))
                .expect(201)
                .get("id")
                .asString();
    }

    static Footbridge create(Api api, String name, Map<String, Object> monitorSettings) {
        String id = structure(api, name);
        String model = fit(api, id, (values, hour) -> {}, false);
        Map<String, Object> request = new HashMap<>(monitorSettings);
        request.putAll(Map.of("name", "Deck", "model", model, "rule", Map.of("exceed", 3, "of", 4, "quiet", 5)));
        var monitor = api.post("/monitors", request).expect(201);
        return new Footbridge(
                api,
                id,
                model,
                monitor.get("id").asString(),
                monitor.get("dataset").asString());
    }

    /** The next version of the structure's model, from the 2,000 hours before March. */
    static String fit(Api api, String structure, ObjIntConsumer<double[]> change, boolean trend) {
        String reference = api.post("/datasets?name=reference&structure=" + structure, csv(-2000, 0, 1, change))
                .expect(201)
                .get("id")
                .asString();
        return api.run(
                        "fit",
                        Map.of(
                                "name", "deck",
                                "data", Map.of("dataset", reference),
                                "outputs", List.of("f1", "f2"),
                                "confounders", List.of(Map.of("channel", "T")),
                                "trend", trend,
                                "mean", Map.of("bandwidth", 3.0),
                                "covariance", Map.of("bandwidth", 5.0)))
                .get("model")
                .asString();
    }

    /** Calm readings, which raise no alarm unless they are changed. */
    void send(int from, int to, ObjIntConsumer<double[]> change) {
        api.post("/monitors/" + monitor + "/observations?results=false", csv(from, to, 0.3, change))
                .expect(200);
    }

    String path() {
        return "/structures/" + id;
    }

    Pdf report(int fromHour, int toHour) {
        Api.Answer answer =
                api.send("GET", path() + "/report.pdf?from=" + hour(fromHour) + "&to=" + hour(toHour), null);
        assertThat(answer.status()).as(answer::text).isEqualTo(200);
        return Pdf.of(answer.bytes());
    }

    private static byte[] csv(int from, int to, double liveliness, ObjIntConsumer<double[]> change) {
        Random random = new Random(from);
        StringBuilder text = new StringBuilder("time,f1,f2,T\n,[Hz],[Hz],[°C]\n");
        for (int hour = from; hour < to; hour++) {
            double t = 10 + liveliness * (8 * Math.sin(hour / 37.0) + 4 * Math.sin(hour * Math.PI / 12));
            double[] values = {
                4 - 0.004 * t + 0.01 * liveliness * random.nextGaussian(),
                5 - 0.006 * t + 0.01 * liveliness * random.nextGaussian(),
                t
            };
            change.accept(values, hour);
            text.append(hour(hour));
            for (double value : values) {
                text.append(',').append(Double.isNaN(value) ? "" : value);
            }
            text.append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }
}
