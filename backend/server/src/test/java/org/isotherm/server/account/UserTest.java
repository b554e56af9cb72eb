package org.isotherm.server.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.account.Browser.PASSWORD;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class UserTest extends ServerTest {
    private final String name = Api.unique("zoë") + "@example.org";
    private final String user = "/users/" + Api.encode(name);

    @Autowired
    JdbcClient jdbc;

    @Test
    void anInvitationWorksOnce() {
        String link = Browser.invite(api, name, "analyst");
        assertThat(link).startsWith(api.url() + "/#/welcome?token=");
        assertThat(openInvitations()).singleElement().matches(open -> !open.has("link"));
        JsonNode seen = inspect(link).expect(200);
        assertThat(seen.get("kind").asString()).isEqualTo("invitation");
        assertThat(seen.get("name").asString()).isEqualTo(name);

        Browser browser = new Browser(api);
        browser.accept(link, "too short").problem(422);
        browser.accept(link, PASSWORD).expect(200);

        assertThat(browser.me().expect(200).get("role").asString()).isEqualTo("analyst");
        assertThat(api.get(user).get("lastSignInAt").isNull()).isFalse();
        assertThat(api.items("/users")).contains(api.get(user));
        assertThat(new Browser(api).accept(link, PASSWORD).problem(404)).contains("used");
        assertThat(openInvitations()).isEmpty();
    }

    @Test
    void ofSeveralWhoOpenALinkTogetherOneGetsIn() {
        String link = Browser.invite(api, name, "viewer");
        List<CompletableFuture<Integer>> attempts = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> new Browser(api).accept(link, PASSWORD).status(), task -> new Thread(task).start()))
                .limit(3)
                .toList();
        assertThat(attempts.stream().map(CompletableFuture::join)).containsExactlyInAnyOrder(200, 404, 404);
    }

    @Test
    void anInvitationEndsWhenReplacedWithdrawnOrExpired() {
        String replaced = Browser.invite(api, name, "admin");
        String withdrawn = Browser.invite(api, name, "viewer");
        inspect(replaced).problem(404);

        api.delete("/invitations/" + openInvitations().get(0).get("id").asString())
                .expect(204);
        inspect(withdrawn).problem(404);

        String expired = Browser.invite(api, name, "viewer");
        jdbc.sql("update one_time_link set expires_at = expires_at - interval '7 days' where name = ?")
                .param(name)
                .update();
        new Browser(api).accept(expired, PASSWORD).problem(404);
        assertThat(openInvitations()).isEmpty();
    }

    @Test
    void namesAreUniqueAndCannotPassForATokenOrTheService() {
        Browser.invited(api, name, "viewer");
        api.post("/invitations", Map.of("name", name.replace("org", "ORG"), "role", "viewer"))
                .problem(409);
        for (String bad : List.of("token:logger", "System", "<b>", "a/b", "..", " ", "a".repeat(101))) {
            api.post("/invitations", Map.of("name", bad, "role", "viewer")).problem(422);
        }
    }

    @Test
    void aNewRoleHoldsForTheOpenSession() {
        Browser browser = Browser.invited(api, name, "viewer");
        browser.send("PATCH", user, Map.of("role", "admin")).problem(403);
        api.send("PATCH", user, Map.of("role", "admin")).expect(200);
        browser.send("GET", "/users", null).expect(200);
    }

    @Test
    void disablingEndsSessionsAndLinksForGood() {
        Browser browser = Browser.invited(api, name, "analyst");
        String reset = reset();

        api.send("PATCH", user, Map.of("disabled", true)).expect(200);
        browser.me().problem(401);
        assertThat(new Browser(api).signIn(name, PASSWORD).problem(403)).contains("disabled");
        api.post(user + "/password-reset", null).problem(409);

        api.send("PATCH", user, Map.of("disabled", false)).expect(200);
        browser.me().problem(401);
        inspect(reset).problem(404);
        browser.signIn(name, PASSWORD).expect(200);
    }

    @Test
    void aDeletedUsersSessionAndLinkDoNotPassToANamesake() {
        Browser browser = Browser.invited(api, name, "viewer");
        String reset = reset();
        api.delete("/users/" + api.get(user).get("id").asString()).expect(204);
        api.delete(user).problem(404);
        inspect(reset).problem(404);

        Browser.invited(api, name, "analyst");
        browser.me().problem(401);
    }

    @Test
    void theAdminTokenLetsALockedOutAdminBackIn(@Autowired SignInThrottle throttle) {
        Browser old = Browser.invited(api, name, "admin");
        for (int i = 0; i < SignInThrottle.PER_NAME; i++) {
            throttle.attempt(name, "elsewhere");
        }
        new Browser(api).signIn(name, PASSWORD).problem(429);

        JsonNode me = new Browser(api).accept(reset(), "another long password").expect(200);

        assertThat(me.get("role").asString()).isEqualTo("admin");
        old.me().problem(401);
        new Browser(api).signIn(name, PASSWORD).problem(401);
        new Browser(api).signIn(name, "another long password").expect(200);
    }

    @Test
    void theAuditLogTellsTheUsersStory() {
        Browser.invited(api, name, "viewer");
        new Browser(api).signIn(name, "wrong").problem(401);
        api.send("PATCH", user, Map.of("role", "analyst", "disabled", false)).expect(200);
        api.delete(user).expect(204);

        assertThat(api.items("/audit?subject=" + Api.encode(name)))
                .map(entry -> entry.get("action").asString() + " by "
                        + entry.get("actor").asString())
                .containsExactly(
                        "user.delete by token:ISOTHERM_ADMIN_TOKEN",
                        "user.role by token:ISOTHERM_ADMIN_TOKEN",
                        "session.refuse by system",
                        "session.begin by " + name,
                        "user.create by " + name,
                        "invitation.create by token:ISOTHERM_ADMIN_TOKEN");
    }

    private String reset() {
        return api.post(user + "/password-reset", null).expect(201).get("link").asString();
    }

    private Api.Answer inspect(String link) {
        return api.as(null).post("/links/inspect", Map.of("token", Browser.secretOf(link)));
    }

    private List<JsonNode> openInvitations() {
        return api.items("/invitations").stream()
                .filter(open -> open.get("name").asString().equals(name))
                .toList();
    }
}
