package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import tools.jackson.databind.JsonNode;

/** Clients that upload, append, ingest, write a watched file and fit, with a record of all that the service has acknowledged to them. */
final class Workload {
    /** Enough for several chunks, so that a kill can fall between two. */
    private static final int UPLOAD_ROWS = 70_000;

    private final byte[] upload = Bridge.file(0, UPLOAD_ROWS);
    private final Receiver receiver;
    private final String reference;
    private final String monitor;
    private final String webhook;
    private final Feed appends;
    private final Feed observations;
    private final GrowingTable table;
    private final Set<String> uploads = ConcurrentHashMap.newKeySet();
    private final Set<String> fits = ConcurrentHashMap.newKeySet();

    Workload(Api api, Receiver receiver, Path watched) throws IOException {
        this.receiver = receiver;
        reference = Bridge.uploadReference(api);
        api.run("fit", Bridge.fit("bridge", reference));
        String growing = Bridge.uploadReference(api);
        appends = new Feed("/datasets/" + growing + "/rows", growing, 0, Bridge.REFERENCE_ROWS, 100);
        JsonNode created = Bridge.monitor(api, "bridge@1");
        monitor = created.get("id").asString();
        observations = new Feed(
                "/monitors/" + monitor + "/observations",
                created.get("dataset").asString(),
                Bridge.REFERENCE_ROWS,
                Bridge.REFERENCE_ROWS,
                17);
        table = new GrowingTable(api, watched, "bridge@1");
        webhook = api.post("/webhooks", Map.of("url", receiver.url(), "monitor", monitor))
                .expect(201)
                .get("id")
                .asString();
    }

    /** Each client's next step, to be repeated until the service fails it. */
    List<Function<Api, Api.Answer>> clients() {
        return List.of(this::upload, this::fit, appends::send, observations::send, this::writeTable);
    }

    /** What must hold straight after a restart. Checked uploads are deleted, to keep a long run small. */
    void assertNothingLost(Api api) {
        appends.assertNothingLost(api);
        observations.assertNothingLost(api);
        List<JsonNode> stored = api.items("/datasets?search=large");
        assertThat(ids(stored)).containsAll(uploads);
        for (JsonNode dataset : stored) {
            String id = dataset.get("id").asString();
            Bridge.assertHolds(api, id, 0, UPLOAD_ROWS);
            assertThat(api.delete("/datasets/" + id).status()).isEqualTo(204);
        }
        uploads.clear();
    }

    /** What must hold once the service has caught up. */
    void assertSettled(Api api) {
        appends.finishAndCompare(api);
        observations.finishAndCompare(api);
        table.assertEachRowStoredOnce(api);
        assertEachFitMadeOneModel(api);
        assertMonitorAsIfUndisturbed(api);
        assertEachAlarmDelivered(api);
    }

    @Override
    public String toString() {
        return appends.end() + " appended rows, " + (observations.end() - Bridge.REFERENCE_ROWS) + " observations, "
                + fits.size() + " fits and " + receiver.messages().size() + " webhook calls";
    }

    /** The request only sets the pace, and ends the writing with the other clients. */
    private Api.Answer writeTable(Api api) {
        table.grow();
        return api.send("GET", "/folders", null);
    }

    private Api.Answer upload(Api api) {
        Api.Answer answer = api.post("/datasets?name=large", upload);
        if (answer.status() == 201) {
            uploads.add(answer.expect(201).get("id").asString());
        }
        return answer;
    }

    private Api.Answer fit(Api api) {
        Api.Answer answer = api.post("/jobs/fit", Bridge.fit("bridge", reference));
        if (answer.status() != 202) {
            return answer;
        }
        String job = answer.expect(202).get("id").asString();
        fits.add(job);
        return api.send("GET", "/jobs/" + job + "?wait=5", null);
    }

    private void assertEachFitMadeOneModel(Api api) {
        List<JsonNode> jobs = api.items("/jobs").stream().map(api::await).toList();
        assertThat(ids(jobs)).containsAll(fits);
        assertThat(jobs).allMatch(job -> job.get("state").asString().equals("succeeded"));
        List<String> results =
                jobs.stream().map(job -> job.at("/result/model").asString()).toList();
        assertThat(results).doesNotHaveDuplicates();
        assertThat(api.get("/models/bridge@latest").get("version").asInt()).isEqualTo(jobs.size());
        JsonNode first = api.get("/models/bridge@1/covariance?at=10").get("covariance");
        for (String model : results) {
            assertThat(api.get("/models/" + model + "/covariance?at=10").get("covariance"))
                    .isEqualTo(first);
        }
    }

    private void assertMonitorAsIfUndisturbed(Api api) {
        String control = Bridge.monitor(api, "bridge@1").get("id").asString();
        api.post("/monitors/" + control + "/observations", Bridge.file(Bridge.REFERENCE_ROWS, observations.end()))
                .expect(200);
        for (String list : List.of("scores", "alarms")) {
            assertThat(Bridge.verdicts(api, monitor, list)).isNotEmpty().isEqualTo(Bridge.verdicts(api, control, list));
        }
    }

    private void assertEachAlarmDelivered(Api api) {
        Waiting.patiently()
                .until(() -> api.items("/webhooks/" + webhook + "/deliveries").stream()
                        .allMatch(delivery -> delivery.get("state").asString().equals("delivered")));
        // A message may come twice, but then under one id.
        Map<String, Set<String>> messagesByAlarm = receiver.messages().stream()
                .filter(message -> message.type().equals("alarm.opened"))
                .collect(Collectors.groupingBy(
                        message -> message.json().at("/data/id").asString(),
                        Collectors.mapping(Receiver.Message::id, Collectors.toSet())));
        assertThat(messagesByAlarm).containsOnlyKeys(ids(api.items("/monitors/" + monitor + "/alarms")));
        assertThat(messagesByAlarm.values()).allMatch(messageIds -> messageIds.size() == 1);
    }

    private static List<String> ids(List<JsonNode> items) {
        return items.stream().map(item -> item.get("id").asString()).toList();
    }
}
