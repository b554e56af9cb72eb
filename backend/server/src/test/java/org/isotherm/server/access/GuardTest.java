package org.isotherm.server.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.SetupException;
import org.junit.jupiter.api.Test;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JsonNode;

/** What is open, what is not, and the headers on both. */
class GuardTest extends ServerTest {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();

    @Test
    void healthThePagesLibrariesAndTheApisDescriptionAreOpen() throws Exception {
        for (String path : List.of("/actuator/health", "/webjars/lit/index.js", "/openapi.json", "/api-docs")) {
            HttpResponse<String> answer = get(path, null);
            assertThat(answer.statusCode()).as(path).isEqualTo(200);
            assertThat(answer.headers().firstValue("Content-Security-Policy").orElseThrow())
                    .containsPattern("script-src 'self'( 'sha256-[^']+')?;")
                    .contains("frame-ancestors 'none'");
            assertThat(answer.headers().firstValue("X-Content-Type-Options")).hasValue("nosniff");
            assertThat(answer.headers().allValues("Set-Cookie")).isEmpty();
        }
    }

    @Test
    void metricsNeedATokenThatMayRead() throws Exception {
        assertThat(get("/actuator/prometheus", null).statusCode()).isEqualTo(401);
        assertThat(get("/actuator/prometheus", token("ingest")).statusCode()).isEqualTo(403);
        assertThat(get("/actuator/prometheus", token("viewer")).body()).contains("jvm_memory_used_bytes");
    }

    @Test
    void anUnknownRouteIsA404OnlyOnceSignedIn() {
        api.as(null).send("GET", "/nothing", null).problem(401);
        api.send("GET", "/nothing", null).problem(404);
    }

    @Test
    void anAmbiguousPathIsAProblem() {
        assertThat(api.send("GET", "/tokens;x=1", null).problem(400)).contains("path");
    }

    @Test
    void aRefusalComesBeforeTheBodyIsSent() throws IOException {
        String viewer = token("viewer");
        for (String type :
                List.of("application/json", "application/x-www-form-urlencoded", "multipart/form-data; boundary=b")) {
            try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                socket.setSoTimeout(30_000);
                String head = "POST /api/v1/tokens HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + viewer
                        + "\r\nContent-Type: " + type + "\r\nContent-Length: 1000\r\n\r\n";
                socket.getOutputStream().write(head.getBytes(UTF_8));
                var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
                assertThat(answer.readLine()).as(type).startsWith("HTTP/1.1 403");
            }
        }
    }

    @Test
    void aHandlerWithoutARuleIsDenied() throws NoSuchMethodException {
        var handler = new HandlerMethod(new Object(), "toString");
        assertThatThrownBy(() -> new RouteRules()
                        .preHandle(new MockHttpServletRequest(), new MockHttpServletResponse(), handler))
                .hasMessageContaining("no access rule");
    }

    @Test
    void theOpenApiDocumentStatesRulesAndHidesTheCaller() throws Exception {
        JsonNode document = Api.JSON.readTree(get("/openapi.json", null).body());
        JsonNode create = document.get("paths").get("/api/v1/tokens").get("post");
        assertThat(create.get("description").asString()).endsWith("Needs the role admin.");
        assertThat(create.has("parameters")).isFalse();
        assertThat(document.get("paths")
                        .get("/api/v1/session")
                        .at("/post/security")
                        .toString())
                .isEqualTo("[]");
        assertThat(document.at("/components/schemas/SignInRequest/properties/password/type")
                        .asString())
                .isEqualTo("string");
    }

    @Test
    void thePolicyAllowsTheImportMapAndNoOtherInlineScript() {
        String page = "<script>alert(1)</script><script type=\"importmap\">\r\n{}\r\n</script>";
        // printf '\n{}\n' | openssl dgst -sha256 -binary | base64
        assertThat(ContentSecurityPolicy.forPage(page))
                .contains("script-src 'self' 'sha256-mStsuk6tXQZUQnBANrxib2jrZTl4uAW3mHJbbb97898=';");
    }

    @Test
    void aPublicUrlIsAnOriginAndNothingMore() throws IOException {
        assertThat(new PublicUrl("https://shm.example:8443/", null).orLocal(80)).isEqualTo("https://shm.example:8443");
        assertThat(new PublicUrl("", InetAddress.getByName("0.0.0.0")).orLocal(81))
                .isEqualTo("http://localhost:81");
        for (String bad : List.of("shm.example", "ftp://shm.example", "https://shm.example/isotherm", "https://a..b")) {
            assertThatThrownBy(() -> new PublicUrl(bad, null)).as(bad).isInstanceOf(SetupException.class);
        }
    }

    private String token(String role) {
        return api.post("/tokens", Map.of("name", "guard", "role", role))
                .expect(201)
                .get("token")
                .asString();
    }

    private HttpResponse<String> get(String path, String token) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(api.url() + path));
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
