package org.isotherm.server.monitor;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One monitor, through the API. */
record TestMonitor(Api api, String id) {
    static final Map<String, Object> MEWMA = Map.of("type", "mewma", "lambda", 0.2);
    static final Map<String, Object> ADAPTIVE = Map.of("type", "adaptive", "memory", "P2D");
    static final Duration PATIENCE = Duration.ofSeconds(90);

    /** Options come as name, value, name, value. The rule is 3 of 4 with 5 quiet rows unless given. */
    static TestMonitor create(Api api, String model, Object... options) {
        return new TestMonitor(
                api,
                api.post("/monitors", request(model, options))
                        .expect(201)
                        .get("id")
                        .asString());
    }

    static Map<String, Object> request(String model, Object... options) {
        Map<String, Object> request = new HashMap<>(Map.of(
                "name", Api.unique("monitor"), "model", model, "rule", Map.of("exceed", 3, "of", 4, "quiet", 5)));
        for (int i = 0; i < options.length; i += 2) {
            request.put((String) options[i], options[i + 1]);
        }
        return request;
    }

    String path() {
        return "/monitors/" + id;
    }

    JsonNode get() {
        return api.get(path());
    }

    String status() {
        return get().get("status").asString();
    }

    JsonNode send(List<Readings.Row> rows) {
        return api.post(path() + "/observations", Map.of("rows", rows)).expect(200);
    }

    /** The route that undoes the newest append. */
    String lastAppend() {
        String appends = "/datasets/" + get().get("dataset").asString() + "/appends";
        return appends + "/" + api.get(appends + "?limit=1").at("/items/0/id").asString();
    }

    JsonNode post(String action) {
        return api.post(path() + "/" + action, null).expect(200);
    }

    Api.Answer acceptLevel(String comment) {
        return api.post(path() + "/accepted-levels", Map.of("comment", comment));
    }

    Api.Answer change(Map<String, Object> changes) {
        return api.send("PATCH", path(), changes);
    }

    List<JsonNode> scores() {
        return api.items(path() + "/scores");
    }

    List<JsonNode> alarms(String kind) {
        return api.items(path() + "/alarms?kind=" + kind);
    }

    /** Each episode as the hours of its start and end, such as "12-20", or "12-" while it is open. */
    List<String> spans(String kind) {
        return alarms(kind).stream()
                .map(alarm -> hour(alarm.get("start")) + "-" + hour(alarm.get("end")))
                .toList();
    }

    /** Each sensor alarm, such as "f2 stuck", with " open" while it is. */
    List<String> faults() {
        return alarms("sensor").stream()
                .map(alarm -> alarm.get("channel").asString("") + " "
                        + alarm.get("fault").asString() + (alarm.get("open").asBoolean() ? " open" : ""))
                .map(String::strip)
                .toList();
    }

    /** The episodes without what differs from monitor to monitor. */
    List<JsonNode> episodes() {
        return api.items(path() + "/alarms").stream()
                .<JsonNode>map(
                        alarm -> ((ObjectNode) alarm).remove(List.of("id", "monitor", "monitorName", "raisedAt")))
                .toList();
    }

    /** Adds a webhook for this monitor alone. */
    JsonNode notify(Receiver receiver) {
        return api.post("/webhooks", Map.of("url", receiver.url(), "monitor", id))
                .expect(201);
    }

    /** What the receiver has got once nothing is pending. */
    List<Receiver.Message> delivered(JsonNode webhook, Receiver receiver) {
        String path = "/webhooks/" + webhook.get("id").asString();
        await().atMost(PATIENCE).until(() -> api.get(path).get("pending").asInt() == 0);
        return receiver.messages();
    }

    private static String hour(JsonNode time) {
        return time.isNull()
                ? ""
                : Long.toString(Duration.between(Readings.START, Instant.parse(time.asString()))
                        .toHours());
    }
}
