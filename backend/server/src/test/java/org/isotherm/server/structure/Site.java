package org.isotherm.server.structure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/** A structure with simulated rows, a model of them, and a monitor on its latest version. All bear one unique name. */
public record Site(Api api, String id, String name, String dataset, String job, String model, String monitor) {
    public static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    public static String emptyStructure(Api api, String name) {
        return idOf(api.post("/structures", Map.of("name", name)).expect(201));
    }

    public static Site create(Api api) {
        String name = Api.unique("site");
        return fill(api, emptyStructure(api, name), name);
    }

    /** The same things without a structure. Its id is {@code none}. */
    public static Site unplaced(Api api) {
        return fill(api, "none", Api.unique("site"));
    }

    /** Calls the API with a new token that is limited to some structures. */
    public static Api limited(Api api, String role, String... structures) {
        var request = Map.of("name", Api.unique("limited"), "role", role, "structures", List.of(structures));
        return api.as(api.post("/tokens", request).expect(201).get("token").asString());
    }

    /** Hourly rows of T, f1 and f2, with f2 lowered by {@code damage}. */
    public static byte[] csv(int fromHour, int toHour, double damage) {
        Random random = new Random(fromHour);
        StringBuilder text = new StringBuilder("time,T,f1,f2\n");
        for (int hour = fromHour; hour < toHour; hour++) {
            double t = 10 + 8 * Math.sin(hour / 17.0);
            text.append(START.plus(Duration.ofHours(hour)) + "," + t + ","
                    + (4 - 0.004 * t + 0.01 * random.nextGaussian()) + ","
                    + (5 - 0.006 * t + 0.01 * random.nextGaussian() - damage) + "\n");
        }
        return text.toString().getBytes(UTF_8);
    }

    public static Map<String, Object> fit(String name, String dataset) {
        return new HashMap<>(Map.of(
                "name", name,
                "data", Map.of("dataset", dataset),
                "outputs", List.of("f1", "f2"),
                "confounders", List.of(Map.of("channel", "T")),
                "mean", Map.of("bandwidth", 3.0),
                "covariance", Map.of("bandwidth", 5.0)));
    }

    public static String idOf(JsonNode thing) {
        return thing.get("id").asString();
    }

    /** Sends the monitor damaged rows, and returns the alarm that they raise. */
    public String damage() {
        api.post("/monitors/" + monitor + "/observations", csv(1000, 1020, 0.3)).expect(200);
        return idOf(
                api.items("/monitors/" + monitor + "/alarms?kind=structural").get(0));
    }

    /** Scores its dataset, and returns the run. */
    public String score() {
        return api.run("score", Map.of("model", model, "data", Map.of("dataset", dataset)))
                .get("run")
                .asString();
    }

    private static Site fill(Api api, String id, String name) {
        String dataset = idOf(api.post("/datasets?name=" + name + "&structure=" + id, csv(0, 600, 0))
                .expect(201));
        JsonNode job = api.await(api.post("/jobs/fit", fit(name, dataset)).expect(202));
        String monitor = idOf(api.post("/monitors", Map.of("name", name, "model", name + "@latest"))
                .expect(201));
        return new Site(
                api, id, name, dataset, idOf(job), job.at("/result/model").asString(), monitor);
    }
}
