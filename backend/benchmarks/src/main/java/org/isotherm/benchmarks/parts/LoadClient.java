package org.isotherm.benchmarks.parts;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.benchmarks.rig.Api;
import org.isotherm.benchmarks.rig.Timings;
import tools.jackson.databind.JsonNode;

/** A logger with a monitor of its own. Without a pause, it sends a batch of rows and then has one row scored. */
final class LoadClient {
    static final int BATCH_ROWS = 10;

    /** As after a lost answer. */
    private static final int RESEND_EVERY = 20;

    final Timings ingest = new Timings();
    final Timings scoring = new Timings();
    final List<String> failures = new ArrayList<>();

    private final Api api;
    private final Recording recording;
    private final String model;
    private final JsonNode monitor;
    private long rows;

    LoadClient(Api api, Recording recording, String model, String name) throws IOException {
        this.api = api;
        this.recording = recording;
        this.model = model;
        this.monitor =
                api.post("/monitors", Map.of("name", name, "model", model)).json();
    }

    void runUntil(long deadlineNanos) throws Exception {
        String observations = "/monitors/" + monitor.get("id").asString() + "/observations";
        for (int turn = 1; System.nanoTime() < deadlineNanos; turn++) {
            boolean resend = turn % RESEND_EVERY == 0 && rows > 0;
            Api.Answer answer =
                    post(ingest, observations, recording.json(resend ? rows - BATCH_ROWS : rows, BATCH_ROWS));
            if (answer.ok()) {
                int added = answer.json().get("added").asInt();
                if (added != (resend ? 0 : BATCH_ROWS)) {
                    failures.add(added + " rows were added from a " + (resend ? "repeated" : "new") + " batch.");
                }
                rows += resend ? 0 : BATCH_ROWS;
            }
            post(scoring, "/models/" + model + "/score", recording.json(rows, 1));
        }
    }

    /** The rows that the server has acknowledged. */
    long rows() {
        return rows;
    }

    /** Whether the monitor holds each acknowledged row once, with the value sent and a score, and no other. */
    boolean allStoredOnce() throws IOException {
        long row = 0;
        double[] sent = new double[0];
        for (JsonNode page = scores("");
                ;
                page = scores("&cursor=" + page.get("next").asString())) {
            for (JsonNode score : page.get("items")) {
                int inBatch = (int) (row % BATCH_ROWS);
                sent = inBatch == 0 ? recording.block(row, BATCH_ROWS).columns()[0] : sent;
                if (!Instant.parse(score.get("time").asString()).equals(recording.instant(row++))
                        || score.at("/observed/x1").asDouble() != sent[inBatch]
                        || !score.hasNonNull("d2")) {
                    return false;
                }
            }
            if (!page.hasNonNull("next")) {
                JsonNode dataset = api.get("/datasets/" + monitor.get("dataset").asString())
                        .json();
                return row == rows && dataset.get("rows").asLong() == rows;
            }
        }
    }

    private JsonNode scores(String cursor) throws IOException {
        return api.get("/monitors/" + monitor.get("id").asString() + "/scores?limit=5000" + cursor)
                .json();
    }

    private Api.Answer post(Timings timings, String route, String body) throws IOException {
        long start = System.nanoTime();
        Api.Answer answer = api.post(route, body);
        timings.add((System.nanoTime() - start) / 1e9);
        if (!answer.ok()) {
            failures.add(answer.toString());
        }
        return answer;
    }
}
