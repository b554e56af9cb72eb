package org.isotherm.server.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.account.Browser.PASSWORD;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jwt.JWTClaimsSet;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.PublicUrl;
import org.isotherm.server.database.Database;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/**
 * A second server on the same database, set up as behind a TLS proxy and with single sign-on. The tests stand in for
 * the proxy: they send what is addressed to the public URL to the server's own port.
 */
class SecondServerTest extends ServerTest {
    private static final String PUBLIC_URL = "https://isotherm.example";

    private static TestProvider provider;
    private static OtherServer server;
    private static Api second;

    private final String name = Api.unique("grace");

    @BeforeAll
    static void start(@Autowired Database shared, @TempDir Path home) throws Exception {
        provider = new TestProvider();
        server = OtherServer.start(
                shared,
                null,
                home,
                provider.settings(
                        "isotherm.public-url=" + PUBLIC_URL + "/",
                        "isotherm.oidc.role=analyst",
                        "isotherm.oidc.timeout=3s",
                        "isotherm.oidc.label=Campus"));
        second = server.api();
    }

    @AfterAll
    static void stop() {
        provider.close();
        server.close();
    }

    @Test
    void aRevokedTokenIsRefusedByBoth() {
        JsonNode token =
                api.post("/tokens", Map.of("name", name, "role", "viewer")).expect(201);
        second.as(token.get("token").asString()).get("/me");
        api.delete("/tokens/" + token.get("id").asString()).expect(204);
        second.as(token.get("token").asString()).send("GET", "/me", null).problem(401);
    }

    @Test
    void aSessionHoldsAndEndsOnBoth() {
        Browser here = Browser.invited(api, name, "viewer");
        Browser there = here.copyFor(second);
        api.send("PATCH", "/users/" + name, Map.of("role", "analyst")).expect(200);
        assertThat(there.me().expect(200).get("role").asString()).isEqualTo("analyst");
        there.send("DELETE", "/session", null).expect(204);
        here.me().problem(401);
    }

    @Test
    void bothCountTowardsOneThrottle() {
        for (int i = 0; i < SignInThrottle.PER_NAME; i++) {
            new Browser(i % 2 == 0 ? api : second).signIn(name, "wrong").problem(401);
        }
        new Browser(second).signIn(name, "wrong").problem(429);
    }

    @Test
    void linksAndCookiesSuitThePublicUrl() {
        String link = Browser.invite(second, name, "viewer");
        assertThat(link).startsWith(PUBLIC_URL + "/#/welcome?token=");
        assertThat(server.context().getBean(PublicUrl.class).orLocal(8080)).isEqualTo(PUBLIC_URL);
        Api.Answer accepted = new Browser(second).accept(link, PASSWORD);
        assertThat(accepted.headers().allValues("Set-Cookie")).hasSize(2).allMatch(cookie -> cookie.contains("Secure"));
        assertThat(accepted.headers().firstValue("Strict-Transport-Security")).isPresent();
    }

    @Test
    void singleSignOnCreatesAUserAndFindsThemAgain() throws JOSEException {
        Browser browser = new Browser(second);
        JsonNode option = browser.send("GET", "/session", null).expect(200).get("sso");
        assertThat(option.get("label").asString()).isEqualTo("Campus");
        URI back = provider.approve(
                browser.open(option.get("url").asString()), "id-" + name, provider.key(), claims -> claims);
        assertThat(back.toString()).startsWith(PUBLIC_URL + "/sso/callback?");

        assertThat(target(provider.signIn(browser, "id-" + name, name))).isEqualTo("/#/");
        JsonNode me = browser.me().expect(200);
        assertThat(me.get("name").asString()).isEqualTo(name);
        assertThat(me.get("role").asString()).isEqualTo("analyst");
        assertThat(me.get("signIn").asString()).isEqualTo("sso");

        Browser later = new Browser(second);
        provider.signIn(later, "id-" + name, "renamed-" + name);
        assertThat(later.me().expect(200)).isEqualTo(me);
        api.post("/users/" + name + "/password-reset", null).problem(409);
        new Browser(second).signIn(name, PASSWORD).problem(401);
    }

    @Test
    void aNameFromTheProviderNeverLeadsToAnExistingUser() throws JOSEException {
        Browser.invited(api, name, "viewer");
        Browser browser = new Browser(second);
        provider.signIn(browser, "id-" + name, name);
        assertThat(browser.me().expect(200).get("name").asString()).isEqualTo(name + "-2");
        provider.signIn(browser, "other-" + name, "token:" + name);
        assertThat(browser.me().expect(200).get("name").asString()).isEqualTo("token-" + name);
    }

    @Test
    void aFaultyIdTokenSignsNobodyIn() throws JOSEException {
        isRefused(TestProvider.newKey(), claims -> claims);
        isRefused(TestProvider.newEllipticKey(), claims -> claims);
        isRefused(provider.key(), claims -> claims.audience("another-client"));
        isRefused(provider.key(), claims -> claims.issuer(provider.issuer() + "/another"));
        isRefused(provider.key(), claims -> claims.claim("nonce", "another"));
        isRefused(
                provider.key(),
                claims -> claims.issueTime(Date.from(Instant.now().minusSeconds(7200)))
                        .expirationTime(Date.from(Instant.now().minusSeconds(3600))));
    }

    @Test
    void anIdTokenMayBeSignedWithEs256() throws JOSEException {
        Browser browser = new Browser(second);
        URI back = provider.approve(browser.open(SsoChain.START), name, provider.ellipticKey(), claims -> claims);
        browser.open(SsoChain.CALLBACK + "?" + back.getRawQuery());
        assertThat(browser.me().expect(200).get("name").asString()).isEqualTo(name);
    }

    @Test
    void aSilentUserInfoCallEndsTheSignIn() throws JOSEException {
        Browser browser = new Browser(second);
        assertThat(target(provider.signIn(browser, TestProvider.NEVER_DESCRIBED, name)))
                .isEqualTo("/#/sign-in?error=sso-failed");
        browser.me().problem(401);
    }

    @Test
    void onlyTheBrowserThatStartedCanFinish() throws JOSEException {
        URI back = provider.approve(new Browser(second).open(SsoChain.START), name, provider.key(), claims -> claims);
        isRefused(new Browser(second), back.getRawQuery());
        isRefused(new Browser(second), "");
    }

    private void isRefused(JWK signer, UnaryOperator<JWTClaimsSet.Builder> fault) throws JOSEException {
        Browser browser = new Browser(second);
        isRefused(
                browser,
                provider.approve(browser.open(SsoChain.START), name, signer, fault)
                        .getRawQuery());
    }

    private static void isRefused(Browser browser, String query) {
        assertThat(target(browser.open(SsoChain.CALLBACK + "?" + query))).isEqualTo("/#/sign-in?error=sso-failed");
        browser.me().problem(401);
    }

    private static String target(Api.Answer redirect) {
        return redirect.headers().firstValue("Location").orElseThrow().replace(PUBLIC_URL, "");
    }
}
