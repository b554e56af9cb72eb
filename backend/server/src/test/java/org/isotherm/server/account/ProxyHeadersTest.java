package org.isotherm.server.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.Database;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** A server that heeds a proxy's headers, and whose public URL has a port of its own. */
class ProxyHeadersTest extends ServerTest {
    private static final String PUBLIC_URL = "https://isotherm.example:8443";

    private static OtherServer server;

    @BeforeAll
    static void start(@Autowired Database shared, @TempDir Path home) {
        server = OtherServer.start(
                shared, null, home, "isotherm.public-url=" + PUBLIC_URL, "server.forward-headers-strategy=native");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource({"X-Forwarded-Proto,https", "X-Forwarded-Proto,http", "X-Forwarded-Host,other.example"})
    void thePublicUrlOverrulesTheProxysHeaders(String header, String value) {
        JsonNode invitation = server.api()
                .send("POST", "/invitations", Map.of("name", Api.unique("grace"), "role", "viewer"), header, value)
                .expect(201);
        assertThat(invitation.get("link").asString()).startsWith(PUBLIC_URL + "/#/welcome?token=");
    }
}
