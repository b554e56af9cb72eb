package org.isotherm.server.access;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isotherm.server.Api;
import org.isotherm.server.structure.Site;
import org.isotherm.server.web.Ids;

/** One thing of each kind that a request can name, and what {@link ScopeWalkTest} must know about the routes. */
record Samples(Map<String, String> ids) {
    /** The kind that a path variable names, by the segment before it. */
    static final Map<String, String> AFTER_SEGMENT = Map.ofEntries(
            Map.entry("structures", "structure"),
            Map.entry("datasets", "dataset"),
            Map.entry("appends", "append"),
            Map.entry("corrections", "correction"),
            Map.entry("models", "model"),
            Map.entry("aliases", "alias"),
            Map.entry("reports", "report"),
            Map.entry("recipients", "recipient"),
            Map.entry("deliveries", "delivery"),
            Map.entry("folders", "folder"),
            Map.entry("runs", "run"),
            Map.entry("jobs", "job"),
            Map.entry("monitors", "monitor"),
            Map.entry("alarms", "alarm"));

    /** The kind that a query parameter or a body's field names. */
    static final Map<String, String> IN_FIELD = Map.ofEntries(
            Map.entry("structure", "structure"),
            Map.entry("dataset", "dataset"),
            Map.entry("subject", "dataset"),
            Map.entry("referenceDataset", "dataset"),
            Map.entry("model", "model"),
            Map.entry("with", "model"),
            Map.entry("run", "run"),
            Map.entry("forwardTo", "recipient"),
            Map.entry("monitor", "monitor"),
            Map.entry("alarms", "alarm"));

    /** The text fields and parameters that name nothing of any structure, or only what is looked for in one's own. */
    static final Set<String> PLAIN = Set.of("""
            format name description owner tags tag search cursor comment text label unit location channel channels outputs
            candidates against at from to step type prefix timeZone lag assessment author recipients email url key fileName dismissWarnings
            path pattern file
            """.strip().split("\\s+"));

    private static final Map<String, Object> RECIPIENT =
            Map.of("type", "email", "email", "walk@isotherm.test", "kinds", List.of());

    /** A sound request of each route that would refuse an empty one before it looks anything up. */
    Object body(String route) {
        Map<String, Object> data = Map.of("dataset", id("dataset"));
        return switch (route) {
            case "POST /jobs/fit", "POST /jobs/tune" -> Site.fit("walk", id("dataset"));
            case "POST /jobs/score", "POST /jobs/transform", "POST /jobs/what-if", "POST /jobs/pca-diagnostics" ->
                Map.of("model", id("model"), "data", data);
            case "POST /jobs/compare" -> Map.of("model", id("model"));
            case "POST /jobs/join" -> Map.of("name", "walk", "base", data);
            case "POST /folders" -> Map.of("dataset", id("dataset"), "path", "walk", "pattern", "*");
            case "POST /monitors" -> Map.of("name", "walk", "model", id("model"));
            case "POST /models/{ref}/share" -> Map.of("structure", id("structure"));
            case "POST /structures/{id}/recipients" -> RECIPIENT;
            case "PUT /models/{name}/aliases/{alias}" -> Map.of("version", 1);
            case "PATCH /alarms/{id}" -> Map.of("cause", "works");
            case "POST /alarms/{id}/comments" -> Map.of("text", "walk");
            default -> Map.of();
        };
    }

    /** The value of a parameter that a route requires. */
    String parameter(String name) {
        return switch (name) {
            case "at" -> "10";
            case "against" -> "T";
            case "channel" -> "f1";
            case "time" -> "2024-03-10T00:00:00Z";
            default -> id(IN_FIELD.get(name));
        };
    }

    static Samples of(Site site, Path watched) throws IOException {
        Api api = site.api();
        Map<String, String> ids = new HashMap<>(Map.of(
                "dataset", site.dataset(),
                "model", site.model(),
                "name", site.name(),
                "alias", Api.unique("alias"),
                "job", site.job(),
                "monitor", site.monitor(),
                "alarm", site.damage(),
                "run", site.score()));
        api.put("/models/" + site.name() + "/aliases/" + ids.get("alias"), Map.of("version", 1))
                .expect(200);
        api.post("/datasets/" + site.dataset() + "/rows", Site.csv(600, 601, 0)).expect(200);
        ids.put(
                "append",
                Site.idOf(api.get("/datasets/" + site.dataset() + "/appends").at("/items/0")));
        var correction = Map.of("channel", "f1", "action", "invalid", "from", "2030-01-01T00:00:00Z");
        ids.put("correction", made(api, "/datasets/" + site.dataset() + "/corrections", correction));
        Files.createDirectory(watched.resolve(site.name()));
        ids.put(
                "folder",
                made(api, "/folders", Map.of("dataset", site.dataset(), "path", site.name(), "pattern", "*")));
        api.send("PATCH", "/folders/" + ids.get("folder"), Map.of("paused", true))
                .expect(200);
        if (!site.id().equals("none")) {
            ids.put("structure", site.id());
            ids.put("report", made(api, "/structures/" + site.id() + "/reports", Map.of()));
            String recipients = "/structures/" + site.id() + "/recipients";
            ids.put("recipient", made(api, recipients, RECIPIENT));
            ids.put(
                    "delivery",
                    Site.idOf(api.post(recipients + "/" + ids.get("recipient") + "/test", null)
                            .expect(200)));
        }
        return new Samples(ids);
    }

    /** Ids of the same kinds that name nothing. */
    Samples missing() {
        Map<String, String> none = new HashMap<>();
        ids.keySet().forEach(kind -> none.put(kind, "x" + Ids.next()));
        none.put("structure", Ids.next());
        return new Samples(none);
    }

    /** Null for what only a structure can have, if these have none. */
    String id(String kind) {
        return ids.get(kind);
    }

    /** Each way to name the thing of a kind. */
    List<String> spellings(String kind) {
        String name = id("name");
        return kind.equals("model")
                ? List.of(id(kind), name + "@latest", name + "@1", name + "@" + id("alias"))
                : List.of(id(kind));
    }

    /** The text with each of these ids replaced by its kind. */
    String masked(String text) {
        for (var sample : ids.entrySet()) {
            text = text.replace(sample.getValue(), "<" + sample.getKey() + ">");
        }
        return text;
    }

    private static String made(Api api, String path, Object request) {
        return Site.idOf(api.post(path, request).expect(201));
    }
}
