package org.isotherm.server.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.isotherm.server.Api;
import org.isotherm.server.RawClient;
import org.isotherm.server.ServerTest;
import org.isotherm.server.WideBridge;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.JsonNode;

/** The jar in a heap of 256 MB, with a model of 64 outputs. The test that ends the process comes last by its name. */
@TestMethodOrder(MethodOrderer.MethodName.class)
class PressureIT {

    private static final int AT_ONCE = 3;
    private static final int ROWS = 4000;
    private static final WideBridge BRIDGE = new WideBridge(64);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private static Installation installation;
    private static ServerProcess server;
    private static String dataset;
    private static String model;

    @BeforeAll
    static void start() throws IOException {
        // The limit on a line is what lets the last test exhaust the heap.
        installation = new Installation(Map.of("_JAVA_OPTIONS", "-Xmx256m", "ISOTHERM_FILES_MAXLINE", "1GB"));
        server = installation.start();
        dataset = server.api().upload(BRIDGE.csv(0, ROWS));
        model = BRIDGE.fit(server.api(), dataset);
    }

    @AfterAll
    static void end() throws IOException {
        installation.close();
    }

    @Test
    void everyRouteHoldsAtItsLimitsWithSeveralAtOnce() throws Exception {
        Api api = server.api();
        JsonNode document =
                Api.JSON.readTree(HTTP.send(request("/openapi.json").build(), HttpResponse.BodyHandlers.ofString())
                        .body());
        Map<String, String> samples = samples(api);
        Limits reading = new Limits(document, samples);
        JsonNode spare = WideBridge.monitor(api, model);
        Limits writing = new Limits(
                document,
                Map.of(
                        "models",
                        model,
                        "monitors",
                        spare.get("id").asString(),
                        "datasets",
                        api.upload(BRIDGE.csv(0, 2))));
        int walked = 0;
        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> route : path.getValue().properties()) {
                String method = route.getKey().toUpperCase(Locale.ROOT);
                if (method.equals("GET")) {
                    read(
                            reading.path(path.getKey()),
                            reading.queries(route.getValue()),
                            Limits.takesSize(route.getValue()));
                    walked++;
                } else if (route.getValue().has("requestBody")) {
                    send(method, writing.path(path.getKey()), route.getValue().at("/requestBody/content"), writing);
                    walked++;
                }
            }
        }

        assertThat(walked).isGreaterThan(90);
        for (String rows :
                List.of("/runs/" + samples.get("runs") + "/rows", "/monitors/" + samples.get("monitors") + "/scores")) {
            assertThat(api.items(rows))
                    .extracting(row -> row.get("row").asInt())
                    .isEqualTo(IntStream.range(0, ROWS).boxed().toList());
        }
        assertThat(server.output()).doesNotContain("OutOfMemoryError", "Unexpected failure");
        Waiting.patiently().until(() -> metrics().contains("isotherm_memory_reserved_bytes 0.0"));
    }

    @Test
    void aFitThatCanNeverRunIsRefusedWithWhatItNeedsAndWhatThereIs() {
        WideBridge wider = new WideBridge(200);
        Api api = server.api();

        assertThat(api.post("/jobs/fit", wider.fitRequest(api.upload(wider.csv(0, 600)), 1))
                        .problem(422))
                .matches("This fit needs at least 3\\d\\d MB of memory, and a fit can have 1\\d\\d MB here.*");
        assertThat(api.await(api.post(
                                        "/jobs/fit",
                                        BRIDGE.fitRequest(api.upload(new WideBridge(64, 1000).csv(0, ROWS)), 0.1))
                                .expect(202))
                        .at("/error/detail")
                        .asString())
                .contains("outgrown", "wider bandwidths");
    }

    @Test
    void runningOutOfHeapEndsTheProcessAndTheNextOneCutsOffStalledClients() throws Exception {
        ByteArrayOutputStream oneLongLine = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(oneLongLine)) {
            byte[] megabyte = "1".repeat(1 << 20).getBytes(UTF_8);
            for (int i = 0; i < 200; i++) {
                out.write(megabyte);
            }
        }
        try (RawClient unused = RawClient.post(server.port(), "/datasets", oneLongLine.toByteArray())) {
            assertThat(server.awaitExit()).isEqualTo(3);
        }
        assertThat(server.output()).contains("run out of memory");
        assertThat(installation.postmaster()).isPresent();

        server = installation.start("--server.tomcat.connection-timeout=1s");

        assertThat(server.api().get("/datasets/" + dataset).get("rows").asInt()).isEqualTo(ROWS);
        assertCutOff(ServerTest.ADMIN_TOKEN, "/datasets");
        assertCutOff(ServerTest.ADMIN_TOKEN, "/jobs/fit");
        assertCutOff("refused", "/datasets");
        try (RawClient idle = RawClient.post(server.port(), "/models/" + model + "/score", BRIDGE.file(0, 2000))) {
            Waiting.patiently().until(() -> metrics().contains("/score\"} 1"));
            assertThat(idle.answer()).startsWith("HTTP/1.1 200").doesNotEndWith("\r\n0\r\n\r\n");
        }
    }

    /** Sends a byte at a time, each well within Tomcat's own timeout. */
    private static void assertCutOff(String token, String path) throws IOException {
        try (RawClient slow = new RawClient(server.port(), token, path, 100_000)) {
            Waiting.patiently()
                    .untilAsserted(() -> assertThatThrownBy(() -> slow.send(new byte[] {' '}))
                            .isInstanceOf(IOException.class));
        }
    }

    private static Map<String, String> samples(Api api) {
        Map<String, String> samples = new HashMap<>();
        JsonNode job = api.await(api.post("/jobs/score", Map.of("model", model, "data", Map.of("dataset", dataset)))
                .expect(202));
        samples.put("jobs", job.get("id").asString());
        samples.put("runs", job.at("/result/run").asString());
        samples.put(
                "monitors",
                api.post("/monitors", Map.of("name", "wide", "model", model, "dataset", dataset))
                        .expect(201)
                        .get("id")
                        .asString());
        samples.put(
                "structures",
                api.post("/structures", Map.of("name", "wide"))
                        .expect(201)
                        .get("id")
                        .asString());
        Stream.of("datasets", "dataset").forEach(name -> samples.put(name, dataset));
        Stream.of("models", "model", "with").forEach(name -> samples.put(name, model));
        samples.putAll(Map.of(
                "at",
                "10",
                "against",
                "T",
                "channel",
                "f0",
                "time",
                WideBridge.time(ROWS / 2).toString()));
        samples.putAll(Map.of(
                "from",
                WideBridge.time(0).toString(),
                "to",
                WideBridge.time(ROWS).toString()));
        return samples;
    }

    /** Takes the largest query that is not refused as too large. A route with a size must give something. */
    private static void read(String path, List<String> queries, boolean sized) {
        Set<Integer> statuses = Set.of();
        for (int i = 0; i < queries.size() && !statuses.contains(200); i++) {
            statuses = burst(request("/api/v1" + path + queries.get(i)));
        }
        if (sized && !path.contains("/0/")) {
            assertThat(statuses).as(path).contains(200);
        }
    }

    private static void send(String method, String path, JsonNode content, Limits limits) {
        Function<byte[], Set<Integer>> burst = body -> burst(request("/api/v1" + path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body)));
        if (content.has("application/octet-stream") && content.has("application/json")) {
            assertThat(burst.apply(Limits.mostCells().getBytes(UTF_8))).as(path).contains(200);
        }
        if (path.endsWith("/import")) {
            assertThat(burst.apply(server.api()
                            .send("GET", "/models/" + model + "/export", null)
                            .bytes()))
                    .contains(201);
            assertThat(burst.apply(new byte[32 << 20])).containsOnly(413);
        } else if (content.has("application/octet-stream")) {
            // Narrow rows, which a wide model or dataset makes wide.
            assertThat(burst.apply(new WideBridge(1).file(200_000, 200_000 + ROWS)))
                    .as(path)
                    .containsAnyOf(200, 201);
        } else {
            String refusal = server.api()
                    .send(method, path, "{}" + " ".repeat(Limits.BOUND_JSON_BYTES))
                    .problem(413);
            int most = Integer.parseInt(refusal.replaceAll("\\D", ""));
            String json = limits.boundJson(content.at("/application~1json/schema"), most);
            assertThat(burst.apply(json.getBytes(UTF_8))).as(path).doesNotContain(413);
        }
    }

    /** Each is answered or refused clearly, and not all are turned away as one too many. */
    private static Set<Integer> burst(HttpRequest.Builder builder) {
        HttpRequest request = builder.build();
        List<CompletableFuture<HttpResponse<Void>>> answers = IntStream.range(0, AT_ONCE)
                .mapToObj(copy -> HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding()))
                .toList();
        Set<Integer> statuses = new HashSet<>();
        for (CompletableFuture<HttpResponse<Void>> coming : answers) {
            assertThat(coming).as(() -> request + "\n" + server.output()).succeedsWithin(Waiting.LONGEST);
            HttpResponse<Void> answer = coming.join();
            statuses.add(answer.statusCode());
            assertThat(answer.statusCode())
                    .as(() -> request + "\n" + server.output())
                    .isLessThan(500);
            assertThat(answer.headers().firstValue("Retry-After").isPresent()).isEqualTo(answer.statusCode() == 429);
        }
        assertThat(statuses).as(request::toString).isNotEqualTo(Set.of(429));

        return statuses;
    }

    private static String metrics() throws IOException, InterruptedException {
        return HTTP.send(request("/actuator/prometheus").build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(server.url() + path))
                .header("Authorization", "Bearer " + ServerTest.ADMIN_TOKEN);
    }
}
