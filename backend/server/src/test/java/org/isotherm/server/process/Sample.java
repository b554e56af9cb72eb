package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A little of everything that the service stores, and a way to read it all back. */
final class Sample {
    static final String ALLOW_RECEIVER = "--isotherm.webhooks.allowed-networks=127.0.0.1";

    /** In the middle of an alarm, so that the monitor's state matters to what follows. */
    private static final int OBSERVED_UNTIL = Bridge.REFERENCE_ROWS + 93;

    private static final Map<String, String> USER = Map.of("name", "analyst", "password", "a password for tests");

    private Sample() {}

    static void store(Api api) throws IOException {
        String dataset = Bridge.uploadReference(api);
        api.run("fit", Bridge.fit("bridge", dataset));
        api.put("/models/bridge/aliases/live", Map.of("version", 1)).expect(200);
        api.run("score", Map.of("model", "bridge@live", "data", Map.of("dataset", dataset, "toRow", 40)));
        String monitor = Bridge.monitor(api, "bridge@live").get("id").asString();
        api.post("/monitors/" + monitor + "/observations", Bridge.file(Bridge.REFERENCE_ROWS, OBSERVED_UNTIL))
                .expect(200);
        api.post("/tokens", Map.of("name", "logger", "role", "ingest")).expect(201);
        addUser(api);
        try (var receiver = new Receiver()) {
            String webhook = "/webhooks/"
                    + api.post("/webhooks", Map.of("url", receiver.url()))
                            .expect(201)
                            .get("id")
                            .asString();
            api.post(webhook + "/test", null).expect(200);
            // Its port will belong to something else by the time that a backup is restored.
            api.send("PATCH", webhook, Map.of("enabled", false)).expect(200);
        }
    }

    /** The answers of the routes that show the sample, by route. Nothing is changed. */
    static ObjectNode read(Api api) {
        ObjectNode answers = Api.JSON.createObjectNode();
        for (String list : List.of("/users", "/tokens", "/jobs", "/webhooks", "/alarms")) {
            answers.putArray(list).addAll(api.items(list));
        }
        readEach(api, answers, "/datasets", "/rows?fromRow=0&toRow=40");
        readEach(api, answers, "/runs", "/rows");
        readEach(api, answers, "/monitors", "/scores");
        answers.set("model", api.get("/models/bridge@live"));
        answers.set("surface", api.get("/models/bridge@live/surface?from=2&to=18&step=4"));
        answers.set(
                "new scores",
                api.post("/models/bridge@live/score", Bridge.file(620, 640)).expect(200));
        return answers;
    }

    /** Signs the user in and sends the monitor its next rows. Returns what the monitor makes of them. */
    static JsonNode carryOn(Api api) {
        asBrowser(api, "/session", USER).expect(200);
        String monitor = api.items("/monitors").get(0).get("id").asString();
        return api.post("/monitors/" + monitor + "/observations", Bridge.file(OBSERVED_UNTIL, OBSERVED_UNTIL + 20))
                .expect(200);
    }

    private static void readEach(Api api, ObjectNode answers, String list, String rows) {
        List<JsonNode> items = api.items(list);
        assertThat(items).as(list).isNotEmpty();
        answers.putArray(list).addAll(items);
        for (JsonNode item : items) {
            String route = list + "/" + item.get("id").asString() + rows;
            answers.putArray(route).addAll(api.items(route));
        }
    }

    private static void addUser(Api api) {
        String link = api.post("/invitations", Map.of("name", USER.get("name"), "role", "analyst"))
                .expect(201)
                .get("link")
                .asString();
        Map<String, String> acceptance =
                Map.of("token", link.replaceAll(".*token=", ""), "password", USER.get("password"));
        asBrowser(api, "/links/accept", acceptance).expect(200);
    }

    private static Api.Answer asBrowser(Api api, String route, Object body) {
        return api.as(null).send("POST", route, body, "Cookie", "XSRF-TOKEN=same", "X-XSRF-TOKEN", "same");
    }
}
