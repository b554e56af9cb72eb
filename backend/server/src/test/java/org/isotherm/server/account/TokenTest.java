package org.isotherm.server.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.SetupException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class TokenTest extends ServerTest {
    @Autowired
    JdbcClient jdbc;

    @Test
    void aTokenWorksUntilItIsRevoked() {
        JsonNode token = create("viewer");
        Api viewer = api.as(token.get("token").asString());
        JsonNode me = viewer.get("/me");
        assertThat(me.get("name").asString())
                .isEqualTo("token:" + token.get("name").asString());
        assertThat(me.get("permissions").toString()).isEqualTo("[\"read\"]");
        assertThat(me.get("signIn").asString()).isEqualTo("token");
        assertThat(viewer.post("/tokens", Map.of("name", "mine", "role", "admin"))
                        .problem(403))
                .isEqualTo("This needs the role admin, and yours is viewer.");

        api.delete("/tokens/" + token.get("id").asString()).expect(204);

        Api.Answer refused = viewer.send("GET", "/me", null);
        assertThat(refused.problem(401)).contains("revoked");
        assertThat(refused.headers().firstValue("WWW-Authenticate")).hasValue("Bearer");
        api.delete("/tokens/" + token.get("id").asString()).problem(404);
    }

    @Test
    void theSecretIsShownOnceAndStoredOnlyAsAHash() {
        JsonNode token = create("analyst");
        assertThat(listed(token).has("token")).isFalse();
        assertThat(jdbc.sql("select t::text from token t union all select a::text from audit_entry a")
                        .query(String.class)
                        .list())
                .anyMatch(row -> row.contains(token.get("id").asString()))
                .noneMatch(row -> row.contains(token.get("token").asString()));
    }

    @Test
    void showsItsLastUse() {
        JsonNode token = create("ingest");
        assertThat(listed(token).get("lastUsedAt").isNull()).isTrue();
        api.as(token.get("token").asString()).get("/me");
        assertThat(Instant.parse(listed(token).get("lastUsedAt").asString()))
                .isBetween(Instant.parse(token.get("createdAt").asString()), Instant.now());
    }

    @Test
    void expires() {
        String later = Instant.now().plus(Duration.ofHours(1)).toString();
        JsonNode token = api.post("/tokens", Map.of("name", "brief", "role", "viewer", "expiresAt", later))
                .expect(201);
        Api holder = api.as(token.get("token").asString());
        holder.get("/me");
        jdbc.sql("update token set expires_at = expires_at - interval '1 hour' where id = ?")
                .param(token.get("id").asString())
                .update();
        assertThat(holder.send("GET", "/me", null).problem(401)).contains("expired");
    }

    @Test
    void aCallWithATokenGetsNoCookieAndNoSession() {
        long before = sessions();
        assertThat(api.post("/tokens", Map.of("name", "any", "role", "viewer"))
                        .headers()
                        .allValues("Set-Cookie"))
                .isEmpty();
        assertThat(sessions()).isLessThanOrEqualTo(before);
    }

    @Test
    void aTokenCountsOnlyInTheHeader() {
        api.as(null).send("GET", "/me?access_token=" + ADMIN_TOKEN, null).problem(401);
        api.as(null)
                .post("/tokens", ("access_token=" + ADMIN_TOKEN).getBytes(UTF_8))
                .problem(401);
    }

    @Test
    void badRequestsNameTheirCause() {
        assertThat(refusal("{'role':'viewer'}", 422)).contains("name");
        assertThat(refusal("{'name':'a'}", 422)).contains("role");
        assertThat(refusal("{'name':'a','role':'owner'}", 400)).contains("role", "analyst");
        assertThat(refusal("{'name':'" + "a".repeat(101) + "','role':'viewer'}", 422))
                .contains("100");
        assertThat(refusal("{'name':'a','role':'viewer','expiresAt':'2001-01-01T00:00:00Z'}", 422))
                .contains("future");
        assertThat(refusal("{'name':'a','role':'viewer','expiresAt':'+999999-01-01T00:00:00Z'}", 422))
                .contains("9999");
        assertThat(refusal("{'name':'a','role':'ingest','monitor':'m'}", 422)).contains("no monitor");
        assertThat(refusal("{'name':'a','role':'viewer','monitor':'m'}", 422)).contains("ingest");
    }

    @Test
    void aShortAdminTokenStopsTheStartWithoutBeingShown() {
        assertThatThrownBy(() -> new AdminToken("too-short"))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("32")
                .hasMessageNotContaining("too-short");
        assertThat(new AdminToken("").is("")).isFalse();
    }

    private String refusal(String json, int status) {
        return api.post("/tokens", json.replace('\'', '"')).problem(status);
    }

    private long sessions() {
        return jdbc.sql("select count(*) from spring_session").query(Long.class).single();
    }

    private JsonNode create(String role) {
        return api.post("/tokens", Map.of("name", Api.unique("token"), "role", role))
                .expect(201);
    }

    private JsonNode listed(JsonNode token) {
        return api.items("/tokens").stream()
                .filter(item -> item.get("id").equals(token.get("id")))
                .findFirst()
                .orElseThrow();
    }
}
