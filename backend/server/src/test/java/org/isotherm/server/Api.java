package org.isotherm.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client for tests. Paths are below /api/v1. A body is bytes (a file), JSON text, or anything to write as JSON. */
public record Api(String url, String token) {
    public static final JsonMapper JSON = new JsonMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A name that no other test uses. */
    public static String unique(String prefix) {
        return prefix + "-" + UUID.randomUUID().toString().substring(0, 8);
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** The same server with another token, or with none if null. */
    public Api as(String otherToken) {
        return new Api(url, otherToken);
    }

    /** Sends a request; headers come as name, value, name, value. */
    public Answer send(String method, String path, Object body, String... headers) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + "/api/v1" + path)).timeout(Duration.ofMinutes(3));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else if (body instanceof byte[] file) {
            request.header("Content-Type", "application/x-www-form-urlencoded")
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(file));
        } else {
            String text = body instanceof String given ? given : JSON.writeValueAsString(body);
            request.header("Content-Type", "application/json")
                    .method(method, HttpRequest.BodyPublishers.ofString(text));
        }
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Answer(method + " " + path, response.statusCode(), response.headers(), response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Expects 200. */
    public JsonNode get(String path) {
        return send("GET", path, null).expect(200);
    }

    public Answer post(String path, Object body) {
        return send("POST", path, body);
    }

    public Answer put(String path, Object body) {
        return send("PUT", path, body);
    }

    public Answer delete(String path) {
        return send("DELETE", path, null);
    }

    public String csv(String path) {
        Answer answer = send("GET", path, null, "Accept", "text/csv");
        assertThat(answer.status()).as(answer::text).isEqualTo(200);
        return answer.text();
    }

    /** All items of a list, page after page. */
    public List<JsonNode> items(String path) {
        List<JsonNode> items = new ArrayList<>();
        String first = path + (path.contains("?") ? "&" : "?") + "limit=10000";
        for (JsonNode page = get(first);
                ;
                page = get(first + "&cursor=" + encode(page.get("next").asString()))) {
            page.get("items").forEach(items::add);
            if (!page.hasNonNull("next")) {
                return items;
            }
        }
    }

    /** Uploads text as a new dataset, and returns its id. */
    public String upload(String csv) {
        return post("/datasets?name=" + unique("data"), csv.getBytes(UTF_8))
                .expect(201)
                .get("id")
                .asString();
    }

    /** The job once it has ended, however it did. */
    public JsonNode await(JsonNode job) {
        JsonNode ended = get("/jobs/" + job.get("id").asString() + "?wait=170");
        assertThat(ended.get("state").asString()).isNotIn("queued", "running");
        return ended;
    }

    /** Runs a job that must succeed, and returns its result. */
    public JsonNode run(String type, Object request) {
        JsonNode job = await(post("/jobs/" + type, request).expect(202));
        assertThat(job.get("state").asString()).as(job::toString).isEqualTo("succeeded");
        return job.get("result");
    }

    public record Answer(String request, int status, HttpHeaders headers, byte[] bytes) {
        public String text() {
            return new String(bytes, UTF_8);
        }

        /** Checks the status, and returns the body as JSON. */
        public JsonNode expect(int expected) {
            assertThat(status).as(() -> request + " answered " + text()).isEqualTo(expected);
            return JSON.readTree(bytes);
        }

        /** Checks that this is a problem with the given status, and returns its detail. */
        public String problem(int expected) {
            JsonNode problem = expect(expected);
            assertThat(headers.firstValue("Content-Type").orElse("")).startsWith("application/problem+json");
            return problem.get("detail").asString();
        }
    }
}
