package org.isotherm.server.release;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.isotherm.server.Api;
import org.isotherm.server.process.Bridge;
import org.isotherm.server.webhook.Receiver;
import tools.jackson.databind.JsonNode;

/** Stores simulated data of every kind, and lists the calls that read them and carry on from them. */
final class ReleaseSample {
    private static final String PASSWORD = "a password for tests";

    /** In the middle of an alarm, so that the monitors' states matter to what follows. */
    private static final int OBSERVED_UNTIL = 693;

    private final Api api;
    private final List<Call> reads = new ArrayList<>();
    private final List<Call> changes = new ArrayList<>();
    private final String dataset;
    private final JsonNode webhook;

    ReleaseSample(Api api) throws IOException {
        this.api = api;
        dataset = id(api.post("/datasets?name=bridge&simulated=true", Bridge.file(0, 400))
                .expect(201));
        api.post("/datasets/" + dataset + "/rows", Bridge.file(400, 600)).expect(200);
        String untimed = api.upload("a,b\n1.25,\n2.5,7\n-3,8\n");
        read("/datasets/" + dataset, "", "/rows?fromRow=390&toRow=410", "/chart?points=8", "/export?toRow=20");
        read("/datasets/" + untimed, "", "/rows");
        storeModels();
        storeRuns();
        try (var receiver = new Receiver()) {
            webhook = api.post("/webhooks", Map.of("url", receiver.url())).expect(201);
            storeMonitors();
            String route = "/webhooks/" + id(webhook);
            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> api.items(route + "/deliveries").stream()
                            .allMatch(
                                    delivery -> delivery.get("state").asString().equals("delivered")));
            // Its port will belong to something else by the time that the data are opened.
            api.send("PATCH", route, Map.of("enabled", false)).expect(200);
            read(route, "", "/deliveries");
        }
        storeAccounts();
        read("", "/datasets", "/models", "/runs", "/monitors", "/alarms", "/jobs", "/users", "/tokens", "/webhooks");
        read("/audit?to=" + Instant.now(), "");
    }

    /** Those that change nothing come first. */
    List<Call> calls() {
        return Stream.concat(reads.stream(), changes.stream()).toList();
    }

    JsonNode webhook() {
        return webhook;
    }

    private void storeModels() {
        api.run("fit", fit("bridge", """
                "confounders": [{"channel": "T"}], "tags": ["deck"], "description": "Simulated\""""));
        api.run("fit", fit("lagged", """
                "confounders": [{"channel": "T", "lag": "PT2H"}], "mean": {"method": "spline"}, "limit": {"method": "chi-square"}"""));
        api.put("/models/bridge/aliases/live", Map.of("version", 1)).expect(200);
        job("bands", "{\"model\": \"bridge@1\", \"points\": 5, \"resamples\": 99}");
        job("covariance-test", "{\"model\": \"bridge@1\", \"resamples\": 99}");
        job("what-if", "{\"model\": \"bridge@1\", \"change\": {\"percent\": {\"f1\": -1}}, \"horizonRows\": 10}");
        api.run("rank-confounders", "{\"model\": \"bridge@1\", \"lags\": [\"PT0S\"]}");
        for (String name : List.of("bridge", "lagged")) {
            reads.addAll(questionsTo(name + "@1"));
            // The file of the model with findings has version 2, and the other version 1.
            changes.add(Call.post(
                    "/models/import?name=copy-of-" + name,
                    api.send("GET", "/models/" + name + "@1/export", null).bytes()));
            changes.addAll(questionsTo("copy-of-" + name + "@1"));
        }
        changes.add(Call.post("/jobs/fit", fit("paper", """
                "confounders": [{"channel": "T"}], "mean": {"method": "kernel", "bandwidth": 1.5},
                "covariance": {"method": "kernel", "bandwidth": 4}, "limit": {"method": "chi-square"}""")));
        changes.add(Call.post("/models/paper@1/score", Bridge.file(620, 640)));
    }

    private static List<Call> questionsTo(String ref) {
        String model = "/models/" + ref;
        return Stream.concat(
                        Stream.of(
                                        "",
                                        "/findings",
                                        "/tuning",
                                        "/surface?from=2&to=18&step=4",
                                        "/covariance?at=7",
                                        "/pca?at=7",
                                        "/detectable-change?points=3")
                                .map(part -> Call.get(model + part)),
                        Stream.of("/score", "/transform").map(part -> Call.post(model + part, Bridge.file(620, 640))))
                .toList();
    }

    /** Runs an analysis whose stored result must stay, and which must give the same when it is run again. */
    private void job(String type, String request) {
        read("/jobs/" + id(api.await(api.post("/jobs/" + type, request).expect(202))), "");
        changes.add(Call.post("/jobs/" + type, request));
    }

    private void storeRuns() {
        String later = id(api.post("/datasets?name=later&simulated=true", Bridge.file(600, 670))
                .expect(201));
        for (boolean explain : List.of(true, false)) {
            api.run("score", Map.of("model", "bridge@live", "data", Map.of("dataset", later), "explain", explain));
        }
        api.items("/runs")
                .forEach(run -> read("/runs/" + id(run), "", "/rows", "/episodes", "/chart?points=8", "/export"));
    }

    private void storeMonitors() {
        String mewma = monitor("""
                {"name": "Deck", "model": "bridge@live", "chart": {"type": "mewma", "lambda": 0.5},
                 "rule": {"exceed": 2, "of": 3, "quiet": 5}}""");
        String lagged = monitor("""
                {"name": "Pier", "model": "lagged@latest", "holdConfounder": "PT2H"}""");
        api.post(mewma + "/observations", Bridge.file(600, 660)).expect(200);
        api.post(mewma + "/pause", Map.of("comment", "New bearings")).expect(200);
        api.post(mewma + "/observations", Bridge.file(660, 670)).expect(200);
        api.post(mewma + "/resume", null).expect(200);
        api.post(mewma + "/observations", Bridge.file(670, OBSERVED_UNTIL)).expect(200);
        api.post(lagged + "/observations", Bridge.file(600, 620)).expect(200);
        api.post(lagged + "/observations", Bridge.file(621, OBSERVED_UNTIL)).expect(200);
        api.post("/alarms/" + id(api.items(mewma + "/alarms").get(0)) + "/acknowledge", Map.of("comment", "Seen"))
                .expect(200);

        String logger = token(Map.of("name", "logger", "role", "ingest", "monitor", mewma.replace("/monitors/", "")));
        Call next = Call.post(lagged + "/observations", Bridge.file(OBSERVED_UNTIL, 730));
        Call late = Call.post(lagged + "/observations", Bridge.file(620, 621));
        changes.addAll(
                List.of(Call.post(mewma + "/observations", next.file()).as(logger), next.as(logger), next, late));
        for (String monitor : List.of(mewma, lagged)) {
            read(monitor, "", "/scores", "/alarms", "/pauses", "/chart?points=8", "/export");
            changes.addAll(List.of(Call.get(monitor + "/scores"), Call.get(monitor + "/alarms")));
        }
    }

    private void storeAccounts() {
        String viewer = token(Map.of("name", "dashboard", "role", "viewer"));
        changes.add(Call.get("/me").as(viewer));
        changes.add(Call.get("/users").as(viewer));
        String link = api.post("/invitations", Map.of("name", "analyst", "role", "analyst"))
                .expect(201)
                .get("link")
                .asString();
        Call.post(
                        "/links/accept",
                        Api.JSON.writeValueAsString(
                                Map.of("token", link.replaceAll(".*token=", ""), "password", PASSWORD)))
                .as("")
                .answer(api);
        changes.add(Call.post("/session", Api.JSON.writeValueAsString(Map.of("name", "analyst", "password", PASSWORD)))
                .as(""));
    }

    private String fit(String name, String more) {
        return """
                {"name": "%s", "data": {"dataset": "%s"}, "outputs": ["f1", "f2"], %s}""".formatted(name, dataset, more);
    }

    private String monitor(String request) {
        return "/monitors/" + id(api.post("/monitors", request).expect(201));
    }

    private String token(Map<String, String> request) {
        return api.post("/tokens", request).expect(201).get("token").asString();
    }

    private void read(String route, String... parts) {
        Stream.of(parts).forEach(part -> reads.add(Call.get(route + part)));
    }

    private static String id(JsonNode made) {
        return made.get("id").asString();
    }
}
