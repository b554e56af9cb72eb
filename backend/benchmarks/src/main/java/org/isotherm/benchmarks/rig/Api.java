package org.isotherm.benchmarks.rig;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityTemplate;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.entity.PathEntity;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.apache.hc.core5.util.Timeout;
import org.isotherm.benchmarks.data.Csv;
import org.isotherm.benchmarks.data.Recording;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A client of the server's HTTP API, for any number of threads. It never repeats a request by itself. */
public final class Api implements Closeable {
    private static final JsonMapper JSON = JsonMapper.shared();
    private static final int CONNECTIONS = 64;

    private final String origin;
    private final String token;
    private final CloseableHttpClient http = HttpClients.custom()
            .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                    .setMaxConnTotal(CONNECTIONS)
                    .setMaxConnPerRoute(CONNECTIONS)
                    .setDefaultSocketConfig(SocketConfig.custom()
                            .setSoTimeout(Timeout.ofHours(1))
                            .build())
                    .build())
            .disableAutomaticRetries()
            .disableContentCompression()
            .disableCookieManagement()
            .build();

    /** An answer with any status. */
    public record Answer(int status, String body) {
        public boolean ok() {
            return status / 100 == 2;
        }

        /** The body of a success. */
        public String text() throws IOException {
            if (!ok()) {
                throw new IOException("The server answered " + status + ": " + body);
            }
            return body;
        }

        public JsonNode json() throws IOException {
            return JSON.readTree(text());
        }
    }

    Api(int port, String token) {
        this.origin = "http://127.0.0.1:" + port;
        this.token = token;
    }

    public Answer get(String route) throws IOException {
        return send("GET", "/api/v1" + route, null);
    }

    /** Sends a string as it is, and anything else as JSON. */
    public Answer post(String route, Object body) throws IOException {
        String json = body instanceof String text ? text : JSON.writeValueAsString(body);
        return send("POST", "/api/v1" + route, new StringEntity(json, ContentType.APPLICATION_JSON));
    }

    /** Uploads a file, and returns the dataset's id. */
    public String upload(Path file) throws IOException {
        return upload(new PathEntity(file, ContentType.APPLICATION_OCTET_STREAM) {
            // The library copies 4 kB at a time, which would take a core from the server.
            @Override
            public void writeTo(OutputStream out) throws IOException {
                byte[] buffer = new byte[1 << 18];
                try (InputStream in = getContent()) {
                    for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                        out.write(buffer, 0, length);
                    }
                }
            }
        });
    }

    /** Uploads a recording as CSV while generating it. */
    public String upload(Recording recording) throws IOException {
        return upload(
                new EntityTemplate(-1, ContentType.APPLICATION_OCTET_STREAM, null, out -> Csv.write(recording, out)));
    }

    /** Exports a model and imports it again with a query, and returns the copy's id. */
    public String copyModel(String model, String query) throws IOException {
        byte[] file = http.execute(
                request("GET", "/api/v1/models/" + model + "/export", null),
                response -> EntityUtils.toByteArray(response.getEntity()));
        return send(
                        "POST",
                        "/api/v1/models/import" + query,
                        new ByteArrayEntity(file, ContentType.APPLICATION_OCTET_STREAM))
                .json()
                .get("id")
                .asString();
    }

    /** Queues a job, and returns its id. */
    public String submit(String type, Object request) throws IOException {
        return post("/jobs/" + type, request).json().get("id").asString();
    }

    /** The job once it has ended, or after so many seconds. */
    public JsonNode job(String id, int waitSeconds) throws IOException {
        return get("/jobs/" + id + "?wait=" + waitSeconds).json();
    }

    public static boolean ended(JsonNode job) {
        return job.hasNonNull("finishedAt");
    }

    /** Runs a job, which must succeed, and returns its result. */
    public JsonNode run(String type, Object request) throws IOException {
        String id = submit(type, request);
        JsonNode job;
        do {
            job = job(id, 60);
        } while (!ended(job));
        if (!job.hasNonNull("result")) {
            throw new IOException("A job did not succeed: " + job);
        }
        return job.get("result");
    }

    /** The sum of a Prometheus metric over the series that have all these labels. */
    public double metric(String name, String... labels) throws IOException {
        return send("GET", "/actuator/prometheus", null)
                .text()
                .lines()
                .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                .filter(line -> Arrays.stream(labels).allMatch(line::contains))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    boolean healthy() {
        try {
            return send("GET", "/actuator/health", null).ok();
        } catch (IOException notListeningYet) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        http.close();
    }

    private String upload(HttpEntity file) throws IOException {
        return send("POST", "/api/v1/datasets?name=benchmark&simulated=true", file)
                .json()
                .get("id")
                .asString();
    }

    private ClassicHttpRequest request(String method, String path, @Nullable HttpEntity body) {
        return ClassicRequestBuilder.create(method)
                .setUri(origin + path)
                .setHeader("Authorization", "Bearer " + token)
                .setEntity(body)
                .build();
    }

    private Answer send(String method, String path, @Nullable HttpEntity body) throws IOException {
        return http.execute(
                request(method, path, body),
                response -> new Answer(
                        response.getCode(),
                        response.getEntity() == null
                                ? ""
                                : EntityUtils.toString(response.getEntity(), StandardCharsets.UTF_8)));
    }
}
