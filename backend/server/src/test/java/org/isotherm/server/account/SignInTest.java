package org.isotherm.server.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.account.Browser.PASSWORD;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class SignInTest extends ServerTest {
    private static final Map<String, String> NEW_TOKEN = Map.of("name", "from-a-browser", "role", "viewer");

    private final String name = Api.unique("Ada");
    private Browser browser;

    @Autowired
    JdbcClient jdbc;

    @BeforeEach
    void signUp() {
        browser = Browser.invited(api, name, "admin");
    }

    @AfterEach
    void forgetAttempts() {
        jdbc.sql("delete from sign_in_attempt").update();
    }

    @Test
    void signsInAndOut() {
        Browser other = new Browser(api);
        assertThat(other.send("GET", "/session", null).expect(200).get("user").isNull())
                .isTrue();
        assertThat(other.cookie(Browser.SESSION)).isNull();

        Api.Answer signedIn = other.signIn(" " + name.toUpperCase(Locale.ROOT), PASSWORD);
        assertThat(signedIn.expect(200).get("name").asString()).isEqualTo(name);
        assertThat(signedIn.headers().allValues("Set-Cookie"))
                .singleElement()
                .asString()
                .contains(Browser.SESSION, "HttpOnly", "SameSite=Lax")
                .doesNotContain("Secure");
        assertThat(other.send("GET", "/session", null)
                        .expect(200)
                        .at("/user/signIn")
                        .asString())
                .isEqualTo("password");

        Browser withOldCookie = other.copyFor(api);
        other.send("DELETE", "/session", null).expect(204);
        withOldCookie.me().problem(401);
        browser.me().expect(200);
    }

    @Test
    void signingInReplacesTheSession() {
        Browser withOldCookie = browser.copyFor(api);
        browser.signIn(name, PASSWORD).expect(200);
        browser.me().expect(200);
        withOldCookie.me().problem(401);
    }

    @Test
    void aWrongPasswordAndAnUnknownNameLookAlike() {
        String wrong = new Browser(api).signIn(name, "not the password").problem(401);
        assertThat(new Browser(api).signIn(Api.unique("nobody"), PASSWORD).problem(401))
                .isEqualTo(wrong);
        assertThat(new Browser(api).signIn(name, "x".repeat(200)).problem(401)).isEqualTo(wrong);
        assertThat(new Browser(api).signIn(name, "").problem(401)).isEqualTo(wrong);
    }

    @Test
    void aChangeFromABrowserNeedsTheCsrfHeader() {
        String parameter = "_csrf=" + browser.cookie("XSRF-TOKEN");
        assertThat(browser.sendWith("POST", "/tokens", NEW_TOKEN, "Accept", "*/*")
                        .problem(403))
                .contains("X-XSRF-TOKEN");
        browser.sendWith("POST", "/tokens", NEW_TOKEN, "X-XSRF-TOKEN", "wrong").problem(403);
        browser.sendWith("POST", "/tokens?" + parameter, parameter.getBytes(UTF_8), "Accept", "*/*")
                .problem(403);
        browser.sendWith("POST", "/tokens", NEW_TOKEN, "Authorization", "Basic YTpi")
                .problem(403);
        browser.sendWith("POST", "/tokens", NEW_TOKEN, "Authorization", "Bearer wrong")
                .problem(401);
        assertThat(browser.send("POST", "/tokens", NEW_TOKEN)
                        .expect(201)
                        .get("createdBy")
                        .asString())
                .isEqualTo(name);
    }

    @Test
    void anUploadLabelledAsAFormReachesItsRouteWhole() {
        byte[] file = "T,f1\n1.5,2.5\n3.5,4.5\n".getBytes(UTF_8);
        JsonNode dataset = browser.send("POST", "/datasets?name=" + name, file).expect(201);
        assertThat(dataset.get("rows").asInt()).isEqualTo(2);
    }

    @Test
    void signingInTakesOnlySmallJson() {
        String json = Api.JSON.writeValueAsString(Map.of("name", name, "password", PASSWORD));
        new Browser(api)
                .sendWith("POST", "/session", json, "Content-Type", "text/plain")
                .problem(415);
        new Browser(api).signIn(name, "x".repeat(10_000)).problem(413);
        assertThat(api.post("/session", Map.of("name", name, "password", List.of()))
                        .problem(400))
                .contains("'password' must be text");
    }

    @Test
    void wrongPasswordsAreThrottledEvenInParallel() {
        List<CompletableFuture<Integer>> guesses = IntStream.range(0, SignInThrottle.PER_NAME + 4)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> new Browser(api).signIn(name, "wrong " + i).status(), task -> new Thread(task).start()))
                .toList();
        assertThat(guesses.stream().map(CompletableFuture::join))
                .containsOnly(401, 429)
                .filteredOn(status -> status == 401)
                .hasSize(SignInThrottle.PER_NAME);

        Api.Answer refused = new Browser(api).signIn(name.toLowerCase(Locale.ROOT), PASSWORD);
        assertThat(refused.problem(429)).contains("for this name");
        assertThat(refused.headers().firstValueAsLong("Retry-After").orElseThrow())
                .isBetween(1L, 900L);

        jdbc.sql("update sign_in_attempt set window_end = window_end - interval '15 minutes'")
                .update();
        new Browser(api).signIn(name, PASSWORD).expect(200);
    }

    @Test
    void anAddressIsThrottledAcrossNamesButNotForItsSuccesses(@Autowired SignInThrottle throttle) {
        for (int i = 1; i < SignInThrottle.PER_ADDRESS; i++) {
            throttle.attempt("name-" + i, "127.0.0.1");
        }
        new Browser(api).signIn(name, PASSWORD).expect(200);
        new Browser(api).signIn(name, "wrong").problem(401);
        assertThat(new Browser(api).signIn(name, PASSWORD).problem(429)).contains("from this address");
    }

    @Test
    void changingThePasswordEndsTheOtherSessions() {
        Browser other = new Browser(api);
        other.signIn(name, PASSWORD).expect(200);
        assertThat(change("not the password", "a brand new password").problem(422))
                .contains("current");
        assertThat(change(PASSWORD, "short").problem(422)).contains("12");
        assertThat(change(PASSWORD, "é".repeat(37)).problem(422)).contains("72 bytes");
        other.me().expect(200);

        change(PASSWORD, "a brand new password").expect(204);

        browser.me().expect(200);
        other.me().problem(401);
        other.signIn(name, PASSWORD).problem(401);
        other.signIn(name, "a brand new password").expect(200);
        api.put("/me/password", Map.of("current", PASSWORD, "password", PASSWORD))
                .problem(409);
    }

    @Test
    void aSessionEndsWhenIdleOrOld() {
        age("last_access_time", Duration.ofHours(11));
        browser.me().expect(200);
        age("last_access_time", Duration.ofHours(13));
        browser.me().problem(401);

        browser.signIn(name, PASSWORD).expect(200);
        age("creation_time", Duration.ofDays(31));
        browser.me().problem(401);
    }

    @Test
    void thePagesFilesAndHealthLeaveTheSessionAlone() {
        age("last_access_time", Duration.ofHours(7));
        browser.open("/actuator/health").expect(200);
        assertThat(browser.open("/webjars/lit/index.js").status()).isEqualTo(200);
        age("last_access_time", Duration.ofHours(7));
        browser.me().problem(401);
    }

    private void age(String column, Duration by) {
        int sessions = jdbc.sql("update spring_session set " + column + " = " + column + " - ? where session_id = ?")
                .params(by.toMillis(), browser.cookie(Browser.SESSION))
                .update();
        assertThat(sessions).isOne();
    }

    private Api.Answer change(String current, String password) {
        return browser.send("PUT", "/me/password", Map.of("current", current, "password", password));
    }
}
