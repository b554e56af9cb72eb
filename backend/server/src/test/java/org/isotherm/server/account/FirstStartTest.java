package org.isotherm.server.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.account.Browser.PASSWORD;

import com.nimbusds.jose.JOSEException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.Database;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The first day of a new installation, from its empty database. */
@ExtendWith(OutputCaptureExtension.class)
class FirstStartTest extends ServerTest {
    private static final Pattern LINK = Pattern.compile("http://\\S+/#/welcome\\?token=\\S+");

    @Autowired
    Database shared;

    @Autowired
    JdbcClient jdbc;

    @Autowired
    LoggingSystem logging;

    @Test
    void fromThePrintedLinkToATeam(@TempDir Path home, CapturedOutput output) throws Exception {
        jdbc.sql("create database first_start").update();
        try (var provider = new TestProvider()) {
            provider.setAvailable(false);
            try (var server = OtherServer.start(shared, "first_start", home, provider.settings())) {
                Browser admin = createTheFirstAdmin(server, output);
                theOnlyAdminStays(admin);
                aNewcomerFromTheProviderWaitsForTheAdmin(provider, server.api(), admin);
                noSecretIsLogged(server.api(), output);
            }
        }
    }

    private static Browser createTheFirstAdmin(OtherServer server, CapturedOutput output) {
        Api api = server.api();
        List<String> printed = LINK.matcher(output)
                .results()
                .map(MatchResult::group)
                .filter(link -> link.startsWith(api.url() + "/"))
                .toList();
        assertThat(printed).hasSize(1);
        Links links = server.context().getBean(Links.class);
        String ofAnotherStart = links.setup().orElseThrow().url(api.url());
        assertThat(api.get("/session").get("setupPending").asBoolean()).isTrue();

        Browser admin = new Browser(api);
        String secret = Browser.secretOf(printed.get(0));
        admin.send("POST", "/links/accept", Map.of("token", secret, "name", "a b", "password", PASSWORD))
                .problem(422);
        admin.send("POST", "/links/accept", Map.of("token", secret, "name", "ada", "password", PASSWORD))
                .expect(200);

        assertThat(admin.me().expect(200).get("role").asString()).isEqualTo("admin");
        assertThat(api.get("/session").get("setupPending").asBoolean()).isFalse();
        new Browser(api).accept(printed.get(0), PASSWORD).problem(404);
        new Browser(api).accept(ofAnotherStart, PASSWORD).problem(404);
        assertThat(links.setup()).isEmpty();
        return admin;
    }

    private static void theOnlyAdminStays(Browser admin) {
        assertThat(admin.send("DELETE", "/users/ada", null).problem(409)).contains("only admin");
        admin.send("PATCH", "/users/ada", Map.of("role", "viewer")).problem(409);
        admin.send("PATCH", "/users/ada", Map.of("disabled", true)).problem(409);
    }

    private static void aNewcomerFromTheProviderWaitsForTheAdmin(TestProvider provider, Api api, Browser admin)
            throws JOSEException {
        Browser newcomer = new Browser(api);
        assertThat(newcomer.open(SsoChain.START)
                        .headers()
                        .firstValue("Location")
                        .orElseThrow())
                .endsWith("error=sso-unavailable");
        provider.setAvailable(true);

        assertThat(provider.signIn(newcomer, "42", "grace")
                        .headers()
                        .firstValue("Location")
                        .orElseThrow())
                .endsWith("error=sso-disabled");
        newcomer.me().problem(401);

        admin.send("PATCH", "/users/grace", Map.of("disabled", false, "role", "admin"))
                .expect(200);
        provider.signIn(newcomer, "42", "grace");
        newcomer.send("PATCH", "/users/ada", Map.of("role", "viewer")).expect(200);
    }

    /** At the debug level, Spring logs what each handler takes and returns. */
    private void noSecretIsLogged(Api api, CapturedOutput output) {
        List<String> secrets = new ArrayList<>(List.of(ADMIN_TOKEN, PASSWORD, TestProvider.CLIENT_SECRET));
        logging.setLogLevel("org.springframework.web", LogLevel.DEBUG);
        try {
            String link = Browser.invite(api, "mary", "viewer");
            Browser browser = new Browser(api);
            browser.accept(link, PASSWORD).expect(200);
            browser.signIn("mary", PASSWORD).expect(200);
            String token = api.post("/tokens", Map.of("name", "logger", "role", "ingest"))
                    .expect(201)
                    .get("token")
                    .asString();
            api.as(token).get("/me");
            secrets.addAll(List.of(Browser.secretOf(link), browser.cookie(Browser.SESSION), token));
        } finally {
            logging.setLogLevel("org.springframework.web", null);
        }
        assertThat(output.getAll()).contains("SignInRequest").doesNotContain(secrets);
        assertThat(api.items("/audit").toString()).doesNotContain(secrets);
    }
}
